using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>Fits any stream of outcomes to any sample, and enters their families for permutation if there is any.</summary>
internal sealed class Tester(AnalysisHost host)
{
    private const int OutcomesPerBlock = 64;

    public PermutedFamilies Families { get; } = new(host);

    /// <summary>Tests outcomes family by family. The rows are complete once the permutations have run.</summary>
    public TestTable Test(Sample sample, IEnumerable<Outcome> outcomes)
    {
        var table = new TestTable();
        foreach (var family in outcomes.GroupBy(FamilyOf, (_, members) => members.ToList()))
        {
            // Only the few fits of whole networks are kept, and only their variances are found again in each permutation.
            bool isWhole = family[0].Place.Kind == PlaceKind.Whole;
            var permuted = Families.Add(sample, new OutcomeFamily(family.Count), refit: isWhole);
            var tested = Map(family, family.Count, permuted, outcome =>
            {
                var fitted = sample.Fit(outcome);
                return (Fitted: isWhole ? fitted : null, Rows: fitted.Tests());
            }).ToList();
            table.Fits.AddRange(tested.Select(each => each.Fitted).OfType<FittedOutcome>());
            table.Add(tested.ConvertAll(each => each.Rows), sample.Term, permuted);
        }

        return table;
    }

    /// <summary>Works on outcomes in parallel and answers in their order, with a few blocks in memory at a time.</summary>
    /// <param name="family">Takes each outcome too: an edge at its own place, and any other in turn.</param>
    public IEnumerable<T> Map<T>(IEnumerable<Outcome> outcomes, int count, PermutedFamily? family, Func<Outcome, T> work)
    {
        int block = family?.Test.BlockSize ?? OutcomesPerBlock;
        foreach (var batch in outcomes.Index().Chunk(2 * block * host.Threads))
        {
            var results = new T[batch.Length];
            Parallel.For(0, batch.Length, host.Parallel, index => results[index] = work(batch[index].Item));
            var placed = batch.Select(each => (Place: each.Item.Place.Edge ?? each.Index, Outcome: each.Item)).ToList();
            if (family is not null)
            {
                Parallel.ForEach(placed.Chunk(block), host.Parallel, family.Add);
            }

            host.Progress("fitting", placed[^1].Place + 1, count, batch[0].Item.Place.Edge is null ? "outcomes" : "edges");
            foreach (var result in results)
            {
                yield return result;
            }
        }
    }

    // Whole networks' outcomes are one family. So are the regions, or the systems, of one metric and domain.
    private static OutcomeKey? FamilyOf(Outcome outcome) => outcome.Place.Kind == PlaceKind.Whole ? null : outcome.Key;
}

/// <summary>A table of tests. The term of interest gets its family-wise p once the permutations have run.</summary>
internal sealed class TestTable
{
    private readonly List<(TestRow Row, PermutedFamily? Family, int Place)> entries = [];

    /// <summary>Those of whole networks.</summary>
    public List<FittedOutcome> Fits { get; } = [];

    /// <summary>Adds one family, as the rows of each of its outcomes, and gives them their q within each term.</summary>
    public void Add(List<List<TestRow>> family, string term, PermutedFamily? permuted)
    {
        var qValues = family.SelectMany(rows => rows).GroupBy(row => row.Term)
            .ToDictionary(rows => rows.Key, rows => FalseDiscovery.QValues([.. rows.Select(row => row.P)]));
        entries.AddRange(
            from outcome in family.Index()
            from row in outcome.Item
            select (row with { Q = qValues[row.Term][outcome.Index] }, row.Term == term ? permuted : null, outcome.Index));
    }

    public ImmutableArray<TestRow> Rows() =>
        [.. entries.Select(entry => entry.Family?.FamilyP(entry.Place) is >= 0 and var p ? entry.Row with { PFwe = p } : entry.Row)];
}
