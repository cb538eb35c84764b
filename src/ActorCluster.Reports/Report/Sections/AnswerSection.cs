namespace ActorCluster.Reports;

/// <summary>The finding in plain words, its size, and the tests behind it.</summary>
internal static class AnswerSection
{
    private const double Alpha = 0.05;
    private const int MostLevelColumns = 8;

    public static void Write(ReportPage page, ReportContent content, StudyView? study)
    {
        page.Section("The answer");
        if (content.Comparison is { } result)
        {
            WriteComparison(page, result, EffectSize.Read(content.Folder, result));
        }
        else if (content.Results?.Run.Model is { } shared)
        {
            SummaryAnswer.Write(page, shared);
        }
        else if (study is not null)
        {
            page.Paragraph(Untested(study), "finding");
        }

        page.Paragraph(content.Edges is { } edges ? EdgeSection.Finding(edges) : null, "finding");
        if (study is not null)
        {
            WriteValues(page, study);
        }
    }

    private static string Untested(StudyView study) => study.Measured.Count switch
    {
        0 => "No network was measured, so there is nothing to show. The reasons are below.",
        1 => "There is one network, so nothing was compared. Weighted cost is its strength. The integrals are its topology: they "
            + "depend only on the order of its weights.",
        _ => "No model was given, so nothing was tested. To learn whether groups differ in strength, in topology or in both, run "
            + "costint compare on this folder with --model.",
    };

    private static void WriteComparison(ReportPage page, ComparisonResult result, List<EffectSize> sizes)
    {
        page.Paragraph(ComparisonText.Finding(result), "finding");
        List<TestRow> tests = [.. result.Tests.Where(row => row.Term == result.Term && row.P >= 0).OrderBy(row => row.P)];
        TestRow?[] leading = [tests.Find(row => row.Outcome.Domain is null), tests.Find(row => row.Outcome.Domain is not null)];
        page.List(leading.OfType<TestRow>().SelectMany(test => sizes.Where(size => size.Outcome == test.Outcome).Take(1)
            .Select(size => Sentence(result, test, size, isOneOfMany: tests.Count(row => row.Outcome.Domain is not null) > 1))));
        page.Paragraph(ComparisonText.Heading(result));
        page.Table("Tests. q is p corrected for the number of outcomes.", ComparisonText.Tests(result));
        WriteSizes(page, result, sizes);
        page.List(ComparisonText.Details(result).Where(line => !line.EndsWith(':')));
    }

    private static string Sentence(ComparisonResult result, TestRow test, EffectSize size, bool isOneOfMany)
    {
        string Mean(string level) => result.Means.FirstOrDefault(row => row.Outcome == size.Outcome && row.Level == level) is { } row
            ? $"{Words.Rounded(row.Mean, size.Change.Se)} in {level}" : level;
        string name = Words.Title(size.Outcome.Name) + (size.Outcome.Domain is null ? "" : $" ({Words.Costs(size.Outcome)}{(isOneOfMany ? "; the integral of least p" : "")})");
        string verdict = $"(95% confidence interval {size.Interval}; {Words.Equation("q", test.Q)}{(test.Q < Alpha ? "" : ", which chance could explain")}).";
        return size.From is null
            ? $"{name} has a slope of {size.Value} on {Words.Join(result.Term, size.To)} {verdict}"
            : $"{name} has marginal means of {Mean(size.From)} and {Mean(size.To)}"
                + $"{(test.Df1 > 1 ? ", the levels furthest apart" : "")}: a difference of {size.Value} {verdict}";
    }

    private static void WriteSizes(ReportPage page, ComparisonResult result, List<EffectSize> sizes)
    {
        if (result.Means.IsEmpty)
        {
            page.Table(
                "Slopes, for one unit of the term.",
                ["outcome", "term", "slope", "95% interval"],
                sizes.Select(string[] (size) => [Words.Name(size.Outcome), Words.Join(result.Term, size.To), size.Value, size.Interval]));
            return;
        }

        string[] all = [.. result.Means.Select(row => row.Level).Distinct()], levels = all.Length <= MostLevelColumns ? all : [];
        string Mean(EffectSize size, string level) =>
            Words.Rounded(result.Means.FirstOrDefault(row => row.Outcome == size.Outcome && row.Level == level)?.Mean ?? double.NaN, size.Change.Se);
        page.Table(
            all.Length > 2 ? "Marginal means, and their largest difference. Its interval is not corrected for being the largest."
                : "Marginal means, and their difference.",
            ["outcome", .. levels, "between", "difference", "95% interval"],
            sizes.Select(string[] (size) =>
                [Words.Name(size.Outcome), .. levels.Select(level => Mean(size, level)), $"{size.To} − {size.From}", size.Value, size.Interval]));
    }

    private static void WriteValues(ReportPage page, StudyView study)
    {
        bool isOne = study.Measured.Count == 1, isSampled = study.AllIntegrals.Exists(column => column.Errors is not null);
        string[] Row(NetworkColumn column)
        {
            var values = Average.Of(column.Values);
            double error = column.Errors is { } errors ? Math.Sqrt(Average.Of(Array.ConvertAll(errors, se => se * se)).Mean * errors.Length / values.Count) : 0;
            string unit = column.Method is null && column.Key.Name != OutcomeKey.Density && study.Run.WeightedCostUnit is { } own ? $" ({own})" : "";
            return
            [
                Words.Name(column.Key) + unit, column.Method is { } method ? Formats.OptionNames.Of(method) : "", Words.Rounded(values.Mean, 0),
                .. isOne ? [] : (string[])[Phrases.Number(values.Sd, "G2"), $"{values.Count:N0}"],
                .. isSampled ? (string[])[column.Errors is null ? "" : Phrases.Number(error, "G2")] : [],
            ];
        }

        page.Table(
            isOne ? "The network's values." : "The values over all measured networks.",
            ["outcome", "method", .. isOne ? ["value"] : (string[])["mean", "SD", "n"], .. isSampled ? (string[])["Monte Carlo se"] : []],
            study.Measured.Count == 0 ? [] : study.Strengths.Concat(study.AllIntegrals).Select(Row),
            foldIfLong: study.Comparison is not null);
    }
}
