using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>Every metric at every single cost of the domains, as one family.</summary>
internal sealed class CurveFamily
{
    private readonly List<CurveValues> points;
    private readonly PermutedFamily family;

    public CurveFamily(PermutationTest test, List<CurveValues> points, TestTables tables)
    {
        this.points = points;
        var shape = new OutcomeFamily(points.Count) { CountsEach = true };
        family = tables.Enter(test, shape, points.Select(point => point.Values), refit: true);
    }

    /// <summary>The rows of curve_tests.csv, once the permutations have run.</summary>
    public ImmutableArray<CurveTest> Rows() =>
    [
        .. from point in points.Index()
           let height = family.Heights[point.Index]
           where !double.IsNaN(height)
           select new CurveTest(
               point.Item.Name, point.Item.Cost, height * height, family.Nulls!.P(point.Index), family.FamilyP(point.Index)),
    ];

    public IEnumerable<string> Notes() => points.Count == 0
        ? ["There is no curve to permute. Only metrics with an exact sweep have one, at the costs 0.01, 0.02, … of a domain."]
        : points.Where((_, place) => double.IsNaN(family.Heights[place])).GroupBy(point => point.Name, point => point.Cost)
            .Select(costs => $"The permutation test skips {costs.Key}"
                + (costs.First() is null ? "" : $" at {Wording.Costs([.. costs.OfType<decimal>()])}")
                + ": it is the same in every network, is fitted exactly, or lacks a value.");
}
