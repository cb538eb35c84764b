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

/// <summary>Reads one test's fate at equal strength from the findings.</summary>
public static class AdjustedTests
{
    /// <summary>The same test at equal strength. Null if it has none, or if that was skipped.</summary>
    public static TestRow? AtEqualStrength(this Findings result, TestRow test) =>
        result.AdjustedTests.FirstOrDefault(row => row.Outcome == test.Outcome && row.Term == test.Term && !double.IsNaN(row.Q));

    /// <summary>Whether a difference is still found at equal strength, in the same direction.</summary>
    public static bool Survives(this Findings result, TestRow test, double rate) =>
        result.AtEqualStrength(test) is { } adjusted && adjusted.Q < rate
        && Math.Sign(adjusted.Effect?.Estimate ?? 0) == Math.Sign(test.Effect?.Estimate ?? 0);
}
