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
    internal static TestTable Test(Sample sample, List<Outcome> integrals, Tester tester)
    {
        var formula = Of(sample.Formula);
        try
        {
            return integrals.Count == 0 ? new TestTable() : tester.Test(sample.With(formula), integrals);
        }
        catch (ModelException error)
        {
            List<TestRow> Skipped(Outcome outcome) =>
                [.. formula.Terms.Select(term => TestRow.Skipped(outcome, term, sample.Rows, error.Message))];
            var table = new TestTable();
            table.Add(integrals.ConvertAll(Skipped), sample.Term, null);
            return table;
        }
    }
}
