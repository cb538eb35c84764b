using ActorCluster.Networks;

namespace ActorCluster.Jobs;

/// <summary>All that was measured on one network of a study, in the order of the tables. NaN is undefined.</summary>
public sealed record NetworkResult(StudyNetwork Network)
{
    /// <summary>Why its computation failed. A failed or excluded network has no values.</summary>
    public string? Failure { get; init; }

    public ImmutableArray<IntegralResult> Integrals { get; init; } = [];

    /// <summary>The metrics that have values only by region, and so no integral to carry them.</summary>
    public ImmutableArray<RegionalResult> Regional { get; init; } = [];

    public ImmutableArray<SystemResult> Systems { get; init; } = [];

    public ImmutableArray<CurvePoint> Curves { get; init; } = [];

    public ImmutableArray<CutoffResult> Cutoffs { get; init; } = [];

    public double? WeightedEfficiency { get; init; }

    /// <summary>The metrics of the weights themselves, as they were asked for.</summary>
    public ImmutableArray<WeightedValue> Weighted { get; init; } = [];

    /// <summary>All that was measured by region, in the order in which the metrics were asked for.</summary>
    public IEnumerable<RegionalResult> ByRegion(AnalysisOptions analysis) => Integrals
        .Where(integral => !integral.NodalEstimates.IsEmpty)
        .Select(integral => new RegionalResult(integral.Metric, integral.Domain, integral.NodalEstimates, integral.NodalErrors)
        {
            AtEqualNoise = integral.NodalAtEqualNoise,
        })
        .Concat(Regional)
        .OrderBy(row => analysis.Metrics.IndexOf(row.Metric));
}

/// <summary>One row of integrals.csv. The method is never <see cref="Estimator.Auto"/>.</summary>
public sealed record IntegralResult(
    string Metric, Domain Domain, Estimator Method, int Samples, int Undefined, double Estimate, double Se)
{
    /// <summary>After each batch of draws. Empty for an exact integral.</summary>
    public ImmutableArray<RunningEstimate> Convergence { get; init; } = [];

    /// <summary>One for each region, if asked for and the metric has them. Only a metric's first method carries them.</summary>
    public ImmutableArray<double> NodalEstimates { get; init; } = [];

    public ImmutableArray<double> NodalErrors { get; init; } = [];

    /// <summary>The mean over the network's noisy copies. Null if it has none, or if that is undefined.</summary>
    public double? AtEqualNoise { get; init; }

    /// <summary>The same for each region, with NaN for undefined. Empty if there is none.</summary>
    public ImmutableArray<double> NodalAtEqualNoise { get; init; } = [];
}

/// <summary>A metric's rows of nodal.csv. The domain is null for a metric that is not integrated.</summary>
public sealed record RegionalResult(
    string Metric, Domain? Domain, ImmutableArray<double> Estimates, ImmutableArray<double> Errors)
{
    /// <inheritdoc cref="IntegralResult.NodalAtEqualNoise"/>
    public ImmutableArray<double> AtEqualNoise { get; init; } = [];

    /// <summary>Null where there is none, or it is undefined.</summary>
    public double? AtEqualNoiseIn(int region) =>
        AtEqualNoise.IsEmpty || double.IsNaN(AtEqualNoise[region]) ? null : AtEqualNoise[region];
}

/// <summary>
/// One row of systems.csv: the density of systems <paramref name="A"/> and <paramref name="B"/>, or a metric's mean over the
/// regions of <paramref name="A"/>. Both index <see cref="StudySystems.Names"/>.
/// </summary>
public readonly record struct SystemResult(string Metric, Domain? Domain, int A, int? B, double Estimate)
{
    /// <inheritdoc cref="IntegralResult.AtEqualNoise"/>
    public double? AtEqualNoise { get; init; }
}

/// <summary>A metric at one of the single costs 0.01, 0.02, …, which is the level <paramref name="Edges"/>.</summary>
public readonly record struct CurvePoint(string Metric, decimal Cost, int Edges, double Value);

public readonly record struct CutoffResult(string Metric, double Cutoff, int Edges, double Value);
