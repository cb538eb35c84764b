using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>Fits any stream of outcomes to any sample, and enters their families for permutation if there is any.</summary>
internal sealed class Tester(Sample sample, AnalysisHost host)
{
    private const int OutcomesPerBlock = 64;
    private const int ValuesPerBatch = 1 << 23;

    public PermutedFamilies Families { get; } = new(host);

    /// <summary>Tests outcomes family by family. The rows are complete once the permutations have run.</summary>
    /// <param name="model">Gives another model than the sample's own. Where that cannot be fitted, the rows say why.</param>
    public TestTable Test(IEnumerable<Outcome> outcomes, Func<Sample, Formula>? model = null, bool permuted = true)
    {
        var table = new TestTable(sample.Term, sample.Strata.Count);
        var tests = sample.Strata.Select(stratum => new Lazy<FamilyTest>(() => Prepare(stratum, model, permuted))).ToList();
        foreach (var family in outcomes.GroupBy(FamilyOf))
        {
            table.Add([.. sample.Strata.Zip(tests).SelectMany(stratum => stratum.Second.Value(
                [.. family.Select(outcome => outcome with { Key = outcome.Key with { By = stratum.First.By } })]))]);
        }

        return table;
    }

    /// <summary>Works on outcomes in parallel and answers in their order, with a few blocks in memory at a time.</summary>
    /// <param name="family">Takes each outcome too: an edge at its own place, and any other in turn.</param>
    public IEnumerable<T> Map<T>(IEnumerable<Outcome> outcomes, int count, PermutedFamily? family, Func<Outcome, T> work)
    {
        int block = family?.Test.BlockSize ?? OutcomesPerBlock;
        int blocks = Math.Clamp(ValuesPerBatch / sample.Rows / block, 1, 2 * host.Threads);
        foreach (var batch in outcomes.Index().Chunk(blocks * block))
        {
            var results = new T[batch.Length];

            // One fit of a very large model cannot be stopped, so a cancelled command does not wait for it.
            var fitting = Task.Run(
                () => Parallel.For(0, batch.Length, host.Parallel, index => results[index] = work(batch[index].Item)));
            fitting.WaitAsync(host.Cancellation).GetAwaiter().GetResult();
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

    // Whole networks' integrals are one family, and their strengths another. So are the regions, or systems, of one outcome.
    private static object FamilyOf(Outcome outcome) =>
        outcome.Place.Kind == PlaceKind.Whole ? outcome.Key.IsIntegral : outcome.Key;

    private FamilyTest Prepare(Sample stratum, Func<Sample, Formula>? model, bool permuted)
    {
        var formula = stratum.Formula;
        try
        {
            formula = model?.Invoke(stratum) ?? formula;
            var fitted = model is null ? stratum : stratum.With(formula, permuted);
            return family => Test(fitted, family, permuted);
        }
        catch (ModelException error)
        {
            return family =>
                from outcome in family
                from term in formula.Terms
                select new TestEntry(TestRow.Skipped(outcome, term, stratum.Rows, error.Message));
        }
    }

    private IEnumerable<TestEntry> Test(Sample stratum, List<Outcome> family, bool permuted)
    {
        // Only the few fits of whole networks are kept, and only their variances are found again in each permutation.
        bool isWhole = family[0].Place.Kind == PlaceKind.Whole;
        var nulls = permuted ? Families.Add(stratum, new OutcomeFamily(family.Count), refit: isWhole) : null;
        List<TestEntry> Entries(FittedOutcome fitted) => fitted.Tests().ConvertAll(row => new TestEntry(row)
        {
            Fitted = isWhole ? fitted : null,
            Direction = row.Outcome.IsIntegral && row.CautiousP < TestRow.Rate ? fitted.Direction(row) : [],
        });
        return
            from outcome in Map(family, family.Count, nulls, outcome => Entries(stratum.Fit(outcome))).Index()
            from entry in outcome.Item
            select entry with { Family = nulls, Place = outcome.Index };
    }

    private delegate IEnumerable<TestEntry> FamilyTest(List<Outcome> family);
}
