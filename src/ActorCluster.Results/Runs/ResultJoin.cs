using ActorCluster.Jobs;
using ActorCluster.Networks;

namespace ActorCluster.Results;

/// <summary>Walks a folder's tables side by side. They share one order, so only one network's rows are held.</summary>
internal static class ResultJoin
{
    public static IEnumerable<NetworkResult> Of(ResultFolder folder)
    {
        using var integrals = new Cursor<IntegralRow>(folder.Rows.Integrals());
        using var curves = new Cursor<CurveRow>(folder.Rows.Curves());
        using var convergence = new Cursor<ConvergenceRow>(folder.Rows.Convergence());
        using var nodal = new Cursor<NodalRow>(folder.Rows.Nodal());
        using var cutoffs = new Cursor<CutoffRow>(folder.Rows.Cutoffs());
        using var systems = new Cursor<SystemRow>(folder.Rows.Systems());
        bool hasIntegrals = RunFiles.IntegralsOf(folder.Run) > 0;
        foreach (var (index, row) in folder.Networks.Index())
        {
            var byRegion = TakeRegions(nodal, index, folder);
            var result = new NetworkResult(row.Network)
            {
                Failure = row.Failure,
                WeightedEfficiency = row.WeightedEfficiency,
                Weighted = row.Weighted,
                Integrals =
                    [.. integrals.Take((each, _) => each.Network == index).Select(each => Join(each, convergence, byRegion))],
                Regional = [.. byRegion],
                Systems = [.. systems.Take((each, _) => each.Network == index).Select(each => each.Value)],
                Curves = [.. curves.Take((each, _) => each.Network == index)
                    .Select(each => new CurvePoint(each.Metric, each.Cost, each.Edges, each.Value))],
                Cutoffs = [.. cutoffs.Take((each, _) => each.Network == index)
                    .Select(each => new CutoffResult(each.Metric, each.Cutoff, each.Edges, each.Value))],
            };
            if ((row.IsOk && hasIntegrals) == result.Integrals.IsEmpty
                || byRegion.Exists(left => Metrics.Find(left.Metric)?.HasWholeIntegral != false))
            {
                throw Rearranged(folder);
            }

            yield return result;
        }

        if (integrals.HasMore || curves.HasMore || convergence.HasMore || nodal.HasMore || cutoffs.HasMore || systems.HasMore)
        {
            throw Rearranged(folder);
        }
    }

    private static InputException Rearranged(ResultFolder folder) =>
        new($"The tables in {folder.Path} were sorted or lost rows. Repeat the command that wrote them.");

    private static List<RegionalResult> TakeRegions(Cursor<NodalRow> nodal, int network, ResultFolder folder)
    {
        bool Continues(NodalRow row, List<NodalRow> taken) => row.Network == network && row.Region == taken.Count
            && (taken.Count == 0 || (row.Metric, row.Costs) == (taken[0].Metric, taken[0].Costs));

        List<RegionalResult> found = [];
        while (nodal.Take(Continues) is [var first, ..] rows)
        {
            var domain = folder.Run.Domains.FirstOrDefault(known => known.Costs == first.Costs);
            bool hasEqualNoise = rows.Exists(row => row.AtEqualNoise is not null);
            found.Add(new(first.Metric, domain, [.. rows.Select(row => row.Estimate)], [.. rows.Select(row => row.Se)])
            {
                AtEqualNoise = hasEqualNoise ? [.. rows.Select(row => row.AtEqualNoise ?? double.NaN)] : [],
            });
        }

        return found;
    }

    /// <summary>Takes the integral's regions out of <paramref name="byRegion"/>.</summary>
    private static IntegralResult Join(IntegralRow row, Cursor<ConvergenceRow> convergence, List<RegionalResult> byRegion)
    {
        var key = (row.Network, row.Metric, row.Domain.Costs);
        var batches = convergence.Take(
            (each, taken) => (each.Network, each.Metric, each.Costs) == key && each.Method == row.Method
            && (taken.Count == 0 || each.Running.Samples > taken[^1].Running.Samples));
        var regions = byRegion.Find(each => (each.Metric, each.Domain?.Costs) == (row.Metric, row.Domain.Costs));
        byRegion.Remove(regions!);
        return new IntegralResult(row.Metric, row.Domain, row.Method, row.Samples, row.Undefined, row.Estimate, row.Se)
        {
            Convergence = [.. batches.Select(batch => batch.Running)],
            NodalEstimates = regions?.Estimates ?? [],
            NodalErrors = regions?.Errors ?? [],
            AtEqualNoise = row.AtEqualNoise,
            NodalAtEqualNoise = regions?.AtEqualNoise ?? [],
        };
    }

    private sealed class Cursor<T>(IEnumerable<T> source) : IDisposable
    {
        private readonly IEnumerator<T> rows = source.GetEnumerator();
        private bool? hasMore;

        public bool HasMore => hasMore ??= rows.MoveNext();

        /// <summary>The next rows, for as long as each belongs with those taken before it.</summary>
        public List<T> Take(Func<T, List<T>, bool> belongs)
        {
            var taken = new List<T>();
            while (HasMore && belongs(rows.Current, taken))
            {
                taken.Add(rows.Current);
                hasMore = null;
            }

            return taken;
        }

        public void Dispose() => rows.Dispose();
    }
}
