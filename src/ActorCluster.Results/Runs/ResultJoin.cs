using ActorCluster.Jobs;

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
        foreach (var (index, row) in folder.Networks.Index())
        {
            var result = new NetworkResult(row.Network)
            {
                Failure = row.Failure,
                WeightedEfficiency = row.WeightedEfficiency,
                Integrals =
                    [.. integrals.Take((each, _) => each.Network == index).Select(each => Join(each, convergence, nodal))],
                Curves = [.. curves.Take((each, _) => each.Network == index)
                    .Select(each => new CurvePoint(each.Metric, each.Cost, each.Edges, each.Value))],
                Cutoffs = [.. cutoffs.Take((each, _) => each.Network == index)
                    .Select(each => new CutoffResult(each.Metric, each.Cutoff, each.Edges, each.Value))],
            };
            if (row.IsOk == result.Integrals.IsEmpty)
            {
                throw Rearranged(folder);
            }

            yield return result;
        }

        if (integrals.HasMore || curves.HasMore || convergence.HasMore || nodal.HasMore || cutoffs.HasMore)
        {
            throw Rearranged(folder);
        }
    }

    private static InputException Rearranged(ResultFolder folder) =>
        new($"The tables in {folder.Path} were sorted or lost rows. Repeat the command that wrote them.");

    private static IntegralResult Join(IntegralRow row, Cursor<ConvergenceRow> convergence, Cursor<NodalRow> nodal)
    {
        var key = (row.Network, row.Metric, row.Domain.Costs);
        var batches = convergence.Take(
            (each, taken) => (each.Network, each.Metric, each.Costs) == key && each.Method == row.Method
            && (taken.Count == 0 || each.Running.Samples > taken[^1].Running.Samples));
        var regions = nodal.Take((each, taken) => (each.Network, each.Metric, each.Costs) == key && each.Region == taken.Count);
        return new IntegralResult(row.Metric, row.Domain, row.Method, row.Samples, row.Undefined, row.Estimate, row.Se)
        {
            Convergence = [.. batches.Select(batch => batch.Running)],
            NodalEstimates = [.. regions.Select(region => region.Estimate)],
            NodalErrors = [.. regions.Select(region => region.Se)],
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
