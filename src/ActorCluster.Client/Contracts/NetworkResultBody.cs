using ActorCluster.Jobs;
using ActorCluster.Networks;

namespace ActorCluster.Client;

/// <summary>All that was measured on one network, in the order of the tables. NaN is undefined.</summary>
/// <param name="Failure">Why its computation failed. A failed or excluded network has no values.</param>
public sealed record NetworkResultBody(
    StudyNetwork Network,
    string? Failure,
    ImmutableArray<IntegralResultBody> Integrals,
    ImmutableArray<CurvePointBody> Curves,
    ImmutableArray<CutoffResultBody> Cutoffs,
    double? WeightedEfficiency,
    ImmutableArray<RegionalResultBody> Regional,
    ImmutableArray<SystemResultBody> Systems)
{
    public static NetworkResultBody Of(NetworkResult result) => new(
        result.Network,
        result.Failure,
        [.. result.Integrals.Select(IntegralResultBody.Of)],
        [.. result.Curves.Select(point => new CurvePointBody(point.Metric, point.Cost, point.Edges, point.Value))],
        [.. result.Cutoffs.Select(each => new CutoffResultBody(each.Metric, each.Cutoff, each.Edges, each.Value))],
        result.WeightedEfficiency,
        [.. result.Regional.Select(each => new RegionalResultBody(each.Metric, each.Domain, each.Estimates, each.Errors))],
        [.. result.Systems.Select(each => new SystemResultBody(each.Metric, each.Domain, each.A, each.B, each.Estimate))]);

    internal NetworkResult ToResult() => new(Network)
    {
        Failure = Failure,
        Integrals = [.. Integrals.OrNone().Select(integral => integral.ToResult())],
        Curves = [.. Curves.OrNone().Select(point => new CurvePoint(point.Metric, point.Cost, point.Edges, point.Value))],
        Cutoffs = [.. Cutoffs.OrNone().Select(each => new CutoffResult(each.Metric, each.Cutoff, each.Edges, each.Value))],
        WeightedEfficiency = WeightedEfficiency,
        Regional =
            [.. Regional.OrNone().Select(each => new RegionalResult(each.Metric, each.Domain, each.Estimates, each.Errors))],
        Systems = [.. Systems.OrNone().Select(each => new SystemResult(each.Metric, each.Domain, each.A, each.B, each.Estimate))],
    };
}

/// <summary>One row of integrals.csv, with its rows of convergence.csv and nodal.csv.</summary>
public sealed record IntegralResultBody(
    string Metric,
    Domain Domain,
    Estimator Method,
    int Samples,
    int Undefined,
    double Estimate,
    double Se,
    ImmutableArray<RunningEstimate> Convergence,
    ImmutableArray<double> NodalEstimates,
    ImmutableArray<double> NodalErrors)
{
    internal static IntegralResultBody Of(IntegralResult each) => new(
        each.Metric, each.Domain, each.Method, each.Samples, each.Undefined, each.Estimate, each.Se,
        each.Convergence, each.NodalEstimates, each.NodalErrors);

    internal IntegralResult ToResult() => new(Metric, Domain, Method, Samples, Undefined, Estimate, Se)
    {
        Convergence = Convergence.OrNone(),
        NodalEstimates = NodalEstimates.OrNone(),
        NodalErrors = NodalErrors.OrNone(),
    };
}

public readonly record struct CurvePointBody(string Metric, decimal Cost, int Edges, double Value);

public readonly record struct CutoffResultBody(string Metric, double Cutoff, int Edges, double Value);

/// <summary>A metric that has values only by region. The domain is null if it is not integrated.</summary>
public sealed record RegionalResultBody(
    string Metric, Domain? Domain, ImmutableArray<double> Estimates, ImmutableArray<double> Errors);

/// <summary>One row of systems.csv. <paramref name="A"/> and <paramref name="B"/> number the systems in natural order.</summary>
public readonly record struct SystemResultBody(string Metric, Domain? Domain, int A, int? B, double Estimate);
