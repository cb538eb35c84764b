namespace ActorCluster.Reports;

/// <summary>What the report calls found, and which outcomes it leads with.</summary>
internal static class Rate
{
    public const double Usual = TestRow.Rate;

    public static bool IsFound(this TestRow test) => test.Q < Usual;

    /// <summary>By the false discovery rate, or family-wise.</summary>
    public static bool Passes(this TestRow test) => test.IsFound() || test.PFwe <= Usual;

    /// <summary>Its t, which has a sign, or F for a term of several degrees of freedom.</summary>
    public static double Statistic(this TestRow test) => test.Effect?.T ?? test.F;

    /// <summary>The term of interest's tests of whole networks that were not skipped, with the primary outcome first.</summary>
    public static List<TestRow> OfInterest(this Findings result) =>
        [.. result.Tests.Where(row => row.Term == result.Term && !double.IsNaN(row.Q)).OrderBy(row => !row.Outcome.IsIntegral)];

    /// <summary>Verdicts in the order of how much they say of topology.</summary>
    public static int Weight(this Verdict verdict) => verdict switch
    {
        Verdict.Differs => 4,
        Verdict.Unchecked => 3,
        Verdict.Noise => 2,
        Verdict.Strength => 1,
        _ => 0,
    };

    /// <summary>The claim that says most, and of several the first. Null if there is none.</summary>
    public static Claim? Strongest(this IEnumerable<Claim> claims) => claims.MaxBy(claim => claim.Verdict.Weight());

    /// <summary>The claim about topology that says most, or else the first about anything.</summary>
    public static Claim? Leading(this List<Claim> claims) =>
        claims.Where(claim => claim.Outcome.IsIntegral).Strongest() ?? claims.Strongest();
}
