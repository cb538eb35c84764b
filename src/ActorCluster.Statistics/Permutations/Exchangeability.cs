using MathNet.Numerics;

namespace ActorCluster.Statistics;

/// <summary>
/// Which rearrangements of the rows leave a design's distribution the same when a term has no effect. A grouping in which the
/// term varies keeps its rows. One in which it is constant moves whole, and trades places only with one of the same shape.
/// A term with a random slope differs between groups even without a mean effect, so there whole groups change sign instead.
/// </summary>
internal sealed class Exchangeability
{
    // Sets of units that may trade places. A unit lists its rows in the order in which they match another's.
    private readonly int[][][] classes = [];
    private readonly Grouping? flipped;

    public Exchangeability(Design design, Term term, IEnumerable<Grouping> blocks)
    {
        int count = design.Rows.Length;
        var treatment = term.Variables.Select(variable => Values(design.Fixed.Predictors[variable]))
            .Aggregate((all, next) => all.Cross(next));
        var groupings = design.Random.Terms.Select(random => random.Grouping).Concat(blocks)
            .Where(grouping => grouping.Levels > 1 && grouping.Levels < count).DistinctBy(grouping => grouping.Name).ToList();
        var between = groupings.Where(grouping => grouping.IsNestedIn(treatment)).OrderBy(grouping => grouping.Levels).ToList();
        var within = groupings.Except(between).ToList();
        var sloped = design.Random.Terms.Where(random => within.Exists(grouping => grouping.Name == random.Grouping.Name))
            .Where(random => random.Term.Effects.Any(effect => HasSlopeFor(term, effect, random.Grouping, design)))
            .Select(random => random.Grouping).OrderBy(grouping => grouping.Levels).ToList();
        if (sloped.Count > 0)
        {
            flipped = Outermost(sloped, term);
            Description = $"flipping the sign of each {flipped.Name}";
            KeepsCovariance = design.Random.Terms.All(random => random.Grouping.IsNestedIn(flipped));
            LogArrangements = (flipped.Levels - 1) * Math.Log(2);
            return;
        }

        var unit = between.Count > 0 ? Outermost(between, term) : Grouping.Of("", Enumerable.Range(0, count));
        var strata = within.Aggregate(Grouping.Of("", new int[count]), (all, next) => all.Cross(next));
        var factors = design.Fixed.Predictors.Values.Where(predictor => predictor.IsFactor).ToList();
        classes =
        [
            .. Enumerable.Range(0, count).GroupBy(row => unit.Codes[row])
                .Select(rows => Align(rows, strata, between, factors))
                .GroupBy(rows => Shape(rows, strata, between), (_, units) => units.ToArray()),
        ];
        string moved = between.Count > 0 ? $"each {unit.Name} whole" : within.Count > 0 ? "rows" : "rows freely";
        string limits = within.Count > 0 ? $" within {string.Join(" and ", within.Select(grouping => grouping.Name))}" : "";
        Description = $"moving {moved}{limits}";
        KeepsCovariance = design.Random.Terms.All(random => random.Term.Effects is [{ Variables: [] }]);
        LogArrangements = classes.Sum(units => SpecialFunctions.FactorialLn(units.Length)
            - units.CountBy(rows => treatment.Codes[rows[0]]).Sum(alike => SpecialFunctions.FactorialLn(alike.Value)));
    }

    public string Description { get; }

    /// <summary>The logarithm of the number of ways to deal the term's values out.</summary>
    public double LogArrangements { get; }

    /// <summary>Whether the rows' covariance is the same after any arrangement, whatever the variances are.</summary>
    public bool KeepsCovariance { get; }

    /// <summary>The sets of rows that can take each other's places. Null if signs change instead.</summary>
    public Grouping? Orbits()
    {
        var heads = classes.SelectMany(units => units.SelectMany(rows => rows.Zip(units[0])));
        return flipped is null ? Grouping.Of("", heads.OrderBy(row => row.First).Select(row => row.Second)) : null;
    }

    /// <summary>For each row, the row whose residual it takes, and with which sign.</summary>
    public (int[] Sources, double[] Signs) Draw(int rows, SplitMix random)
    {
        int[] sources = [.. Enumerable.Range(0, rows)];
        foreach (var units in classes)
        {
            int[][] shuffled = [.. units];
            for (int unit = 0; unit < units.Length; unit++)
            {
                int other = unit + random.Next(units.Length - unit);
                (shuffled[unit], shuffled[other]) = (shuffled[other], shuffled[unit]);
                for (int place = 0; place < units[unit].Length; place++)
                {
                    sources[units[unit][place]] = shuffled[unit][place];
                }
            }
        }

        double[] signs = [.. Enumerable.Range(0, flipped?.Levels ?? 0).Select(_ => (2.0 * random.Next(2)) - 1)];
        return (sources, Array.ConvertAll(sources, row => flipped is null ? 1 : signs[flipped.Codes[row]]));
    }

    private static Grouping Values(Predictor predictor) =>
        predictor.IsFactor ? Grouping.Of(predictor.Name, predictor.Codes) : Grouping.Of(predictor.Name, predictor.Numbers);

    // A slope on time is also one for group:time, when each subject stays in one group.
    private static bool HasSlopeFor(Term term, Term effect, Grouping grouping, Design design) => term.Variables.All(variable =>
        effect.Columns.Contains(variable.Column) || grouping.IsNestedIn(Values(design.Fixed.Predictors[variable])));

    private static Grouping Outermost(List<Grouping> groupings, Term term) =>
        groupings.Find(other => !other.IsNestedIn(groupings[0])) is { } crossed
            ? throw new ModelException(
                $"'{term.Name}' cannot be permuted: it would have to move whole levels of both {groupings[0].Name} and " +
                $"{crossed.Name}, which are crossed. Leave out --permutations, or one of those terms.")
            : groupings[0];

    // Inner groups stay together, and like conditions meet.
    private static int[] Align(IEnumerable<int> rows, Grouping strata, List<Grouping> between, List<Predictor> factors)
    {
        var ordered = rows.OrderBy(row => strata.Codes[row]);
        foreach (var inner in between.Skip(1))
        {
            var sizes = rows.CountBy(row => inner.Codes[row]).ToDictionary();
            ordered = ordered.ThenBy(row => (sizes[inner.Codes[row]], inner.Codes[row]));
        }

        return [.. factors.Aggregate(ordered, (sorted, factor) => sorted.ThenBy(row => factor.Codes[row]))];
    }

    private static string Shape(int[] rows, Grouping strata, List<Grouping> between) => string.Join(
        ',', between.SelectMany(inner => Grouping.Of("", rows.Select(row => inner.Codes[row])).Codes)
            .Concat(rows.Select(row => strata.Codes[row])));
}
