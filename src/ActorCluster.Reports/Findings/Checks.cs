using static ActorCluster.Studies.Wording;

namespace ActorCluster.Reports;

/// <summary>The checks beside a finding. They are of an interaction that was found, or of the strongest verdict.</summary>
internal static class Checks
{
    public static List<Check> Of(ReportContent content, Findings result)
    {
        if (Claim.Of(result).Leading() is not { } leading)
        {
            return [.. OfInputs(content)];
        }

        var claim = InteractionText.Of(result).Claim ?? leading;
        Check?[] checks =
        [
            Robust(claim.Test),
            claim is { IsFound: true, Outcome.IsIntegral: true } ? AtEqualNoise(result, claim) : null,
            claim is { IsFound: true, Outcome.IsIntegral: true } ? AtEqualStrength(result, claim) : null,
            claim is { IsFound: true, Test.PFwe: { } p }
                ? new Check(StateOf(p <= Rate.Usual), "Permutations", $"Family-wise {Equation("p", p)}.")
                : null,
            Sites(result, leading),
            Quality(result),
        ];
        return [.. checks.OfType<Check>(), .. OfInputs(content)];
    }

    /// <summary>What any report has to own up to: missing sites, waived checks and warnings.</summary>
    public static IEnumerable<Check> OfInputs(ReportContent content)
    {
        if (content.Results?.Run.Model?.Absent is { Count: > 0 } absent)
        {
            yield return new Check(CheckState.Failed, "Every site", $"This lacks {List(absent.Select(site => site.Name))}.");
        }

        var waived = (content.Comparison?.Remarks ?? []).Concat(content.Edges?.Remarks ?? []).OfType<WaivedCheck>()
            .Aggregate(AsWritten.None, (all, remark) => all | remark.Check);
        waived |= content.Results?.Run.TiesWaived == true ? AsWritten.Ties : AsWritten.None;
        if (waived != AsWritten.None)
        {
            yield return new Check(
                CheckState.Open, "As written", $"--as-written waived {And(waived.Each().Select(OptionNames.Of))}.");
        }

        if (InputSection.WarningsOf(content).Count() is > 0 and int count)
        {
            yield return new Check(CheckState.Open, Count(count, "warning"), "See What went in.");
        }
    }

    private static CheckState StateOf(bool isPassed) => isPassed ? CheckState.Passed : CheckState.Failed;

    private static Check Robust(TestRow test) => !test.IsRobustUsed
        ? new Check(CheckState.Open, "Robust test", CaveatText.NoRobustTest(test))
        : new Check(
            StateOf(!CaveatText.FailsOnlyRobust(test)),
            "Robust test",
            $"{Equation("p", test.PRobust)}, beside the model's {Equation("p", test.P)}.");

    private static Check AtEqualNoise(Findings result, Claim claim) =>
        claim.Verdict is Verdict.Differs or Verdict.Noise && Claim.Beside(claim.Test, result.NoiseTests) is { } test
            ? new Check(StateOf(claim.Verdict == Verdict.Differs), "At equal noise", Again(claim.Test, test))
            : new Check(CheckState.Open, "At equal noise", "Not tested.");

    private static Check AtEqualStrength(Findings result, Claim claim)
    {
        if (Claim.Beside(claim.Test, result.AdjustedTests) is not { } test)
        {
            return new Check(CheckState.Open, "At equal strength", "Not tested.");
        }

        bool holds = Claim.Agree(claim.Test, test) && claim.Verdict != Verdict.Strength;
        return new Check(StateOf(holds), "At equal strength", Again(claim.Test, test));
    }

    private static string Again(TestRow plain, TestRow test) => (plain.Effect, test.Effect) is ({ } before, { } after)
        ? $"d goes from {Number(before.D, "0.00")} to {Number(after.D, "0.00")}, {Equation("q", test.Q)}."
        : $"F goes from {Number(plain.F, "0.0")} to {Number(test.F, "0.0")}, {Equation("q", test.Q)}.";

    private static Check? Sites(Findings result, Claim claim)
    {
        if (PlaceText.PooledOf(result, claim) is not { Pooled: var pooled } effect)
        {
            return null;
        }

        return new Check(
            StateOf(pooled.QP >= Rate.Usual && !PlaceText.Contradict(result, claim.Test, effect)),
            "Sites agree",
            $"Pooled over {effect.Sites.Length}, {Equation("p", pooled.P)}; I² = {Number(pooled.I2, "0")}%.");
    }

    private static Check? Quality(Findings result)
    {
        var tested = result.QualityTests.Where(row => !double.IsNaN(row.P)).ToList();
        var differing = CaveatText.Differing(result).ToList();
        string Name(TestRow row) => OutcomeNames.Lower(row.Outcome.Name);
        var named = differing.DistinctBy(Name).Select(row => $"{Name(row)} ({Equation("p", row.CautiousP)})");
        return tested.Count == 0 ? null : new Check(
            StateOf(differing.Count == 0),
            "Scans alike",
            differing.Count == 0
                ? $"No difference was found in {And(tested.Select(Name).Distinct())}."
                : $"They differ in {And(named)}.");
    }
}
