using ActorCluster.Jobs;

namespace ActorCluster.Results;

/// <summary>
/// A run's values, kept as they stream to the tables so that the same command's model and report need not read them back.
/// </summary>
/// <param name="mostBytes">Past this, it lets go of everything, so that no study is ever whole in memory.</param>
internal sealed class HeldRows(RunInfo run, long mostBytes) : IResultRows
{
    private readonly List<Held> networks = [];
    private ImmutableArray<CurvePoint> points = [];
    private long bytes;

    public bool IsWhole => bytes <= mostBytes;

    public void Add(NetworkResult result)
    {
        bytes += 150 + (8 * result.Curves.Length) + (40 * result.Cutoffs.Length) + result.Integrals.Sum(
            integral => 150 + (24 * integral.NodalEstimates.Length) + (24 * integral.Convergence.Length));
        bytes += (56 * result.Systems.Length) + result.Regional.Sum(row => 100 + (24 * row.Estimates.Length));
        if (!IsWhole)
        {
            networks.Clear();
            return;
        }

        // Networks share their curves' metrics and costs, which are four fifths of a point.
        var values = new double[result.Curves.Length];
        bool isAlike = points.Length == values.Length;
        for (int at = 0; at < values.Length; at++)
        {
            var point = result.Curves[at];
            values[at] = point.Value;
            isAlike = isAlike
                && (point.Metric, point.Cost, point.Edges) == (points[at].Metric, points[at].Cost, points[at].Edges);
        }

        points = isAlike ? points : result.Curves;
        networks.Add(new Held(networks.Count, result with { Curves = points }, values));
    }

    public IEnumerable<IntegralRow> Integrals() =>
        from network in networks
        from each in network.Result.Integrals
        select new IntegralRow(
            network.Index, each.Metric, run.Domains.First(domain => domain.Costs == each.Domain.Costs), each.Method,
            each.Samples, each.Undefined, each.Estimate, each.Se)
        {
            AtEqualNoise = each.AtEqualNoise,
        };

    public IEnumerable<CurveRow> Curves()
    {
        foreach (var (network, result, values) in networks)
        {
            for (int at = 0; at < values.Length; at++)
            {
                var point = result.Curves[at];
                yield return new CurveRow(network, point.Metric, point.Edges, point.Cost, values[at]);
            }
        }
    }

    public IEnumerable<ConvergenceRow> Convergence() =>
        from network in networks
        from integral in network.Result.Integrals
        from batch in integral.Convergence
        select new ConvergenceRow(network.Index, integral.Metric, integral.Domain.Costs, integral.Method, batch);

    public IEnumerable<NodalRow> Nodal() => !run.Analysis.Nodal ? [] :
        from network in networks
        from row in network.Result.ByRegion(run.Analysis)
        from region in Enumerable.Range(0, row.Estimates.Length)
        select new NodalRow(
            network.Index, row.Metric, row.Domain?.Costs, region, row.Estimates[region],
            row.Errors.IsEmpty ? 0 : row.Errors[region])
        {
            AtEqualNoise = row.AtEqualNoiseIn(region),
        };

    public IEnumerable<SystemRow> Systems() =>
        networks.SelectMany(network => network.Result.Systems, (network, value) => new SystemRow(network.Index, value));

    public IEnumerable<CutoffRow> Cutoffs() => run.Analysis.Cutoffs.IsEmpty ? [] :
        from network in networks
        from each in network.Result.Cutoffs
        select new CutoffRow(network.Index, each.Metric, each.Cutoff, each.Edges, (double)each.Edges / run.Pairs, each.Value);

    /// <summary>The values of the result's own curves are another network's: <paramref name="Curves"/> has this one's.</summary>
    private sealed record Held(int Index, NetworkResult Result, double[] Curves);
}
