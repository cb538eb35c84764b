namespace ActorCluster.Reports;

/// <summary>Which figures there are, and in which order.</summary>
internal static class FigureSections
{
    public const string PooledCaption = "Pooled effects. I² and the p of Q say how much the sites disagree.";

    public static void Write(ReportPage page, ReportContent content, StudyView? study, Func<string, byte[]?>? matrices)
    {
        var comparison = content.Comparison;
        page.Section("Figures");
        page.Paragraph(study?.Grouping.Choice);

        page.Figure(comparison is null ? null : EffectFigures.All(comparison, study));
        if (study is not null)
        {
            var curves = new CurveSummary(study);
            page.Figure(CurveFigure.Of(study, curves));
            page.Paragraph(curves.Metrics.Count == 0 && study.Groups.Count > 0
                ? "There are no curves against cost. They come from exact sweeps, at costs from 0.01." : null);
            page.Figure(BoxFigure.Of(study));
            page.Figure(InteractionFigure.Of(study, curves));
            page.Figure(ConvergenceFigure.Of(study));
            var heatMaps = MatrixFigure.Of(study, matrices);
            page.Figure(heatMaps);
            page.Paragraph(
                heatMaps is null && study.Groups.Count > 0
                    ? "There are no heat maps, since this folder does not hold the matrices."
                    : null);
            page.Figure(ScatterFigures.AgainstWeightedCost(study));
            page.Figure(ScatterFigures.Cutoffs(study));
        }

        page.Section("Sites");
        WriteSites(page, content);
        if (comparison is { CurveTests.IsEmpty: false })
        {
            page.Section("Costs that differ");
            page.Figure(ModelFigures.Permutations(comparison));
        }

        page.Section("Systems");
        page.Figure(study is null ? null : SystemFigures.Densities(study));
        if (comparison is not null)
        {
            string? meaning = ComparisonText.Meaning(comparison);
            string term = comparison.Names.Term(comparison.Term);
            page.Figure(SystemFigures.Tests(FigureNames.SystemTests, term, meaning, comparison.SystemTests));
            TestTables.WritePassing(page, "Systems and their pairs", comparison.SystemTests, meaning, content.Names);
        }

        page.Section("Regions");
        page.Figure(study is null ? null : RegionFigures.Means(study));
        if (comparison is not null)
        {
            page.Figure(RegionFigures.Tests(comparison, content.Results?.Run.Regions ?? []));
            TestTables.WritePassing(page, "Regions", comparison.NodalTests, ComparisonText.Meaning(comparison), content.Names);
        }
    }

    private static void WriteSites(ReportPage page, ReportContent content)
    {
        var comparison = content.Comparison;
        var effects = comparison?.Pooled ?? content.Results?.Run.Model?.Pooled ?? [];
        TermWords Words(PooledEffect effect) => comparison?.Details is null
            ? TermWords.Of(effect.Term, effect.Reference, content.Names)
            : TermWords.Of(comparison);
        page.Figure(ModelFigures.Forest(effects, Words, content.Names, comparison?.Options.Site ?? "site"));
        page.Table(PooledCaption, TestGrids.Pooled(comparison is null ? [] : effects, Words, content.Names));
    }
}
