using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>
/// The model that tests every integral again with weighted cost beside it. Weak networks have noisier ranks, so a difference in
/// strength alone can look like one in topology.
/// </summary>
public sealed class EqualStrength
{
    private const string Column = CovariateTable.WeightedCostColumn;

    internal EqualStrength(Sample sample, bool hasSeries)
    {
        // Matrices cannot be made equally noisy, so what is known of their noise is held equal too.
        string?[] ofNoise = hasSeries ? [] : [QualityColumns.Timepoints, sample.MotionColumn];
        Covariates = [Column, .. ofNoise.OfType<string>().Where(sample.Varies)];
        Varies = Covariates.Any(sample.Varies);
    }

    internal ImmutableArray<string> Covariates { get; }

    /// <summary>False if the networks are equal in all of those as they are.</summary>
    internal bool Varies { get; }

    /// <summary>Whether a model holds strength equal as it is written.</summary>
    public static bool IsIn(Formula formula) => formula.Columns.Contains(Column);

    /// <summary>The model that does.</summary>
    public static Formula Of(Formula formula) => formula.Plus(Column);

    internal Formula ModelOf(Sample sample)
    {
        var formula = Of(sample.Formula);
        foreach (string column in Covariates.Skip(1).Where(sample.Varies))
        {
            formula = AddsAnything(sample, formula, column) ? formula.Plus(column) : formula;
        }

        return formula;
    }

    // Scan length often follows the site. It is then held equal already, unless it follows the term of interest itself.
    private static bool AddsAnything(Sample sample, Formula formula, string column)
    {
        try
        {
            sample.With(sample.Formula.ColumnsOf(sample.Term).Aggregate(formula.Plus(column), (rest, own) => rest.Within(own)));
            return true;
        }
        catch (ModelException)
        {
            return false;
        }
    }
}
