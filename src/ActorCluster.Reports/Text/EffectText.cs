using static ActorCluster.Studies.Wording;

namespace ActorCluster.Reports;

/// <summary>Which way one outcome differs and by how much or, if it was not found to, how much it still might.</summary>
internal static class EffectText
{
    public static string Of(Findings result, TestRow test, bool isFound)
    {
        var words = TermWords.Of(result);
        string name = OutcomeNames.Name(test.Outcome, result.Names);
        string verdict = result.Options.Outcome is not null ? Equation("p", test.P)
            : Equation("q", test.Q) + (!isFound && test.P < Rate.Usual ? $"; {Equation("p", test.P)} before correction" : "");
        var sizes = words.IsKnown ? EffectSize.Of(result, words, test) : [];
        var clearest = sizes.Where(size => words.Degree(size.Label) == "1").MaxBy(size => Math.Abs(size.Change.T));
        if (!isFound)
        {
            return Sentences(
                $"{name} was not found to differ ({verdict}).",
                sizes is [var only] ? $"At face value it {Direction(words, only, null)}." : null,
                sizes is [var same] ? Groups(result, words, same) : null,
                Allowed(words, sizes));
        }

        return clearest is null ? $"{name} differs ({verdict})."
            : sizes.Count == 1 ? Sentences($"{name} {Direction(words, clearest, verdict)}.", Groups(result, words, clearest))
            : Sentences(
                $"{name} differs ({verdict}).",
                $"{(words.IsCurved ? "Overall" : "Most clearly")}, it {Direction(words, clearest, OwnP(clearest))}.",
                Groups(result, words, clearest));
    }

    private static string OwnP(EffectSize size) =>
        size.HolmP >= 0 ? $"Holm's {Equation("p", size.HolmP)}" : $"uncorrected {Equation("p", size.Change.P)}";

    // A polynomial's coefficients have no unit that a reader could use.
    private static string Direction(TermWords words, EffectSize size, string? verdict)
    {
        string unit = words.Numbers.Count > 0 && words.Factors.TrueForAll(factor => factor.Reference is null) ? " a unit" : "";
        string?[] details =
        [
            double.IsNaN(size.Change.D) ? null : $"d = {Number(size.Change.D, "0.00")}",
            words.IsCurved ? null : $"95% confidence interval {size.Interval}",
            verdict,
        ];
        return words.Direction(size.Label, size.From, size.Change.Value)
            + (words.IsCurved ? "" : $", by {size.Rounded(Math.Abs(size.Change.Value))}{unit}")
            + $" ({string.Join("; ", details.OfType<string>())})";
    }

    private static string? Allowed(TermWords words, List<EffectSize> sizes)
    {
        if (sizes.MaxBy(size => size.Bound * (double.IsNaN(size.ToD) ? 1 : size.ToD)) is not { } widest)
        {
            return null;
        }

        string d = $"d = {Number(widest.Bound * widest.ToD, "0.00")}";
        string kind = words.Factors.Count == 0 ? "slope"
            : words.IsOneFactor && sizes.Count > 1 ? "difference between two levels" : "difference";
        return words.IsCurved ? $"The data still allow a trend as large as {d}."
            : $"The data still allow a {kind} as large as "
                + $"{widest.Rounded(widest.Bound)}{(double.IsNaN(widest.ToD) ? "" : $" ({d})")}.";
    }

    /// <summary>The two things that an interaction's effect is the difference of, or the ends of a curve.</summary>
    private static string? Groups(Findings result, TermWords words, EffectSize size)
    {
        var slopes = (result.Details?.Slopes ?? []).Where(row => row.Outcome == size.Outcome && row.Group.Length > 0).ToList();
        if (slopes.Count > 0)
        {
            var each = slopes.Select(row => $"{Rounded(row.Slope.Estimate, row.Slope.Se)} in {words.Group(row.Group)}");
            return $"The slope is {(slopes.Count > 4 ? List(each, 4) : And(each))}.";
        }

        if (words.IsCurved && result.Details?.Lines.Where(line => line.Outcome == size.Outcome).ToList() is [var only])
        {
            string At(LinePoint point) => $"{Rounded(point.Mean, point.Margin / 2)} at {Number(point.Number)}";
            return $"Over {words.ColumnOf(words.Numbers[0])}, the fitted curve goes from {At(only.Points[0])} to "
                + $"{At(only.Points[^1])}.";
        }

        if (words is not { Numbers: [], Factors: [{ Reference: { } control } first, { Reference: { } before }] })
        {
            return null;
        }

        string[] levels = words.Split(size.Label);
        double Mean(string group, string condition) =>
            result.Means.FirstOrDefault(row => row.Outcome == size.Outcome && row.Level == $"{group}:{condition}")?.Mean
                ?? double.NaN;
        string In(string group) => $"{size.Rounded(Mean(group, levels[1]) - Mean(group, before))} in {words.Level(first, group)}";
        return $"That difference is {In(levels[0])} and {In(control)}.";
    }
}
