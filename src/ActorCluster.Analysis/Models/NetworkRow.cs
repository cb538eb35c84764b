namespace ActorCluster.Analysis;

/// <summary>A network of a study, and how its computation went.</summary>
public sealed record NetworkRow(StudyNetwork Network, string? Failure, double? WeightedEfficiency)
{
    /// <summary>Neither excluded nor failed.</summary>
    public bool IsOk => Network.Exclusion is null && Failure is null;
}
