using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>
/// Every integral tested again with weighted cost in the model. Weak networks have noisier ranks, so a difference in strength
/// alone can look like one in topology.
/// </summary>
public static class EqualStrength
{
    private const string Column = CovariateTable.WeightedCostColumn;

    /// <summary>Whether a model holds strength equal as it is written.</summary>
    public static bool IsIn(Formula formula) => formula.Columns.Contains(Column);

    /// <summary>The model that does.</summary>
    public static Formula Of(Formula formula) => IsIn(formula) ? formula : Formula.Parse($"{formula} + {Column}");

    /// <summary>The same test at equal strength. Null if it has none, or if that was skipped.</summary>
    public static TestRow? AtEqualStrength(this Findings result, TestRow test) =>
        result.AdjustedTests.FirstOrDefault(row => row.Outcome == test.Outcome && row.Term == test.Term && !double.IsNaN(row.Q));

    /// <summary>Whether a difference is still found at equal strength, in the same direction.</summary>
    public static bool Survives(this Findings result, TestRow test, double rate) =>
        result.AtEqualStrength(test) is { } adjusted && adjusted.Q < rate
        && Math.Sign(adjusted.Effect?.Estimate ?? 0) == Math.Sign(test.Effect?.Estimate ?? 0);

    /// <summary>The rows of adjusted_tests.csv. Where the larger model cannot be fitted, they say why.</summary>
    internal static TestTable Test(StudyModel study, IReadOnlyList<OutcomeValues> integrals, TestTables tables)
    {
        if (integrals.Count == 0)
        {
            return new TestTable([]);
        }

        var formula = Of(study.Model.Formula);
        try
        {
            var model = new LinearModel(formula, study.Model.Data, study.Options.References);
            return tables.OfWhole(study.Permutation?.On(model), tables.Fit(model, integrals));
        }
        catch (ModelException error)
        {
            return new TestTable(
            [
                .. from outcome in integrals
                   from term in formula.Terms
                   select TestRow.Skipped(outcome, term, study.Model.Rows.Length, error.Message),
            ]);
        }
    }
}
