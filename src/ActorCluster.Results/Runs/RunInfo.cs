using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Text.Json.Serialization;
using ActorCluster.Jobs;
using ActorCluster.Networks;

namespace ActorCluster.Results;

/// <summary>Which command wrote a folder.</summary>
public enum FolderKind
{
    Run,

    /// <summary>An export with a row for each network.</summary>
    Export,

    /// <summary>An export of a model's estimates, with no row of any network.</summary>
    Summary,

    Merged,

    /// <summary>Summaries or sums pooled over sites, with no row of any network.</summary>
    Pooled,
}

/// <summary>
/// The content of run.json: all that the tables do not say. Shared names mean what they do in a <see cref="RunRecord"/>.
/// </summary>
public sealed record RunInfo : StudyFacts
{
    public RunInfo()
    {
    }

    [SetsRequiredMembers]
    private RunInfo(RunRecord run)
        : base(run.Study)
    {
        Format = RunFiles.Format;
        Version = typeof(RunInfo).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;
        Kind = run.Kind;
        Simulated = run.Simulated || SimulatedStudy.Made(run.Study.Networks);
        Command = run.Command;
        EarlierCommands = run.EarlierCommands;
        Input = run.Input;
        Analysis = run.Analysis;
        EqualNoise = run.Study.HasEqualNoise;
        Protocol = run.Protocol;
        Part = run.Part;
        StoreFolder = run.StoreFolder;
        Sources = run.Sources;
        Seconds = run.Seconds;
        NetworksReused = run.NetworksReused;
        Covariates = run.Study.CovariateNames;
        Networks = [.. run.Study.Networks.Select(
            each => new NetworkOrigin(each.Name, each.File, each.FileHash, each.MatrixHash, each.RegionOrder))];
    }

    /// <summary>The version of this file's layout and of the tables beside it.</summary>
    public required int Format { get; init; }

    /// <summary>The version of costint that wrote it.</summary>
    public required string Version { get; init; }

    public required FolderKind Kind { get; init; }

    /// <summary>The networks are no real scans, which the report must say.</summary>
    public required bool Simulated { get; init; }

    public required ImmutableArray<string> Command { get; init; }

    /// <summary>In a merge, those that made the folders which it joined. An export has none to give.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<ImmutableArray<string>>? EarlierCommands { get; init; }

    public required InputOptions? Input { get; init; }

    public required AnalysisOptions Analysis { get; init; }

    /// <summary>Whether the tables have values at equal noise.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool EqualNoise { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Agreement? Protocol { get; init; }

    public required string? Part { get; init; }

    public required string? StoreFolder { get; init; }

    /// <summary>The folders that were merged, by the names in the <c>source</c> column.</summary>
    public required ImmutableArray<string> Sources { get; init; }

    /// <summary>Only in a summary, and in pooled summaries.</summary>
    public required SharedModel? Model { get; init; }

    /// <summary>Words for an axis or a header. Null where weights run from 0 to 1.</summary>
    public string? WeightedCostUnit => UnitOf(Weighting);

    public required IReadOnlyDictionary<string, double> Seconds { get; init; }

    public required int NetworksReused { get; init; }

    /// <summary>See <see cref="TableStamp"/>. Only a run in which no network failed has one.</summary>
    public string? TablesStamp { get; init; }

    /// <summary>The SHA-256 of each table, by its name. Null in release 1's folders.</summary>
    public IReadOnlyDictionary<string, string>? Tables { get; init; }

    /// <summary>By their own names. A table's header differs where one of its fixed columns has the same name.</summary>
    public required ImmutableArray<string> Covariates { get; init; }

    /// <summary>In the order of networks.csv.</summary>
    [JsonPropertyOrder(int.MaxValue)]
    public required ImmutableArray<NetworkOrigin> Networks { get; init; }

    internal bool HasNetworks => Kind is not (FolderKind.Summary or FolderKind.Pooled);

    internal static string? UnitOf(Weighting weighting) => weighting.Kind switch
    {
        WeightKind.Strength => "the files' own unit",
        WeightKind.Distance => "1 / the files' own unit",
        _ => null,
    };

    internal static RunInfo Of(RunRecord run) => new(run);
}

/// <summary>Where a network came from. In an export the file is empty, and only the matrix's hash is left.</summary>
public sealed record NetworkOrigin(string Name, string File, string? FileHash, string? MatrixHash, int RegionOrder);
