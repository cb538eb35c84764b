namespace ActorCluster.Reports;

/// <summary>The one error rate at which the report calls anything found.</summary>
internal static class Rate
{
    public const double Usual = 0.05;

    public static bool IsFound(this TestRow test) => test.Q < Usual;

    /// <summary>By the false discovery rate, or family-wise.</summary>
    public static bool Passes(this TestRow test) => test.IsFound() || test.PFwe <= Usual;

    /// <summary>Its t, which has a sign, or F for a term of several degrees of freedom.</summary>
    public static double Statistic(this TestRow test) => test.Effect?.T ?? test.F;

    /// <summary>The term of interest's tests of whole networks, less those that were skipped.</summary>
    public static List<TestRow> OfInterest(this Findings result) =>
        [.. result.Tests.Where(row => row.Term == result.Term && !double.IsNaN(row.Q))];

    /// <summary>The clearest test of strength, then that of topology.</summary>
    public static List<TestRow> Leading(this Findings result) =>
    [
        .. result.OfInterest().GroupBy(row => row.Outcome.Domain is not null).OrderBy(kind => kind.Key)
            .Select(kind => kind.MinBy(row => row.P)!),
    ];
}
