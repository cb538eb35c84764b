using ActorCluster.Jobs;
using ActorCluster.Networks;

namespace ActorCluster.Results;

/// <summary>A run's tables as rows. Network is an index into the study's networks, and an undefined number is NaN.</summary>
public interface IResultRows
{
    IEnumerable<IntegralRow> Integrals();

    IEnumerable<CurveRow> Curves();

    IEnumerable<ConvergenceRow> Convergence();

    /// <summary>Empty unless the run had <c>--nodal</c>.</summary>
    IEnumerable<NodalRow> Nodal();

    /// <summary>Empty unless the run had <c>--cutoffs</c>.</summary>
    IEnumerable<CutoffRow> Cutoffs();

    /// <summary>Empty unless the run had <c>--systems</c>.</summary>
    IEnumerable<SystemRow> Systems();
}

public readonly record struct IntegralRow(
    int Network, string Metric, Domain Domain, Estimator Method, int Samples, int Undefined, double Estimate, double Se)
{
    /// <inheritdoc cref="IntegralResult.AtEqualNoise"/>
    public double? AtEqualNoise { get; init; }
}

public readonly record struct CurveRow(int Network, string Metric, int Edges, decimal Cost, double Value);

public readonly record struct ConvergenceRow(
    int Network, string Metric, CostDomain Costs, Estimator Method, RunningEstimate Running);

/// <summary><paramref name="Region"/> is an index into the study's regions. Strength has no costs.</summary>
public readonly record struct NodalRow(int Network, string Metric, CostDomain? Costs, int Region, double Estimate, double Se)
{
    /// <inheritdoc cref="IntegralResult.AtEqualNoise"/>
    public double? AtEqualNoise { get; init; }
}

public readonly record struct SystemRow(int Network, SystemResult Value);

public readonly record struct CutoffRow(int Network, string Metric, double Cutoff, int Edges, double Cost, double Value);
