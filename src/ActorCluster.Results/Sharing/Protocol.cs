using System.Text.Json;
using System.Text.Json.Serialization;
using ActorCluster.Jobs;

namespace ActorCluster.Results;

/// <summary>
/// One file that makes every site measure the same thing: the options, and the regions and levels that they came to.
/// </summary>
/// <param name="FormatVersion">Of this file.</param>
/// <param name="Input">How files are read, with the study's frame. It holds no path, and nothing of any subject.</param>
/// <param name="Analysis">What is measured.</param>
public sealed record Protocol(int FormatVersion, InputOptions Input, AnalysisOptions Analysis)
{
    private const int CurrentVersion = 1;
    private const long MostBytes = 16 << 20;

    // A misspelt option in an edited file must not fall back to its default in silence.
    private static readonly JsonSerializerOptions Strict = new(CostintJson.Options)
    {
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        RespectRequiredConstructorParameters = true,
        WriteIndented = true,
    };

    public static Protocol Of(InputOptions input, Study study, AnalysisOptions analysis) => new(
        CurrentVersion,
        input with
        {
            Inputs = [],
            Match = null,
            Participants = null,
            IdColumn = null,
            RegionsFile = null,
            SkipBad = false,
            Frame = StudyFrame.Of(study),
        },
        analysis);

    /// <exception cref="InputException">The file is missing, is no protocol, or is from a newer version.</exception>
    public static Protocol Read(string path)
    {
        const string Remedy = "Write one with 'costint check INPUT --write-protocol FILE'.";
        try
        {
            if (new FileInfo(path).Length > MostBytes)
            {
                throw new JsonException("It is too large.");
            }

            using var json = JsonDocument.Parse(File.ReadAllText(path));
            if (json.RootElement.GetProperty("format_version").GetInt32() is > CurrentVersion and var newer)
            {
                throw new InputException($"{path} has format version {newer}, from a newer costint. Upgrade costint.");
            }

            var protocol = json.Deserialize<Protocol>(Strict)!;

            // It comes from another site, so it may not name files here.
            if (protocol.Input is not { Frame: not null, Participants: null, RegionsFile: null }
                or not { Inputs.IsDefaultOrEmpty: true, Costs.IsDefaultOrEmpty: false })
            {
                throw new JsonException("It lacks the study's regions or costs, or names a file.");
            }

            return protocol;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot read the protocol {path}: {error.Message} {Remedy}");
        }
        catch (Exception error) when (
            error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new InputException($"{path} is not a costint protocol: {error.Message} {Remedy}");
        }
    }

    /// <summary>Refuses, before any work, a path at which there is a file other than a protocol.</summary>
    public static void CheckPath(string path) => FolderUpdate.Check(FolderOf(path), FileAt(path));

    public void Write(string path) =>
        FolderUpdate.Replace(FolderOf(path), FileAt(path), JsonSerializer.Serialize(this, Strict) + "\n");

    /// <summary>
    /// Refuses options that would measure something else. How a site's own files are laid out and timed may differ.
    /// </summary>
    /// <exception cref="InputException">It names each such option.</exception>
    public void Enforce(InputOptions input, AnalysisOptions analysis)
    {
        (string Option, bool Same)[] fixedOptions =
        [
            ("--weights", input.Weights == Input.Weights || input.Weights == Input.Frame!.Weighting.Kind),
            ("--negative", input.Negative == Input.Negative),
            ("--symmetrize", input.Symmetrize == Input.Symmetrize),
            ("--band", input.Band == Input.Band),
            ("--costs", input.Costs.SequenceEqual(Input.Costs)),
            ("--metrics", analysis.Metrics.SequenceEqual(Analysis.Metrics)),
            ("--method", analysis.Methods.SequenceEqual(Analysis.Methods)),
            ("--cutoffs", analysis.Cutoffs.SequenceEqual(Analysis.Cutoffs)),
            ("--prior", analysis.Prior == Analysis.Prior),
            ("--nodal", analysis.Nodal == Analysis.Nodal),
            ("--weighted-efficiency", analysis.WeightedEfficiency == Analysis.WeightedEfficiency),
            ("--samples", analysis.Samples == Analysis.Samples),
            ("--target-se", analysis.TargetSe == Analysis.TargetSe),
            ("--seed", analysis.Seed == Analysis.Seed),
            ("--nulls", analysis.Nulls == Analysis.Nulls),
        ];
        if (Array.FindAll(fixedOptions, each => !each.Same) is { Length: > 0 } changed)
        {
            throw new InputException([.. changed.Select(each =>
                $"{each.Option} differs from the protocol, so this site's results would not merge. "
                    + "Leave it out, or write a new protocol for all sites.")]);
        }
    }

    private static string FolderOf(string path) => Path.GetDirectoryName(path) ?? "";

    private static MarkedFile FileAt(string path) => new(Path.GetFileName(path), "\"format_version\"", Within: 32);
}
