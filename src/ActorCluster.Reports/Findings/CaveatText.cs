using static ActorCluster.Studies.Wording;

namespace ActorCluster.Reports;

/// <summary>The finding's last lines: what it leaves open, and what in the data could have made it.</summary>
internal static class CaveatText
{
    private const int MostNamed = 3;

    public static string Open(Findings result, List<Claim> claims)
    {
        var robustOnly = claims.Where(claim => claim.Pooled is null && FailsOnlyRobust(claim.Test)).ToList();
        var leading = claims.Leading()!;
        bool isUnchecked = claims.Exists(claim => claim.Verdict == Verdict.Unchecked)
            || result.NodalTests.Concat(result.SystemTests).Any(row => Claim.VerdictOf(result, row) == Verdict.Unchecked);
        return Sentences(
            isUnchecked ? Unchecked(result) : null,
            robustOnly.Count == 0 ? null
                : $"Only the robust test fails for {List(robustOnly.Select(claim => BothTests(result, claim.Test)), MostNamed)}: "
                    + "the model's variances may be wrong, or the study too small to tell.",
            claims.Exists(claim => claim.IsFound) && !leading.Test.IsRobustUsed ? NoRobustTest(leading.Test) : null,
            leading.IsFound ? null : NoProof);
    }

    public static string Quality(Findings result, Claim leading)
    {
        string[] differing = [.. Differing(result).Select(row => OutcomeNames.Lower(row.Outcome.Name)).Distinct()];
        var motion = result.Motion?.Integrals.FirstOrDefault(each => each.Outcome == leading.Outcome && each.P < Rate.Usual);
        return Sentences(
            differing.Length == 0 ? null
                : $"{FindingText.Capital(And(differing))} differ{(differing.Length == 1 ? "s" : "")} with "
                    + $"{result.Names.Term(result.Term)}.",
            motion is null ? null
                : $"{OutcomeNames.Title(motion.Outcome.Name)} correlates with motion (r = {Number(motion.R, "0.00")}).",
            result.Remarks.Any(remark => remark is PathsInPieces)
                ? "Path length comes from graphs in pieces, which can shorten it; --connect avoids that."
                : null);
    }

    /// <summary>The properties of the scans that differ with the term of interest.</summary>
    public static IEnumerable<TestRow> Differing(Findings result) => result.QualityTests.Where(row => row.CautiousP < Rate.Usual);

    public static bool FailsOnlyRobust(TestRow test) => test.P < Rate.Usual && test.CautiousP >= Rate.Usual;

    public static string NoRobustTest(TestRow test) => test.Robust is null
        ? "There is no robust test, so the result rests on the model's variances."
        : "Too few subjects were there to check the model's variances by the robust test.";

    /// <summary>What was not ruled out, and what would settle it.</summary>
    public static string Unchecked(Findings result) => "Shorter or noisier scans could give the same result. " + Remedy(result);

    public static string Remedy(Findings result) => result.NoiseCheck switch
    {
        _ when result.Tests.All(row => row.Verdict is null) => "To settle it, run the study's time series with this release.",
        NoiseCheck.ConstantWithinSets =>
            "The groups were brought to equal noise apart; to settle it, run their time series together.",
        NoiseCheck.NoSeries => "To settle it, run the time series, which are tested at equal noise by default.",
        NoiseCheck.Tested when Claim.RestOnPooled(result) => "To settle it, add the site to the model.",
        _ => "It could not be tested at equal noise, as noise_tests.csv says; a simpler model may settle it.",
    };

    public static string BothTests(Findings result, TestRow test) =>
        $"{OutcomeNames.Short(test.Outcome, result)} ({Equation("p", test.P)}, robust {Equation("p", test.PRobust)})";
}
