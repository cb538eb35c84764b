using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>A test, with what later steps need of its fit.</summary>
internal sealed record TestEntry(TestRow Row)
{
    /// <summary>Null but for whole networks.</summary>
    public FittedOutcome? Fitted { get; init; }

    /// <summary>See <see cref="FittedOutcome.Direction"/>. Empty where no verdict could need it.</summary>
    public double[] Direction { get; init; } = [];

    public PermutedFamily? Family { get; init; }

    /// <summary>Its outcome's, in that family.</summary>
    public int Place { get; init; }
}

/// <summary>A table of tests. The term of interest gets its family-wise p once the permutations have run.</summary>
/// <param name="strata">The levels of <c>--by</c>. Each is permuted alone, so Bonferroni's rule joins their families.</param>
internal sealed class TestTable(string term, int strata)
{
    private readonly OrderedDictionary<(OutcomeKey, string?, SystemPair?, string), TestEntry> entries = [];

    public IEnumerable<TestEntry> Entries => entries.Values;

    /// <summary>Those of whole networks.</summary>
    public IEnumerable<FittedOutcome> Fits =>
        Entries.Where(entry => entry.Row.Term == term).Select(entry => entry.Fitted).OfType<FittedOutcome>();

    /// <summary>Adds one family, and gives its rows their q within each term.</summary>
    public void Add(TestEntry[] family)
    {
        foreach (var places in Enumerable.Range(0, family.Length).GroupBy(place => family[place].Row.Term))
        {
            double[] qValues = FalseDiscovery.QValues([.. places.Select(place => family[place].Row.CautiousP)]);
            foreach (var (place, q) in places.Zip(qValues))
            {
                family[place] = family[place] with { Row = family[place].Row with { Q = q } };
            }
        }

        Array.ForEach(family, entry => entries.Add(entry.Row.Identity, entry));
    }

    /// <summary>This table's test of what another table has tested. Null if it has none, or skipped it.</summary>
    public TestEntry? Find(TestRow row) =>
        entries.TryGetValue(row.Identity, out var entry) && !double.IsNaN(entry.Row.Q) ? entry : null;

    public ImmutableArray<TestRow> Rows() => [.. Entries.Select(RowOf)];

    public TestRow RowOf(TestEntry entry) => entry.Row.Term == term && entry.Family?.FamilyP(entry.Place) is >= 0 and var p
        ? entry.Row with { PFwe = Math.Min(1, strata * p) }
        : entry.Row;
}
