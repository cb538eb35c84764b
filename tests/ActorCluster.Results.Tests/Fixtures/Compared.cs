namespace ActorCluster.Results.Tests;

internal static class Compared
{
    /// <summary>Tests a result folder, and writes the tests into it.</summary>
    public static Findings Run(string folder, ModelOptions options, LateCovariates? late = null)
    {
        var results = ResultFolder.Open(folder);
        var model = OutcomeColumns.ModelOf(results, options, late);
        var result = Comparison.Run(new RowSample(model), OutcomeColumns.Of(results, options), AnalysisHost.Silent);
        ComparisonTables.Write(folder, result);
        return result;
    }
}
