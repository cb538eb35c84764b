namespace ActorCluster.Reports;

/// <summary>Which way an effect goes, for a hub's running estimate.</summary>
public static class DirectionText
{
    /// <summary>Such as "is higher in patient than in control". Null unless the term has one degree of freedom.</summary>
    public static string? Of(Findings findings, TestRow test)
    {
        var coefficient = findings.Coefficients.FirstOrDefault(row => row.Outcome == test.Outcome && row.Term == test.Term);
        return test.Effect is { } effect && coefficient is not null
            ? TermWords.Of(findings).Direction(coefficient.Level, null, effect.Estimate)
            : null;
    }
}
