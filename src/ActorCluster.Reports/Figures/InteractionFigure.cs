namespace ActorCluster.Reports;

/// <summary>The groups at single costs, with a line for each subject who is in several.</summary>
internal static class InteractionFigure
{
    private const int MostSubjects = 100;

    public static Figure? Of(StudyView study, CurveSummary summary)
    {
        if (study.Groups.Count < 2 || summary.Metrics.Count == 0)
        {
            return null;
        }

        var subjects = study.Grouping.Subjects();
        var shown = subjects.Count <= MostSubjects ? subjects : [];
        var panels =
            from curves in summary.Metrics
            from kept in Enumerable.Range(0, summary.KeptSteps.Length)
            where curves.Overall[summary.KeptSteps[kept]].Sd > 1e-12
            select Draw(study, curves, summary.KeptSteps[kept], curves.Kept[kept], shown);
        string caption = Wording.Sentences(
            "Dots are the groups' means, with bars of ± 2 standard errors between networks.",
            shown.Count > 0 ? "Thin lines are subjects."
                : subjects.Count > 0 ? $"The {subjects.Count:N0} subjects are too many to draw." : "",
            "The costs are from those that were integrated. An effect seen at one cost may vanish or reverse at another.");
        return new Figure(FigureNames.SingleCosts, $"Single costs, by {study.Grouping.Column}", caption, panels);
    }

    private static Panel Draw(StudyView study, MetricCurves curves, int step, double[] values, List<int[]> subjects)
    {
        double[] places = [.. Enumerable.Range(0, study.Groups.Count).Select(group => (double)group)];
        double[] means = Array.ConvertAll(curves.ByGroup, group => group[step].Mean);
        double[] margins = Array.ConvertAll(curves.ByGroup, group => 2 * group[step].Se);
        var lines = subjects.ConvertAll(
            networks => Array.ConvertAll(networks, network => network < 0 ? double.NaN : values[network]));
        string title = OutcomeNames.Title(curves.Metric);
        var panel = new Panel(
            title,
            $"cost {CurveSummary.CostOf(step)}",
            Axis.Named(study.Grouping.Column, study.Groups.Select(group => group.Name)),
            Axis.Around(title, [.. lines.SelectMany(line => line), .. Axis.Reach(means, margins)]));
        lines.ForEach(line => panel.Line(new Mark("subject", Colours.Grey, Opacity: 0.4), places, line, 0.6));
        panel.Line(new Mark("means", Colours.Ink), places, means);
        foreach (var (at, group) in study.Groups.Index())
        {
            panel.ErrorBar(new Mark("error", group.Colour), at, means[at] - margins[at], at, means[at] + margins[at], 1.8);
            panel.Dots(new Mark("mean", group.Colour, group.Name), [at], [means[at]], 5);
        }

        return panel;
    }
}
