using static ActorCluster.Studies.Wording;

namespace ActorCluster.Reports;

/// <summary>The tables behind the finding: tests, sizes, and each group's mean or slope.</summary>
internal static class TestTables
{
    private const int MostLevelColumns = 8;
    private const int MostPassing = 200;

    public static void Write(ReportPage page, Findings result)
    {
        var words = TermWords.Of(result);
        string meaning = ComparisonText.Meaning(result) is { } sign ? $"The estimate of {words.Name} is {sign}." : "";
        page.Paragraph(ComparisonText.Heading(result));
        page.Table(
            Sentences(
                "Tests, with the primary outcome first. An interval is the estimate's, by the test with the larger p.",
                result.Tests.Any(row => !row.IsRobustUsed && !double.IsNaN(row.PRobust))
                    ? "A robust p in brackets rests on too few subjects, and is not used."
                    : null,
                meaning),
            TestGrids.Of(TestGrids.ByTerm(result), result.Names));
        TextGrid Again(IEnumerable<TestRow> tests) =>
            TestGrids.Of(tests.Where(row => TestGrids.Holds(row.Term, result.Term)), result.Names);
        page.Table($"The tests of {words.Name} at equal noise.", Again(result.NoiseTests), foldIfLong: true);
        page.Table(
            $"The tests of {words.Name} at equal strength: with {TestMethods.StrengthCovariates(result)} in the model.",
            Again(result.AdjustedTests),
            foldIfLong: true);
        WriteSizes(page, result, words);
        WriteSlopes(page, result, words);
        WriteMeans(page, result, words);
        WriteVariances(page, result);
        page.List(ComparisonText.Details(result).Where(sentence => sentence != meaning));
    }

    /// <summary>The regions or systems that pass, the clearest of each outcome first.</summary>
    public static void WritePassing(ReportPage page, string what, IEnumerable<TestRow> tests, string? meaning, PrintedNames names)
    {
        var rows = tests.Where(Rate.Passes).GroupBy(row => row.Outcome).SelectMany(same => same.OrderBy(row => row.P)).ToList();
        string caption = Sentences(
            $"{what} that pass at q < 0.05{(rows.Exists(row => row.PFwe is not null) ? " or family-wise" : "")}: "
                + $"{rows.Count:N0}.",
            meaning is null ? null : $"The estimate is {meaning}.",
            rows.Count > MostPassing ? $"Here are the first {MostPassing}; the folder's tables hold all." : null);
        page.Table(caption, TestGrids.Of(rows.Take(MostPassing), names), foldIfLong: true);
    }

    private static void WriteSizes(ReportPage page, Findings result, TermWords words)
    {
        var sizes = result.OfInterest().SelectMany(test => words.IsKnown ? EffectSize.Of(result, words, test) : []);
        page.Table(
            $"The size of the effect of {words.Name}. Intervals and p are the more cautious ones, and uncorrected.",
            TextGrid.Of(
                ["outcome", "effect", "estimate", "95% CI", "d", "p", "Holm's p"],
                sizes.Take(MostPassing),
                size =>
                [
                    OutcomeNames.Name(size.Outcome, result.Names), words.Meaning(size.Label, size.From), size.Value,
                    size.Interval,
                    double.IsNaN(size.Change.D) ? "" : Number(size.Change.D, "0.00"), Probability(size.Cautious.P),
                    size.HolmP >= 0 ? Probability(size.HolmP) : "",
                ]),
            foldIfLong: true);
    }

    private static void WriteVariances(ReportPage page, Findings result)
    {
        string[] groups = [.. result.Variances.Select(row => row.Group).Distinct()];
        static string Share(VarianceRow? row) => row is null ? "-" : $"{Number(100 * row.Share, "0")}%";
        page.Table(
            "Shares of the variance. That of the subjects is the intraclass correlation.",
            ["outcome", .. groups.Select(result.Names.Column)],
            groups.Length < 2 ? [] : result.Variances.GroupBy(row => row.Outcome).OrderBy(rows => !rows.Key.IsIntegral)
                .Select(string[] (rows) =>
                [
                    OutcomeNames.Name(rows.Key, result.Names),
                    .. groups.Select(group => Share(rows.FirstOrDefault(row => row.Group == group))),
                ]),
            foldIfLong: true);
    }

    private static void WriteSlopes(ReportPage page, Findings result, TermWords words) => page.Table(
        $"The slope on {words.Along} in each group.",
        ["outcome", words.FactorNames, "slope", "95% CI", "p"],
        from row in result.Details?.Slopes ?? []
        where row.Group.Length > 0
        let slope = row.Slope.With(row.Df)
        select new[]
        {
            OutcomeNames.Name(row.Outcome, result.Names), words.Group(row.Group), Rounded(slope.Value, slope.Se),
            Interval(slope.Low, slope.High, slope.Se), Probability(slope.P),
        },
        foldIfLong: true);

    private static void WriteMeans(ReportPage page, Findings result, TermWords words)
    {
        string[] levels = [.. result.Means.Select(row => row.Level).Distinct()];
        var outcomes = result.Means.GroupBy(row => row.Outcome).OrderBy(means => !means.Key.IsIntegral);
        static string Cell(MeanRow? row) => row is null ? "-" : $"{Rounded(row.Mean, row.Se)} ({Rounded(row.Se, row.Se)})";
        page.Table(
            $"Marginal means by {words.Name}, with their standard errors.",
            ["outcome", .. levels.Select(words.Group)],
            levels.Length > MostLevelColumns ? [] : outcomes.Select(string[] (means) =>
                [OutcomeNames.Name(means.Key, result.Names),
                    .. levels.Select(level => Cell(means.FirstOrDefault(row => row.Level == level)))]),
            foldIfLong: true);
    }
}
