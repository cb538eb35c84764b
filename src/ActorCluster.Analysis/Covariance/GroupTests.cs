using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>One outcome of two groups' networks, against the same of shuffled groups.</summary>
public sealed record GroupTest(OutcomeKey Outcome, Place Place, string LevelA, string LevelB, double ValueA, double ValueB)
{
    /// <summary>The second group's value minus the first's.</summary>
    public double Difference => ValueB - ValueA;

    public double NullMean { get; init; } = double.NaN;

    public double NullSd { get; init; } = double.NaN;

    /// <summary>The null's 2.5th percentile.</summary>
    public double NullLow { get; init; } = double.NaN;

    public double NullHigh { get; init; } = double.NaN;

    public double Z { get; init; } = double.NaN;

    public double P { get; init; } = double.NaN;

    public double Q { get; init; } = double.NaN;

    public double PFwe { get; init; } = double.NaN;

    /// <summary>The shuffles in which it is defined.</summary>
    public int Draws { get; init; }

    /// <summary>Only for the whole network.</summary>
    public Histogram? Null { get; init; }
}

/// <summary>Counts in bins of equal width.</summary>
public sealed record Histogram(double From, double To, ImmutableArray<int> Counts);

/// <summary>Tests each outcome for each pair of groups.</summary>
/// <param name="observed">Each outcome, with a value for each group.</param>
/// <param name="draws">For each permutation, each group's outcomes in that order, one group after another.</param>
public sealed class GroupTests(
    IReadOnlyList<string> levels, IReadOnlyList<Outcome> observed, IReadOnlyList<ReadOnlyMemory<double>> draws)
{
    private const int Bins = 30;

    // Differences that are equal but for rounding count as ties.
    private const double Rounding = 1e-10;

    public ImmutableArray<GroupTest> All() => [.. Families().SelectMany(Test)];

    /// <summary>The first family of integrals alone, which is enough for a running p.</summary>
    public IReadOnlyList<GroupTest> OfIntegrals() => Test(Families().FirstOrDefault(IsOfIntegrals) ?? Families().First());

    private bool IsOfIntegrals(int[] family) => observed[family[0]] is { Key.IsIntegral: true, Place.Kind: PlaceKind.Whole };

    // The whole network has two: the integrals, and apart from them all that mixes in cost.
    private IEnumerable<int[]> Families() => observed.Index()
        .GroupBy(
            each => each.Item.Place.Kind switch
            {
                PlaceKind.Whole => (PlaceKind.Whole, each.Item.Key.IsIntegral, null),
                PlaceKind.Cost => (PlaceKind.Cost, true, null),
                var kind => (kind, true, (OutcomeKey?)each.Item.Key),
            },
            each => each.Index)
        .Select(family => family.ToArray());

    private List<GroupTest> Test(int[] family)
    {
        var largest = new double[draws.Count];
        List<GroupTest> tests =
        [
            .. from outcome in family
               from a in Enumerable.Range(0, levels.Count)
               from b in Enumerable.Range(a + 1, levels.Count - a - 1)
               select Test(outcome, a, b, largest),
        ];
        double[] q = FalseDiscovery.QValues([.. tests.Select(test => test.P)]);
        return
        [
            .. tests.Select((test, index) => test with
            {
                Q = q[index],
                PFwe = double.IsNaN(test.Z) ? double.NaN : Math.Max(test.P, Tail(largest, Math.Abs(test.Z))),
            }),
        ];
    }

    /// <param name="largest">Each permutation's largest |z| so far, which this raises.</param>
    private GroupTest Test(int index, int a, int b, double[] largest)
    {
        var outcome = observed[index];
        var test = new GroupTest(outcome.Key, outcome.Place, levels[a], levels[b], outcome.Values[a], outcome.Values[b]);
        double ValueOf(ReadOnlyMemory<double> draw, int group) => draw.Span[(group * observed.Count) + index];
        double[] differences = [.. draws.Select(draw => ValueOf(draw, b) - ValueOf(draw, a))];
        double[] defined = Array.FindAll(differences, double.IsFinite);
        if (defined.Length < 2 || !double.IsFinite(test.Difference))
        {
            return test with { Draws = defined.Length };
        }

        Array.Sort(defined);
        double mean = defined.Average();
        double deviation = Math.Sqrt(defined.Sum(value => (value - mean) * (value - mean)) / (defined.Length - 1));
        test = test with
        {
            Draws = defined.Length,
            NullMean = mean,
            NullSd = deviation,
            NullLow = defined[(int)(0.025 * defined.Length)],
            NullHigh = defined[^((int)(0.025 * defined.Length) + 1)],
        };

        // Mean degree, for one, is the same in every network at a given cost.
        if (deviation <= Rounding * Math.Max(Math.Abs(test.ValueA), Rounding))
        {
            return test;
        }

        double[] scores = Array.ConvertAll(differences, value => Math.Abs(value - mean) / deviation);
        for (int draw = 0; draw < scores.Length; draw++)
        {
            largest[draw] = scores[draw] > largest[draw] ? scores[draw] : largest[draw];
        }

        double z = (test.Difference - mean) / deviation;
        return test with
        {
            Z = z,
            P = Tail(Array.FindAll(scores, double.IsFinite), Math.Abs(z)),
            Null = outcome.Place.Kind == PlaceKind.Whole ? HistogramOf(defined) : null,
        };
    }

    private static double Tail(double[] scores, double score) =>
        (1.0 + scores.Count(other => other >= score - Rounding)) / (1 + scores.Length);

    private static Histogram HistogramOf(double[] sorted)
    {
        var counts = new int[Bins];
        foreach (double value in sorted)
        {
            counts[Math.Min(Bins - 1, (int)(Bins * (value - sorted[0]) / (sorted[^1] - sorted[0])))]++;
        }

        return new Histogram(sorted[0], sorted[^1], [.. counts]);
    }
}
