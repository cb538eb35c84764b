using MathNet.Numerics;

namespace ActorCluster.Statistics;

/// <summary>
/// Freedman and Lane's null. Rows lie in a tree: families, say, then subjects, then visits. At each depth where the term differs
/// between siblings, those of one shape trade places. So rows move within clusters where the term varies within them, whole
/// clusters move where it varies between them, and both move where it does both. A grouping outside the tree, such as the site,
/// is part of the shape, so nothing leaves it.
/// </summary>
internal sealed class Rearrangements : IArrangements
{
    private readonly Grouping treatment;
    private readonly List<Grouping> tree;
    private readonly Grouping strata;
    private readonly int[] ranks;
    private readonly Dictionary<string, int> labels = [];

    // By depth, the sets of siblings that have one shape.
    private readonly List<Unit[]>[] siblings;
    private readonly Unit[][] traded;

    /// <param name="design">The design.</param>
    /// <param name="treatment">The term's values.</param>
    /// <param name="clusters">The top of the tree.</param>
    /// <param name="groupings">All that holds rows together.</param>
    public Rearrangements(Design design, Grouping treatment, Grouping clusters, IReadOnlyList<Grouping> groupings)
    {
        this.treatment = treatment;
        int[] rows = [.. Enumerable.Range(0, design.Rows.Length)];
        ranks = Ranks(design);
        var inside = groupings.Where(grouping => grouping.IsNestedIn(clusters)).ToList();
        var outside = groupings.Except(inside).DistinctBy(grouping => grouping.Name).ToList();
        tree = Nested([clusters, .. inside.OrderBy(grouping => !grouping.IsNestedIn(treatment)), Grouping.Of("row", rows)]);
        strata = inside.Where(grouping => !tree.Exists(known => IsSame(known, grouping)))
            .Select(grouping => NumberedWithin(grouping, clusters)).Concat(outside)
            .Aggregate(Grouping.Of("", new int[rows.Length]), (all, next) => all.Cross(next));
        siblings = [.. tree.Select(_ => new List<Unit[]>())];
        Build(rows, depth: 0);

        int[] depths = [.. Enumerable.Range(0, tree.Count).Where(depth => siblings[depth].Exists(Differ))];
        traded = [.. depths.SelectMany(depth => siblings[depth])];
        Description = "moving " + string.Join(", ", depths.Select(depth => Describe(depth, outside)));
        KeepsCovariance = design.Random.Terms.All(random => random.Term.Effects is [{ Variables: [] }]);
        LogCount = traded.Sum(units => SpecialFunctions.FactorialLn(units.Length)
            - units.CountBy(unit => unit.Treatments).Sum(alike => SpecialFunctions.FactorialLn(alike.Value)));
        Orbits = FindOrbits();
    }

    public string Description { get; }

    public double LogCount { get; }

    public bool KeepsCovariance { get; }

    public Grouping Orbits { get; }

    /// <summary>
    /// False if, for example, the term is constant in sites of unequal sizes. This null could then find nothing.
    /// </summary>
    public bool MovesMostRows => 2 * Orbits.Sizes().Count(size => size == 1) <= ranks.Length;

    public Arrangement Draw(SplitMix random)
    {
        int[] sources = [.. Enumerable.Range(0, ranks.Length)];
        foreach (var units in traded)
        {
            for (int unit = 0; unit < units.Length - 1; unit++)
            {
                var (here, there) = (units[unit].Rows, units[unit + random.Next(units.Length - unit)].Rows);
                for (int place = 0; place < here.Length; place++)
                {
                    (sources[here[place]], sources[there[place]]) = (sources[there[place]], sources[here[place]]);
                }
            }
        }

        return new Arrangement(sources, Array.ConvertAll(sources, _ => 1.0));
    }

    public double[] Untouched(ReadOnlySpan<double> residuals) => new double[residuals.Length];

    public (double[] Moving, double[]? Untouched) Split(double[] axis) => (axis, null);

    private static bool Differ(Unit[] units) => Array.Exists(units, unit => unit.Treatments != units[0].Treatments);

    private static bool IsSame(Grouping one, Grouping other) => one.Levels == other.Levels && one.IsNestedIn(other);

    // Takes each grouping that holds, or lies within, each that was taken before it.
    private static List<Grouping> Nested(IEnumerable<Grouping> groupings)
    {
        List<Grouping> taken = [];
        foreach (var grouping in groupings)
        {
            if (taken.TrueForAll(other => other.IsNestedIn(grouping) != grouping.IsNestedIn(other)))
            {
                taken.Add(grouping);
            }
        }

        return [.. taken.OrderBy(grouping => grouping.Levels)];
    }

    // Each row's place in the order of its covariates, so that like conditions meet when clusters trade places.
    private static int[] Ranks(Design design)
    {
        var sorted = Enumerable.Range(0, design.Rows.Length).OrderBy(_ => 0);
        foreach (var predictor in design.Fixed.Predictors.Values.OrderBy(predictor => !predictor.IsFactor))
        {
            sorted = sorted.ThenBy(row => predictor.IsFactor ? predictor.Codes[row] : predictor.Numbers[row]);
        }

        return [.. sorted.Index().OrderBy(each => each.Item).Select(each => each.Index)];
    }

    private Grouping NumberedWithin(Grouping grouping, Grouping clusters)
    {
        var codes = new int[ranks.Length];
        foreach (int[] rows in clusters.Members().Select(rows => rows.OrderBy(row => ranks[row]).ToArray()))
        {
            foreach (var (row, code) in rows.Zip(Grouping.Of("", rows.Select(row => grouping.Codes[row])).Codes))
            {
                codes[row] = code;
            }
        }

        return Grouping.Of(grouping.Name, codes);
    }

    private Unit Build(int[] rows, int depth)
    {
        if (depth == tree.Count)
        {
            return new Unit(rows, strata.Codes[rows[0]], treatment.Codes[rows[0]]);
        }

        var children = rows.GroupBy(row => tree[depth].Codes[row], (_, own) => Build([.. own], depth + 1))
            .OrderBy(child => child.Shape).ThenBy(child => ranks[child.Rows[0]]).ToList();
        siblings[depth].AddRange(children.GroupBy(child => child.Shape, (_, alike) => alike.ToArray()));
        return new Unit(
            [.. children.SelectMany(child => child.Rows)],
            Label(children.Select(child => child.Shape)),
            Label(children.Select(child => child.Treatments).Order()));
    }

    private int Label(IEnumerable<int> parts)
    {
        string key = string.Join(' ', parts);
        labels.TryAdd(key, labels.Count);
        return labels[key];
    }

    private string Describe(int depth, List<Grouping> outside)
    {
        string moved = depth == tree.Count - 1 ? "rows" : $"each {tree[depth].Name} whole";
        var limits = depth == 0 ? outside : [tree[depth - 1], .. outside.Where(other => !tree[0].IsNestedIn(other))];
        return limits.Count > 0 ? $"{moved} within {string.Join(" and ", limits.Select(grouping => grouping.Name))}"
            : tree.Count == 1 ? "rows freely" : moved;
    }

    // From the rows up, each row takes the label of the row that it meets in the first of its siblings.
    private Grouping FindOrbits()
    {
        int[] heads = [.. Enumerable.Range(0, ranks.Length)];
        foreach (var units in Enumerable.Reverse(traded))
        {
            foreach (var (row, first) in units.SelectMany(unit => unit.Rows.Zip(units[0].Rows)))
            {
                heads[row] = heads[first];
            }
        }

        return Grouping.Of("", heads);
    }

    /// <summary>A cluster, a group within one, or a row.</summary>
    /// <param name="Rows">In the order in which they match those of another of its shape.</param>
    /// <param name="Shape">Equal for those that may trade places.</param>
    /// <param name="Treatments">Equal for those that hold the same values of the term.</param>
    private sealed record Unit(int[] Rows, int Shape, int Treatments);
}
