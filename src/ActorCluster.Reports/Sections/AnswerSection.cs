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
            WriteComparison(page, result, EffectSize.Of(result));
        }
        else if (content.Results?.Run.Model is { } shared)
        {
            SummaryAnswer.Write(page, shared);
        }
        else if (study is not null)
        {
            page.Paragraph(Untested(study), "finding");
        }

        page.Paragraph(content.Edges is { } edges ? EdgeText.Finding(edges) : null, "finding");
        if (study is not null)
        {
            WriteValues(page, study);
        }
    }

    private static string Untested(StudyView study) => study.Measured.Count switch
    {
        0 => "No network was measured, so there is nothing to show. The reasons are below.",
        1 => "There is one network, so nothing was compared. Weighted cost is its strength, and the integrals its topology.",
        _ => "No model was given, so nothing was tested. To learn whether groups differ in strength, in topology or in both, run "
            + "costint compare on this folder with --model.",
    };

    private static void WriteComparison(ReportPage page, ComparisonResult result, List<EffectSize> sizes)
    {
        page.Paragraph(ComparisonText.Finding(result), "finding");
        var tests = result.Tests.Where(row => row.Term == result.Term && row.P >= 0).OrderBy(row => row.P);
        page.List(
            from kind in tests.GroupBy(row => row.Outcome.Domain is not null)
            orderby kind.Key
            from size in sizes.Where(size => size.Outcome == kind.First().Outcome).Take(1)
            select Sentence(result, kind.First(), size, isOneOfMany: kind.Key && kind.Count() > 1));
        page.Paragraph(ComparisonText.Heading(result));
        page.Table("Tests. q is p corrected for the number of outcomes.", ComparisonText.Tests(result));
        WriteSizes(page, result, sizes);
        page.List(ComparisonText.Details(result));
    }

    private static string Sentence(ComparisonResult result, TestRow test, EffectSize size, bool isOneOfMany)
    {
        string name = OutcomeNames.Name(size.Outcome) + (isOneOfMany ? " (the integral of least p)" : "");
        string change = $"{size.Value} (95% confidence interval {size.Interval})";
        string verdict = Wording.Equation(result.Options.Outcome is null ? "q" : "p", test.Q);
        return Wording.Sentences(
            size.From is null
                ? $"{name}: the slope on {Wording.Commas(result.Term, size.To)} is {change}."
                : $"{name}: the marginal mean is {MeanOf(result, size, size.From)} where {result.Term} is {size.From} and "
                    + $"{MeanOf(result, size, size.To)} where it is {size.To}, a difference of {change}.",
            test.Df1 == 1 ? "Its test gives" : size.From is null ? "The test of the whole term gives"
                : "These levels are furthest apart, and the test of all gives",
            verdict + (test.Q < Alpha ? "." : ", so chance could explain it."));
    }

    private static string MeanOf(ComparisonResult result, EffectSize size, string level) => Wording.Rounded(
        result.Means.FirstOrDefault(row => row.Outcome == size.Outcome && row.Level == level)?.Mean ?? double.NaN,
        size.Change.Se);

    private static void WriteSizes(ReportPage page, ComparisonResult result, List<EffectSize> sizes)
    {
        string[] levels = [.. result.Means.Select(row => row.Level).Distinct()];
        if (levels.Length is > 0 and <= MostLevelColumns)
        {
            string[] Means(EffectSize size) =>
                [OutcomeNames.Name(size.Outcome), .. levels.Select(level => MeanOf(result, size, level))];
            page.Table($"Marginal means by {result.Term}.", ["outcome", .. levels], sizes.Select(Means));
        }

        string Change(EffectSize size) => size.From is null ? Wording.Commas(result.Term, size.To) : $"{size.To} − {size.From}";
        page.Table(
            levels.Length switch
            {
                0 => "Slopes, for one unit of the term.",
                2 => "The difference in marginal means.",
                _ => "The largest difference in marginal means. Its interval is not corrected for being the largest.",
            },
            ["outcome", levels.Length == 0 ? "slope" : "difference", "95% interval", levels.Length == 0 ? "on" : "between"],
            sizes.Select(size => new[] { OutcomeNames.Name(size.Outcome), size.Value, size.Interval, Change(size) }));
    }

    private static void WriteValues(ReportPage page, StudyView study)
    {
        bool isOne = study.Measured.Count == 1, isSampled = study.AllIntegrals.Exists(column => column.Errors is not null);
        string[] Cells(string name, string method, string mean, string sd, string count, string error) =>
            [name, method, mean, .. isOne ? [] : new[] { sd, count }, .. isSampled ? new[] { error } : []];
        string[] Row(NetworkColumn column)
        {
            var values = Average.Of(column.Values);
            double variance = column.Errors?.Sum(se => double.IsNaN(se) ? 0 : se * se) / values.Count ?? double.NaN;
            bool hasUnit = column.Method is null && column.Key.Name != OutcomeKey.Density;
            return Cells(
                OutcomeNames.Name(column.Key) + (hasUnit && study.Run.WeightedCostUnit is { } unit ? $" ({unit})" : ""),
                column.Method is { } method ? OptionNames.Of(method) : "",
                Wording.Rounded(values.Mean, 0),
                Wording.Number(column.Varies ? values.Sd : 0 * values.Sd, "G3"),
                $"{values.Count:N0}",
                variance > 0 ? Wording.Number(Math.Sqrt(variance), "G2") : "");
        }

        page.Table(
            isOne ? "The network's values." : "The values over all measured networks.",
            Cells("outcome", "method", isOne ? "value" : "mean", "SD", "n", "sampling error"),
            study.Measured.Count == 0 ? [] : study.Strengths.Concat(study.AllIntegrals).Select(Row),
            foldIfLong: study.Comparison is not null);
    }
}
