namespace ActorCluster.Reports;

/// <summary>The first screen: what the words mean, the finding, and the figure that shows it.</summary>
internal static class AnswerSection
{
    public static void Write(ReportPage page, ReportContent content, StudyView? study)
    {
        page.Section("The answer");
        if (content.Comparison is { } result)
        {
            var finding = new Finding([.. ComparisonText.Headline(result), .. ComparisonText.Remainder(result)]);
            page.Answer(finding, EffectFigures.Answer(result, study), []);
        }
        else if (content.Results?.Run.Model is { } shared)
        {
            SummaryAnswer.Write(page, shared, content.Names);
        }
        else if (study is not null)
        {
            page.Paragraph(Untested(study), "finding");
            ValueTables.WriteGroups(page, study);
        }

        page.Paragraphs(content.Edges is { } edges ? EdgeText.Paragraphs(edges) : [], "finding");
        page.Section("The numbers");
        if (content.Comparison is { } tested)
        {
            TestTables.Write(page, tested);
        }

        if (study is not null)
        {
            ValueTables.WriteAll(page, study);
        }
    }

    private static string Untested(StudyView study) => study.Measured.Count switch
    {
        0 => "No network was measured, so there is nothing to show. The reasons are below.",
        1 => "There is one network, so nothing was compared.",
        _ => "No model was given, so nothing was tested. To learn whether groups differ in strength, in topology or in both, run "
            + "costint compare on this folder with --model.",
    };
}
