namespace ActorCluster.Reports;

/// <summary>The first screen: what the words mean, the finding, and the figure that shows it.</summary>
internal static class AnswerSection
{
    private const string Primer =
        "A network's strength is how strongly its regions are connected on average, and its topology is how it is wired, "
        + "whatever that strength. Topology is measured on the strongest connections alone, and averaged over the share of them "
        + "that is kept, which is called the cost.";

    public static void Write(ReportPage page, ReportContent content, StudyView? study)
    {
        bool isOfNetworks = content.Results is not null || content.Comparison is { Options.Outcome: null };
        page.Paragraph(isOfNetworks ? Primer : null, "primer");
        page.Section("The answer");
        if (content.Comparison is { } result)
        {
            page.Paragraphs(ComparisonText.Headline(result), "finding");
            page.Figure(EffectFigures.Answer(result, study));
            page.Paragraphs(ComparisonText.Remainder(result), "finding");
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
