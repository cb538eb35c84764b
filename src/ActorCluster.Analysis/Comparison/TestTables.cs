using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>A table of tests. The term of interest gets its family-wise p once the permutations have run.</summary>
internal sealed class TestTable(List<TestRow> rows)
{
    private readonly Dictionary<(OutcomeKey, string?, SystemPair?), (PermutedFamily Family, int Place)> places = [];

    public void Place(IEnumerable<OutcomeValues> outcomes, PermutedFamily family)
    {
        foreach (var (place, outcome) in outcomes.Index())
        {
            places[(outcome.Key, outcome.Region, outcome.Systems)] = (family, place);
        }
    }

    public ImmutableArray<TestRow> Rows(string term) => [.. rows.Select(row =>
        row.Term == term && places.TryGetValue((row.Outcome, row.Region, row.Systems), out var at)
            && at.Family.FamilyP(at.Place) is >= 0 and var p
            ? row with { PFwe = p }
            : row)];
}

/// <summary>Fits the tables of one comparison, and enters their families for permutation if there is any.</summary>
internal sealed class TestTables(ParallelOptions parallel, AnalysisHost host)
{
    public PermutedFamilies Families { get; init; } = new(host.Engine);

    public FittedOutcome[] Fit(LinearModel model, IReadOnlyList<OutcomeValues> outcomes) =>
        Map(outcomes, outcome => new FittedOutcome(model, outcome));

    /// <summary>Whole networks' outcomes, which are all one family.</summary>
    public TestTable OfWhole(PermutationTest? test, FittedOutcome[] fits)
    {
        var table = new TestTable(FittedOutcome.WithQValues(fits.SelectMany(fitted => fitted.Tests()), family: _ => null));
        Enter(table, test, [.. fits.Select(fitted => fitted.Outcome)], refit: true);
        return table;
    }

    /// <summary>Regions or systems. Those of one outcome and domain are a family.</summary>
    public TestTable OfParts(StudyModel study, IReadOnlyList<OutcomeValues> parts)
    {
        var rows = Map(parts, part => new FittedOutcome(study.Model, part.In(study)).Tests());
        var table = new TestTable(FittedOutcome.WithQValues(rows.SelectMany(tests => tests), family: row => row.Outcome));
        foreach (var family in parts.Where(_ => study.Permutation is not null).GroupBy(part => part.Key))
        {
            Enter(table, study.Permutation, [.. family.Select(part => part.In(study))], refit: false);
        }

        return table;
    }

    /// <summary>Enters one family, with a value for each row of the model's frame in each of its outcomes.</summary>
    public PermutedFamily Enter(PermutationTest test, OutcomeFamily shape, IEnumerable<double[]> outcomes, bool refit)
    {
        var family = Families.Add(test, shape);
        Parallel.ForEach(outcomes.Index().Chunk(test.BlockSize), parallel, block => family.Add(block, refit));
        return family;
    }

    private void Enter(TestTable table, PermutationTest? test, List<OutcomeValues> outcomes, bool refit)
    {
        if (test is not null)
        {
            table.Place(outcomes, Enter(test, new OutcomeFamily(outcomes.Count), outcomes.Select(each => each.Values), refit));
        }
    }

    private TResult[] Map<TResult>(IReadOnlyList<OutcomeValues> outcomes, Func<OutcomeValues, TResult> function)
    {
        var results = new TResult[outcomes.Count];
        int done = 0;
        Parallel.For(0, outcomes.Count, parallel, index =>
        {
            results[index] = function(outcomes[index]);
            host.Progress("fitting", Interlocked.Increment(ref done), outcomes.Count, "outcomes");
        });
        return results;
    }
}
