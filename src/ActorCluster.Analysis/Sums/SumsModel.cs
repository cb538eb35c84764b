using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>The model that sites' sums are for.</summary>
public sealed class SumsModel
{
    /// <exception cref="ModelException">It cannot be read, or sums cannot carry it.</exception>
    public SumsModel(ModelOptions options)
    {
        if (options.By is { } by)
        {
            throw new ModelException($"Sums are of one model on all rows. In place of --by {by}, export each level with --where.");
        }

        Options = options;
        Formula = Formula.Parse(options.Model);
        Term = Formula.FindTerm(options.Term);
        SiteDesign.Check(Formula);
        Summed = EqualStrength.Of(Formula);
    }

    public ModelOptions Options { get; }

    /// <summary>As it was written.</summary>
    public Formula Formula { get; }

    /// <summary>The term of interest.</summary>
    public string Term { get; }

    /// <summary>With weighted cost beside it, so that the same sums give the tests at equal strength.</summary>
    public Formula Summed { get; }

    public static string? SiteColumnOf(ModelOptions options, Formula formula) =>
        options.Site ?? formula.Columns.FirstOrDefault(name => name.Equals("site", StringComparison.OrdinalIgnoreCase));
}
