namespace ActorCluster.Reports;

/// <summary>
/// Each metric against cost. Groups' curves lie close together, so a second panel shows how they depart from their mean.
/// </summary>
internal static class CurveFigure
{
    public static Figure Of(StudyView study, CurveSummary summary)
    {
        bool isGrouped = study.Groups.Count > 1;
        List<Panel> panels = [];
        var drawn = summary.Metrics.FindAll(curves => curves.Overall.Count(step => step.Count > 0) > 1);

        // A metric that is the same in all networks has one panel, and goes last so that the others keep their pairs.
        foreach (var curves in drawn.FindAll(Varies).Union(drawn))
        {
            double? saturation = curves.Metric == CurveSummary.GlobalEfficiency ? summary.Saturation : null;
            panels.Add(Draw(study, curves, saturation, asDifference: false));
            if (isGrouped && Varies(curves))
            {
                panels.Add(Draw(study, curves, saturation: null, asDifference: true));
            }
        }

        string Costs(Domain domain) => OutcomeNames.Costs(OutcomeKey.Of("", domain, study.Pairs));
        string caption = Wording.Sentences(
            study.Grouping.Count > 1 ? "Lines are means, in bands of ± 1 standard deviation between networks." : "",
            isGrouped
                ? "Differences are from the mean of all networks, in bands of ± 2 standard errors of each group's mean."
                : "",
            $"The shaded part was integrated: {Wording.List(study.Run.Domains.Select(Costs), 6)}.",
            summary.Saturation is { } cost
                ? $"From cost {cost} (dashed) all pairs are within two steps, so every network has the same global efficiency, "
                    + "(1 + cost)/2, whatever its wiring."
                : summary.Metrics.Exists(curves => curves.Metric == CurveSummary.GlobalEfficiency)
                    ? "The curves end before the cost from which every network has the same global efficiency." : "");
        return new Figure(FigureNames.Curves, "Each metric against cost", caption, panels, columns: isGrouped ? 2 : 3)
        {
            Legend = study.Grouping.Legend,
            LegendTitle = study.Grouping.Column,
        };
    }

    private static bool Varies(MetricCurves curves) => Array.Exists(curves.Overall, step => step.Sd > 1e-12);

    // A sampled metric has a curve only inside the domains, and a band must not bridge the gaps between them.
    private static IEnumerable<Range> Runs(MetricCurves curves) => Enumerable.Range(0, curves.Steps)
        .Where(step => curves.Overall[step].Count > 0)
        .Index()
        .GroupBy(step => step.Item - step.Index, step => step.Item)
        .Select(run => run.First()..(run.Last() + 1));

    private static void MarkRanges(Panel panel, StudyView study)
    {
        const int MostMarked = 20;
        var (bottom, top) = (panel.YAxis.From, panel.YAxis.To);
        var ranges = study.Ranges.Take(MostMarked).Where(range => range.Low <= panel.XAxis.To)
            .Select(range => (range.Low, High: Math.Min(range.High, panel.XAxis.To))).ToList();
        ranges.ForEach(range => panel.Box(Mark.Guide("integrated", "#f3f0e8"), range.Low, bottom, range.High, top));
        foreach (double end in ranges.SelectMany(range => new[] { range.Low, range.High }).Distinct())
        {
            panel.Segment(Mark.Guide("range-end", "#c9c2ad"), end, bottom, end, top, 0.8);
        }
    }

    private static Panel Draw(StudyView study, MetricCurves curves, double? saturation, bool asDifference)
    {
        var costs = new double[curves.Steps];
        double[][] means = new double[study.Groups.Count][], margins = new double[study.Groups.Count][];
        List<double> reach = [];
        for (int group = 0; group < means.Length; group++)
        {
            (means[group], margins[group]) = (new double[costs.Length], new double[costs.Length]);
            for (int step = 0; step < costs.Length; step++)
            {
                var values = curves.ByGroup[group][step];
                double mean = values.Mean - (asDifference ? curves.Overall[step].Mean : 0);
                double margin = asDifference ? 2 * values.Se : values.Sd;

                // Rounding leaves dust where all networks are equal, and an axis would magnify it.
                (means[group][step], margins[group][step]) = (Math.Round(mean, 12), Math.Round(margin, 12));
                costs[step] = CurveSummary.CostOf(step);
            }

            reach.AddRange(Axis.Reach(means[group], margins[group]));
        }

        Mark MarkOf(int group, string role) => Mark.OfSeries(role, group, study.Groups[group].Name);
        string title = OutcomeNames.Title(curves.Metric);
        var panel = new Panel(
            title,
            asDifference ? "difference from the mean of all" : "mean over networks",
            Axis.Between(OutcomeNames.CostAxis, 0, costs[^1]),
            Axis.Around(asDifference ? "Difference" : title, reach));
        MarkRanges(panel, study);
        for (int group = 0; group < means.Length; group++)
        {
            foreach (var run in Runs(curves))
            {
                panel.Band(MarkOf(group, "band") with { Opacity = 0.16 }, costs[run], means[group][run], margins[group][run]);
            }
        }

        if (saturation is { } cost)
        {
            panel.Rule("saturation", cost, upright: true);
            panel.Note(cost, $"all equal from {cost}");
        }

        for (int group = 0; group < means.Length; group++)
        {
            panel.Line(MarkOf(group, asDifference ? "difference" : "mean"), costs, means[group]);
        }

        return panel;
    }
}
