namespace ActorCluster.Analysis;

/// <summary>A network of a study, and how its computation went.</summary>
public sealed record NetworkRow(StudyNetwork Network, string? Failure, double? WeightedEfficiency)
{
    /// <summary>The metrics of the weights themselves that were asked for. Empty unless it was measured.</summary>
    public ImmutableArray<WeightedValue> Weighted { get; init; } = [];

    /// <summary>Neither excluded nor failed.</summary>
    public bool IsOk => Network.Exclusion is null && Failure is null;

    /// <summary>A study's networks before any is computed.</summary>
    public static NetworkRow[] Of(Study study) => [.. study.Networks.Select(network => new NetworkRow(network, null, null))];
}
