namespace ActorCluster.Reports;

/// <summary>Which figures there are, and in which order.</summary>
internal static class FigureSections
{
    public const string PooledCaption = "Pooled effects. I2 and Q p say how much the sites disagree.";

    public static void Write(ReportPage page, ReportContent content, StudyView? study, Func<string, byte[]?>? matrices)
    {
        var comparison = content.Comparison;
        page.Section("Figures");
        page.Paragraph(study?.Grouping.Choice);

        // Box plots show the levels, unless they are too many or the outcome is a covariate.
        if (comparison is not null && (study is not { Grouping.AreLevels: true } || comparison.Options.Outcome is not null))
        {
            page.Figure(ModelFigures.MarginalMeans(comparison));
        }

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
        if (content.Results?.Run.Model is { } shared)
        {
            page.Figure(ModelFigures.Forest(shared.Pooled));
        }
        else if (comparison is not null)
        {
            page.Figure(ModelFigures.Forest(comparison.Pooled));
            page.Table(PooledCaption, ComparisonText.Pooled(comparison.Pooled));
        }

        if (comparison is { CurveTests.IsEmpty: false })
        {
            page.Section("Costs that differ");
            page.Figure(ModelFigures.Permutations(comparison));
        }

        page.Section("Systems");
        page.Figure(study is null ? null : SystemFigures.Densities(study));
        page.Figure(
            comparison is null ? null : SystemFigures.Tests(FigureNames.SystemTests, comparison.Term, comparison.SystemTests));

        page.Section("Regions");
        page.Figure(study is null ? null : RegionFigures.Means(study));
        page.Figure(comparison is null ? null : RegionFigures.Tests(comparison, content.Results?.Run.Regions ?? []));
    }
}
