using System.Text.Json;
using ActorCluster.Jobs;
using ActorCluster.Networks;

namespace ActorCluster.Results;

/// <summary>
/// One file that makes every site measure and test the same thing: the options, the regions and levels that they came to, and
/// the model.
/// </summary>
/// <param name="FormatVersion">Of this file.</param>
/// <param name="Input">How files are read, with the study's frame. It holds no path, and nothing of any subject.</param>
/// <param name="Analysis">What is measured.</param>
public sealed record Protocol(int FormatVersion, InputOptions Input, AnalysisOptions Analysis)
{
    public const int MostBytes = 16 << 20;

    public const string OneSiteRisk =
        "This protocol rests on one site's files. Another site loses every network that misses one of its regions, or that has "
        + "too few edges for its levels. 'costint protocol' on all sites' coverage avoids that.";

    private static readonly SharedJson Json = new(
        "protocol", "format_version", 2, MostBytes, "Write one with 'costint protocol' or 'costint check --write-protocol'.");

    /// <inheritdoc cref="ProtocolRequest.Model"/>
    public ModelOptions? Model { get; init; }

    /// <inheritdoc cref="Agreement.Columns"/>
    public ImmutableArray<CoveredColumn> Columns { get; init; } = [];

    /// <inheritdoc cref="ProtocolRequest.MinCell"/>
    public int MinCell { get; init; } = Disclosure.DefaultMinCell;

    /// <inheritdoc cref="ProtocolRequest.Edges"/>
    public bool Edges { get; init; }

    /// <summary>How many sites' coverage it rests on.</summary>
    public int Sites { get; init; } = 1;

    /// <param name="warnings">Gets where the sites' columns disagree.</param>
    /// <exception cref="InputException">No site has a column of the model.</exception>
    public static Protocol Of(
        ProtocolRequest request, StudyFrame frame, IReadOnlyList<(string Site, Coverage Coverage)> sites, List<string> warnings)
    {
        var (input, analysis, model, minCell, edges) = request.WithoutPaths();
        if (sites.Count == 1)
        {
            warnings.Add(OneSiteRisk);
        }

        return new Protocol(Json.Version, input with { Frame = frame }, analysis)
        {
            Model = model,
            Columns = model is null ? [] : PooledColumns.Of(model, sites, warnings),
            MinCell = minCell,
            Edges = edges,
            Sites = sites.Count,
        };
    }

    /// <exception cref="InputException">The file is missing, is no protocol, or is from a newer version.</exception>
    public static Protocol Read(string path) => Parse(Json.Load(path), path);

    /// <summary>It comes from another site, so it may name no file here, and all of it must be within the usual limits.</summary>
    /// <param name="name">Where the bytes came from, for messages.</param>
    /// <exception cref="InputException">They are no such protocol, or are from a newer version.</exception>
    public static Protocol Parse(byte[] bytes, string name) => Json.Parse(bytes, name, root =>
    {
        var protocol = root.Deserialize<Protocol>(SharedJson.Strict)!;
        if (protocol.Input.Frame is not { IsSound: true } || !CoveredColumn.AreSound(protocol.Columns))
        {
            throw new JsonException("The protocol's regions and levels do not agree.");
        }

        try
        {
            protocol.Request().Check();
            StudySystems.Of(protocol.Input.Frame.Regions);
        }
        catch (InputException error)
        {
            throw new JsonException(error.Message);
        }

        return protocol;
    });

    /// <inheritdoc cref="SharedJson.CheckPath"/>
    public static void CheckPath(string path) => Json.CheckPath(path);

    public byte[] ToBytes() => SharedJson.ToBytes(this);

    /// <summary>Of its meaning, so that line ends and indentation do not count.</summary>
    public string Hash() => SharedJson.Hash(ToBytes());

    public void Write(string path) => Json.Write(path, ToBytes());

    /// <summary>The question that it asks.</summary>
    public ProtocolRequest Request() => new(Input with { Frame = null }, Analysis, Model, MinCell, Edges);

    public Agreement ToAgreement() => new(Hash(), Model, Columns, MinCell, Edges);

    /// <summary>
    /// Refuses options that would measure something else. How a site's own files are laid out and timed may differ.
    /// </summary>
    /// <exception cref="InputException">It names each such option.</exception>
    public void Enforce(InputOptions input, AnalysisOptions analysis)
    {
        // The kind of weights that the protocol came to may be named, and a site's covariances give the others' correlations.
        var kind = input.Weights == WeightKind.Covariance ? WeightKind.Correlation : input.Weights;
        bool isAgreed = kind == Input.Frame!.Weighting.Kind && Input.Weights != WeightKind.Precision;
        input = isAgreed ? input with { Weights = Input.Weights } : input;
        if (new Plan(input, analysis).Differences(new Plan(Input, Analysis)).ToList() is { Count: > 0 } changed)
        {
            throw new InputException([.. changed.Select(each =>
                $"{each.Name} differs from the protocol, so this site's results would not merge. "
                    + "Leave it out, or write a new protocol for all sites.")]);
        }
    }
}
