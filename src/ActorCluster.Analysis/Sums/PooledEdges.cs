using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>
/// The networks that an <see cref="EdgeAnalysis"/> of all sites' matrices would find, from their sums. Only a block of edges
/// is in memory at a time.
/// </summary>
public sealed class PooledEdges
{
    private const int EdgesPerBlock = 256;

    private readonly PooledSites pooled;
    private readonly DifferentialNetworks fits;
    private readonly int[] presence;
    private readonly OrderedDictionary<string, (int Networks, double[] Sums, int[] Counts)> levels;
    private readonly (int Rows, double Sum, double Squares)[] totals;
    private int withheld;

    private PooledEdges(PooledSites pooled, int pairs)
    {
        this.pooled = pooled;
        fits = new DifferentialNetworks(pooled.Model.Formula.Terms, pairs);
        presence = new int[pairs];
        totals = new (int, double, double)[pairs];
        levels = new(pooled.Fitter.Model.Levels(pooled.Model.Term)
            .Select(level => KeyValuePair.Create(level.Level, (level.Rows, new double[pairs], new int[pairs]))));
    }

    /// <param name="study">The regions and weights, with no network.</param>
    /// <param name="edges">For each of the sites in their order, every pair's sums.</param>
    /// <exception cref="InputException">No edge is present often enough.</exception>
    /// <exception cref="ModelException">The model cannot be fitted to any edge.</exception>
    public static EdgeFindings Run(
        PooledSites pooled, Study study, IEnumerable<IEnumerable<EdgeSums>> edges, decimal minPresence, ParallelOptions parallel,
        StageListener progress)
    {
        var result = new PooledEdges(pooled, study.Pairs);
        int least = EdgeAnalysis.LeastPresence(minPresence, pooled.Fitter.Model.Rows);
        var readers = edges.Select(site => site.Chunk(EdgesPerBlock).GetEnumerator()).ToList();
        try
        {
            for (int first = 0; readers.TrueForAll(reader => reader.MoveNext()); first += EdgesPerBlock)
            {
                var block = readers.ConvertAll(site => site.Current);
                int count = block[0].Length;
                Parallel.For(0, count, parallel, edge => result.Add(first + edge, block.ConvertAll(site => site[edge]), least));
                progress("fitting", first + count, study.Pairs, "edges");
            }
        }
        finally
        {
            readers.ForEach(reader => reader.Dispose());
        }

        return result.Findings(study, new EdgeOptions(pooled.Model.Options) { MinPresence = minPresence }) with
        {
            SystemTests = PooledComparison.Parts(pooled, outcome => outcome.Key.Name == SystemEdges.Outcome, parallel),
        };
    }

    private void Add(int pair, List<EdgeSums> sites, int leastPresence)
    {
        presence[pair] = sites.Sum(site => site.Presence);
        if (presence[pair] < leastPresence)
        {
            return;
        }

        var sums = sites.ConvertAll(site => site.Sums);
        if (sums.Exists(own => own.Design == OutcomeSums.Withheld))
        {
            Interlocked.Increment(ref withheld);
        }

        var (model, outcome, reason) = pooled.Fitter.Prepare(sums);
        ModelFit? fit = null;
        model?.TryFit(outcome, out fit, out reason);
        fits.Put(pair, fit, reason);
        totals[pair] = model?.Total(outcome) ?? default;
        foreach (var (level, rows, sum) in model?.TotalsByLevel(pooled.Model.Term, outcome) ?? [])
        {
            if (levels.TryGetValue(level, out var own))
            {
                own.Sums[pair] = sum;
                own.Counts[pair] = rows;
            }
        }
    }

    private EdgeFindings Findings(Study study, EdgeOptions options)
    {
        int networks = pooled.Fitter.Model.Rows;
        bool[] kept = EdgeAnalysis.Present(presence, networks, options.MinPresence);
        EdgeAnalysis.RequireTests(study, fits);
        long count = totals.Sum(total => (long)total.Rows);
        double mean = totals.Sum(total => total.Sum) / count;
        double sd = Math.Sqrt((totals.Sum(total => total.Squares) - (count * mean * mean)) / (count - 1));
        string term = pooled.Model.Term;
        bool hasZeros = presence.Where((_, pair) => kept[pair]).Any(present => present < networks);
        return new EdgeFindings
        {
            Study = study,
            Options = options,
            Term = term,
            Scale = EdgeValues.ScaleOf(study.Weighting),
            Networks = networks,
            EdgesTested = fits.Tested,
            Terms = fits.Terms,
            EffectMeaning = pooled.Fitter.Model.Describe(term),
            Levels = [.. levels.Select(level => new EdgeLevel(
                level.Key, level.Value.Networks, () => MeanNetwork.Of(level.Value.Sums, level.Value.Counts, mean, sd)))],
            Decisions = [.. EdgeAnalysis.Decisions(hasZeros, kept, fits, options, levels.Count == 0 ? term : null)],
            Warnings =
            [
                .. EdgeAnalysis.Warnings(study, infinite: 0, kept, fits),
                .. withheld == 0 ? []
                    : new[] { $"Edges that lack a site, which kept them under the small-cell rule: {withheld:N0}." },
            ],
        };
    }
}
