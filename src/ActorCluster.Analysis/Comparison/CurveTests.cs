using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>The permutation test of every metric at every single cost of the domains, as one family.</summary>
internal sealed class CurveTests
{
    private readonly List<Outcome> points;
    private readonly PermutedFamily? family;
    private readonly string? level;

    public CurveTests(Sample sample, List<Outcome> points, Tester tester)
    {
        this.points = points;
        level = sample.By;
        family = tester.Families.Add(sample, new OutcomeFamily(points.Count) { CountsEach = true }, refit: true);
        _ = tester.Map(family is null ? [] : points, points.Count, family, point => point).ToList();
    }

    /// <summary>The rows of curve_tests.csv, once the permutations have run.</summary>
    /// <param name="strata">The levels of <c>--by</c>, whose families Bonferroni's rule joins.</param>
    public ImmutableArray<CurveTest> Rows(int strata) => family is null ? [] :
    [
        .. from point in points.Index()
           let t = family.TValues[point.Index]
           where !double.IsNaN(t)
           let familyP = Math.Min(1, strata * family.FamilyP(point.Index))
           select new CurveTest(point.Item.Key.Name, point.Item.Place.Cost, t * t, family.Nulls!.P(point.Index), familyP, level),
    ];

    public IEnumerable<Remark> Decisions() => family is null ? [] : points.Count == 0 ? [new NoCurves()]
        : points.Where((_, place) => double.IsNaN(family.TValues[place]))
            .GroupBy(point => point.Key.Name, point => point.Place.Cost)
            .Select(costs => new CurveNotPermuted(costs.Key, [.. costs.OfType<decimal>()]));
}
