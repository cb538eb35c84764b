using static ActorCluster.Studies.Wording;

namespace ActorCluster.Reports;

/// <summary>Which way one outcome differs and by how much or, if it was not found to, how much it still might.</summary>
internal static class EffectText
{
    public static string Of(Findings result, Claim claim)
    {
        var (words, test) = (TermWords.Of(result), claim.Test);
        string name = OutcomeNames.Name(test.Outcome, result.Names);
        string q =
            result.Options.Outcome is not null && claim.Q == test.CautiousP ? Equation("p", claim.Q) : Equation("q", claim.Q);
        if (claim.Pooled is { } pooled)
        {
            return OfPooled(name, words, pooled, claim.Q);
        }

        var sizes = words.IsKnown ? EffectSize.Of(result, words, test) : [];
        if (!claim.IsFound)
        {
            string face = sizes is [var only] && !words.IsCurved
                ? $": {words.Meaning(only.Label, only.From)} is {only.Value} (95% CI {only.Interval})"
                : "";
            string before = test.CautiousP < Rate.Usual ? $" ({Equation("p", test.CautiousP)} before correction)" : "";
            return Sentences($"{name} was not found to differ{face}, {q}{before}.", Allowed(words, sizes));
        }

        // Only what has passed its checks is said to be so.
        string subject = claim.Verdict == Verdict.Differs ? name
            : $"As measured, {OutcomeNames.InSentence(test.Outcome, result.Names)}";
        var clearest = sizes.Where(size => words.Degree(size.Label) == "1").MaxBy(size => Math.Abs(size.Cautious.T));
        string found = claim.Verdict == Verdict.Differs ? "differs" : "varies";
        string size = clearest is null ? $"{subject} {found} ({q})."
            : sizes.Count == 1 ? $"{subject} {Direction(words, clearest, q)}."
            : $"{subject} {found} ({q}). {(words.IsCurved ? "Overall" : "Most clearly")}, it "
                + $"{Direction(words, clearest, OwnP(clearest))}.";
        return Sentences(size, clearest is null ? null : Groups(result, words, clearest), Checked(result, claim));
    }

    /// <summary>An interaction's effect in each of the groups that it compares, or its size if those are not known.</summary>
    /// <param name="own">The term whose effect it is.</param>
    public static string? ByGroup(Findings result, TestRow test, string own)
    {
        var words = TermWords.Of(result);
        if (!words.IsKnown || EffectSize.Of(result, words, test).MaxBy(size => Math.Abs(size.Cautious.T)) is not { } size)
        {
            return null;
        }

        return Groups(result, words, size, own) ?? $"It {Direction(words, size, verdict: null)}.";
    }

    /// <summary>Such as "autism minus control is 0.012 (95% CI 0.003 to 0.021)".</summary>
    public static string OfPooled(TermWords words, PooledEffect effect) =>
        $"{words.Meaning(effect.Level)} is {Rounded(effect.Pooled.Estimate, effect.Pooled.Se)} "
        + $"(95% CI {TestGrids.IntervalOf(effect)})";

    public static string OfPooled(string name, TermWords words, PooledEffect effect, double q)
    {
        var (pooled, over) = (effect.Pooled, $"Pooled over {Count(effect.Sites.Length, "site")}");
        double size = Math.Abs(pooled.Estimate);
        return q < Rate.Usual
            ? $"{name} {words.Direction(effect.Level, null, pooled.Estimate)}, by {Rounded(size, pooled.Se)} (95% CI "
                + $"{Interval(size - pooled.Margin, size + pooled.Margin, pooled.Se)}). {over}, {Equation("q", q)}."
            : $"{name} was not found to differ. {over}, {OfPooled(words, effect)}, {Equation("q", q)}.";
    }

    private static string? Checked(Findings result, Claim claim)
    {
        bool isByNoise = claim.Verdict is Verdict.Differs or Verdict.Noise;
        if (Claim.Beside(claim.Test, isByNoise ? result.NoiseTests : result.AdjustedTests) is not { } test)
        {
            return null;
        }

        string fate = claim.Verdict is Verdict.Differs or Verdict.Unchecked ? "holds"
            : test.IsFound() ? "turns the other way" : "is not found";
        return $"That {fate} at equal {(isByNoise ? "noise" : "strength")} ({Equation("q", test.Q)}).";
    }

    private static string OwnP(EffectSize size) =>
        size.HolmP >= 0 ? $"Holm's {Equation("p", size.HolmP)}" : $"uncorrected {Equation("p", size.Cautious.P)}";

    // A polynomial's coefficients have no unit that a reader could use.
    private static string Direction(TermWords words, EffectSize size, string? verdict)
    {
        string unit = words.Numbers.Count > 0 && words.Factors.TrueForAll(factor => factor.Reference is null) ? " a unit" : "";
        string by =
            words.IsCurved ? "" : $", by {size.Rounded(Math.Abs(size.Change.Value))}{unit} (95% CI {size.IntervalOfSize})";
        string details = Commas(double.IsNaN(size.Change.D) ? null : $"d = {Number(size.Change.D, "0.00")}", verdict);
        return words.Direction(size.Label, size.From, size.Change.Value) + by + (details.Length == 0 ? "" : $"; {details}");
    }

    private static string? Allowed(TermWords words, List<EffectSize> sizes)
    {
        if (sizes.MaxBy(size => size.Bound * (double.IsNaN(size.ToD) ? 1 : size.ToD)) is not { } widest)
        {
            return null;
        }

        string d = $"{Number(widest.Bound * widest.ToD, "0.00")} standard deviations";
        string kind = words.Factors.Count == 0 ? "slope"
            : words.IsOneFactor && sizes.Count > 1 ? "difference between two levels" : "difference";
        return words.IsCurved ? $"The data still allow a trend as large as {d}."
            : $"The data still allow a {kind} as large as "
                + $"{widest.Rounded(widest.Bound)}{(double.IsNaN(widest.ToD) ? "" : $" ({d})")}.";
    }

    /// <summary>The two things that an interaction's effect is the difference of, or the ends of a curve.</summary>
    /// <param name="own">The term whose effect to give. Null goes on from a sentence that has named it.</param>
    private static string? Groups(Findings result, TermWords words, EffectSize size, string? own = null)
    {
        var slopes = (result.Details?.Slopes ?? []).Where(row => row.Outcome == size.Outcome && row.Group.Length > 0).ToList();
        if (slopes.Count > 0)
        {
            var each = slopes.Select(row => $"{Rounded(row.Slope.Estimate, row.Slope.Se)} in {words.Group(row.Group)}");
            return $"The slope{(own is null ? "" : $" on {words.Along}")} is {(slopes.Count > 4 ? List(each, 4) : And(each))}.";
        }

        if (words.IsCurved && result.Details?.Lines.Where(line => line.Outcome == size.Outcome).ToList() is [var only])
        {
            string At(LinePoint point) => $"{Rounded(point.Mean, point.Margin / 2)} at {Number(point.Number)}";
            return $"Over {words.ColumnOf(words.Numbers[0])}, the fitted curve goes from {At(only.Points[0])} to "
                + $"{At(only.Points[^1])}.";
        }

        if (words is not { Numbers: [], Factors: [{ Reference: not null }, { Reference: not null }] })
        {
            return null;
        }

        // One factor makes the difference, and the other the groups in which it is taken.
        int differs = words.Factors[0].Name == own ? 0 : 1;
        var (factor, grouping) = (words.Factors[differs], words.Factors[1 - differs]);
        string[] levels = words.Split(size.Label);
        double Mean(string level, string group)
        {
            string cell = differs == 0 ? $"{level}:{group}" : $"{group}:{level}";
            return result.Means.FirstOrDefault(row => row.Outcome == size.Outcome && row.Level == cell)?.Mean ?? double.NaN;
        }

        string In(string group) =>
            $"{size.Rounded(Mean(levels[differs], group) - Mean(factor.Reference!, group))} in {words.Level(grouping, group)}";
        string difference = own is null ? "That difference"
            : $"The difference {words.Level(factor, levels[differs])} minus {words.Level(factor, factor.Reference!)}";
        return $"{difference} is {In(levels[1 - differs])} and {In(grouping.Reference!)}.";
    }
}
