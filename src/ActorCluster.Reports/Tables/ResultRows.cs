using ActorCluster.Formats;
using ActorCluster.Networks;

namespace ActorCluster.Reports;

// Rows as they are read back. Network is an index into ResultFolder.Networks, and an empty number is NaN.

/// <summary>A row of networks.csv, joined with what run.json says of it.</summary>
public sealed record NetworkRow(StudyNetwork Network, string? Failure, double? WeightedEfficiency)
{
    /// <summary>Neither excluded nor failed.</summary>
    public bool IsOk => Network.Exclusion is null && Failure is null;
}

public readonly record struct IntegralRow(
    int Network, string Metric, Domain Domain, Estimator Method, int Samples, int Undefined, double Estimate, double Se);

public readonly record struct CurveRow(int Network, string Metric, int Edges, decimal Cost, double Value);

public readonly record struct ConvergenceRow(
    int Network, string Metric, CostDomain Costs, Estimator Method, RunningEstimate Running);

/// <summary><paramref name="Region"/> is an index into the study's regions.</summary>
public readonly record struct NodalRow(int Network, string Metric, CostDomain Costs, int Region, double Estimate, double Se);

public readonly record struct CutoffRow(int Network, string Metric, double Cutoff, int Edges, double Cost, double Value);
