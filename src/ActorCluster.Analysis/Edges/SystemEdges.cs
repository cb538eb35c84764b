namespace ActorCluster.Analysis;

/// <summary>Each network's mean edge value within and between systems, as outcomes for the edges' own model.</summary>
internal static class SystemEdges
{
    public const string Outcome = "mean-edge";

    /// <summary>Empty if the study has no systems. Every edge of a pair counts, however rare.</summary>
    /// <param name="domain">The costs over which the values are presences. Null if they are weights.</param>
    /// <param name="origins">For each network of the values, its index in the study.</param>
    public static List<OutcomeValues> Of(
        Study study, IReadOnlyList<int> origins, EdgeValues values, Domain? domain, ParallelOptions parallel)
    {
        if (study.Systems is not var (names, partition))
        {
            return [];
        }

        var pairs = partition.Pairs.ToList();
        var columns = pairs.ConvertAll(_ => Enumerable.Repeat(double.NaN, study.Networks.Length).ToArray());
        Parallel.For(0, values.Networks, parallel, network =>
        {
            var totals = new double[pairs.Count];
            var row = new double[study.Regions.Length];
            for (int a = 0, first = 0; a < row.Length - 1; a++)
            {
                values.Read(network, first, row.AsSpan(a + 1));
                first += row.Length - a - 1;
                for (int b = a + 1; b < row.Length; b++)
                {
                    totals[partition.PairOf(a, b)] += row[b];
                }
            }

            foreach (var (index, (a, b)) in pairs.Index())
            {
                columns[index][origins[network]] = totals[index] / partition.RegionPairs(a, b);
            }
        });

        var key = domain is null ? new OutcomeKey(Outcome) : OutcomeKey.Of(Outcome, domain, study.Pairs);
        return [.. pairs.Zip(columns, (pair, column) =>
            new OutcomeValues(key, column) { Systems = new SystemPair(names[pair.A], names[pair.B]) })];
    }
}
