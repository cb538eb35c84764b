namespace ActorCluster.Statistics;

/// <summary>
/// Chooses the two nulls of a term. Rearranging is right for skewed outcomes and wrong under unequal spreads, and flipping signs
/// is the reverse, so a finding must pass both.
/// </summary>
internal static class Exchangeability
{
    // With this many clusters, flipping around the means of a fixed site is as good as fitting them again, and far quicker.
    private const int ManyClusters = 300;

    /// <summary>The rearrangements, unless most rows have nowhere to go, and then the flips.</summary>
    /// <param name="model">The model, with its roles.</param>
    /// <param name="design">Its design.</param>
    /// <param name="term">The tested term.</param>
    /// <param name="blocks">More groupings that hold rows together.</param>
    /// <exception cref="ModelException">Whole levels of two crossed groupings would have to move.</exception>
    public static IArrangements[] Of(LinearModel model, Design design, Term term, IEnumerable<Grouping> blocks)
    {
        bool IsProper(Grouping grouping) => grouping.Levels > 1 && grouping.Levels < design.Rows.Length;
        var treatment = term.Variables.Select(variable => Values(design.Fixed.Predictors[variable]))
            .Aggregate((all, next) => all.Cross(next));
        var usual = Clustering.Usual(model.Formula, model.Data, design.Rows, model.Roles);
        var site = model.Roles.Site is { } name ? Grouping.Of([name], model.Data, design.Rows) : null;
        var varyingSite = site?.IsNestedIn(treatment) == false ? site : null;
        var groupings = design.Random.Terms.Select(random => random.Grouping).Concat(blocks)
            .Concat(new[] { usual, varyingSite, design.Working.Absorbed }.OfType<Grouping>()).Where(IsProper).ToList();

        var constant = groupings.FindAll(grouping => grouping.IsNestedIn(treatment));
        var clusters = Outside(constant, usual, term);
        var rearrangements = new Rearrangements(design, treatment, clusters, groupings);

        // A term with a random slope differs between groups even without a mean effect, so those must change sign whole.
        var sloped = design.Random.Terms
            .Where(random => random.Term.Effects.Any(effect => HasSlopeFor(term, effect, random.Grouping, design)))
            .Select(random => random.Grouping).Except(constant).ToList();
        var flipped = Outside(sloped, clusters, term);
        bool isFixed = model.Formula.Fixed.Any(other => other.Variables is [var only]
            && only.Column.Equals(model.Roles.Site, StringComparison.OrdinalIgnoreCase)
            && design.Fixed.Predictors[only].IsFactor);
        bool keepsSites = isFixed && (flipped.Levels >= ManyClusters || !design.Random.Terms.IsEmpty);
        var flips = new SignFlips(design, flipped, keepsSites ? varyingSite : null);
        return rearrangements.MovesMostRows ? [rearrangements, flips] : [flips];
    }

    public static Grouping Values(Predictor predictor) =>
        predictor.IsFactor ? Grouping.Of(predictor.Name, predictor.Codes) : Grouping.Of(predictor.Name, predictor.Numbers);

    // A slope on time is also one for group:time, when each subject stays in one group.
    private static bool HasSlopeFor(Term term, Term effect, Grouping grouping, Design design) => term.Variables.All(variable =>
        effect.Columns.Contains(variable.Column) || grouping.IsNestedIn(Values(design.Fixed.Predictors[variable])));

    // The outermost of some groupings, unless the clusters already hold them all.
    private static Grouping Outside(List<Grouping> groupings, Grouping clusters, Term term)
    {
        if (groupings.TrueForAll(grouping => grouping.IsNestedIn(clusters)))
        {
            return clusters;
        }

        var outermost = groupings.MinBy(grouping => grouping.Levels)!;
        return groupings.Find(other => !other.IsNestedIn(outermost)) is { } crossed
            ? throw new ModelException(
                $"'{term.Name}' cannot be permuted: it would have to move whole levels of both {outermost.Name} and " +
                $"{crossed.Name}, which are crossed. Leave out --permutations, or one of those terms.")
            : outermost;
    }
}
