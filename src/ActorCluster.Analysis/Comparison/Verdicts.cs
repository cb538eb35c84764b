namespace ActorCluster.Analysis;

/// <summary>Some outcomes' tests, with the tests at equal noise and at equal strength that decide their verdicts.</summary>
internal sealed class Verdicts
{
    private readonly bool strengthVaries;

    /// <param name="outcomes">Of one kind of place.</param>
    /// <param name="atEqualNoise">Their variants. Empty if there is no such test.</param>
    public Verdicts(Tester tester, IEnumerable<Outcome> outcomes, IEnumerable<Outcome> atEqualNoise, EqualStrength strength)
    {
        strengthVaries = strength.Varies;
        Plain = tester.Test(outcomes);

        // The checks of regions and systems are written nowhere, so they are made only for families with a difference.
        bool isWhole = outcomes.All(outcome => outcome.Place.Kind == PlaceKind.Whole);
        var found = Plain.Entries.Select(entry => entry.Row).Where(row => row.Q < TestRow.Rate).ToList();
        IEnumerable<Outcome> ToCheck(IEnumerable<Outcome> candidates, IEnumerable<TestRow> rows)
        {
            var families = rows.Select(row => row.Outcome with { By = null }).ToHashSet();
            return candidates.Where(outcome => outcome.Key.IsIntegral && (isWhole || families.Contains(outcome.Key)));
        }

        AtEqualNoise = tester.Test(ToCheck(atEqualNoise, found), EqualNoise.ModelOf, permuted: isWhole);
        var open = found.Where(row => AtEqualNoise.Find(row) is null);
        AtEqualStrength = tester.Test(ToCheck(outcomes, open), strength.ModelOf, permuted: isWhole);
    }

    public TestTable Plain { get; }

    public TestTable AtEqualNoise { get; }

    public TestTable AtEqualStrength { get; }

    /// <summary>The plain tests with their verdicts, once the permutations have run.</summary>
    public ImmutableArray<TestRow> Rows() => [.. Plain.Entries.Select(entry => Plain.RowOf(entry) with { Verdict = Of(entry) })];

    private static bool Confirms(TestEntry check, TestEntry test) => check.Row.Q < TestRow.Rate
        && check.Direction.Length == test.Direction.Length
        && check.Direction.Zip(test.Direction, (one, other) => one * other).Sum() > 0;

    private Verdict? Of(TestEntry test)
    {
        if (double.IsNaN(test.Row.Q))
        {
            return null;
        }

        if (test.Row.Q >= TestRow.Rate)
        {
            return Verdict.None;
        }

        if (!test.Row.Outcome.IsIntegral)
        {
            return Verdict.Differs;
        }

        if (AtEqualNoise.Find(test.Row) is { } atEqualNoise)
        {
            return Confirms(atEqualNoise, test) ? Verdict.Differs : Verdict.Noise;
        }

        bool holds = AtEqualStrength.Find(test.Row) is { } atEqualStrength ? Confirms(atEqualStrength, test) : !strengthVaries;
        return holds ? Verdict.Unchecked : Verdict.Strength;
    }
}
