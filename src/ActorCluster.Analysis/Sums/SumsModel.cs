using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>The model that sites' sums are for.</summary>
public sealed class SumsModel
{
    /// <param name="carried">Those of <see cref="Checking"/> that a site sums too. Other names are ignored.</param>
    /// <exception cref="ModelException">It cannot be read, or sums cannot carry it.</exception>
    public SumsModel(ModelOptions options, params IEnumerable<string> carried)
    {
        if (options.By is { } by)
        {
            throw new ModelException($"Sums are of one model. In place of --by {by}, export each level with --where.");
        }

        Options = options;
        Formula = Formula.Parse(options.Model);
        Term = Formula.FindTerm(options.Term);
        SiteDesign.Check(Formula);
        Carried = [.. Checking(hasSeries: false).Union(Checking(hasSeries: true)).Intersect(carried)];
        Summed = EqualStrength.Of(Guarded);
    }

    public ModelOptions Options { get; }

    /// <summary>As it was written.</summary>
    public Formula Formula { get; }

    /// <summary>The term of interest.</summary>
    public string Term { get; }

    /// <summary>With weighted cost and the carried columns, so that the same sums give the tests that check it.</summary>
    public Formula Summed { get; }

    internal ImmutableArray<string> Carried { get; }

    /// <summary>With the carried columns, whose cells the rule on small cells guards as it does the model's.</summary>
    internal Formula Guarded => Carried.Aggregate(Formula, (formula, column) => formula.Plus(column));

    /// <summary>What the checks at equal noise or strength need. Motion is a covariate, so it leaves only if named.</summary>
    internal IEnumerable<string> Checking(bool hasSeries) =>
        new[] { hasSeries ? EqualNoise.SetColumn : QualityColumns.Timepoints, Options.Motion }.OfType<string>();

    /// <summary>The models that will be tested, for each of which a site makes a robust fit.</summary>
    /// <param name="sets">The site's sets of equal noise. One set changes nothing within the site.</param>
    internal Formula[] Tested(int sets) =>
    [
        .. new[]
        {
            Formula,
            Carried.Contains(EqualNoise.SetColumn) ? EqualStrength.Of(Formula) : Summed,
            sets > 1 ? Formula.Plus(EqualNoise.SetColumn) : Formula,
        }.Distinct(),
    ];

    public static string? SiteColumnOf(ModelOptions options, Formula formula) =>
        ColumnRoles.Of(formula.Columns, site: options.Site).Site;
}
