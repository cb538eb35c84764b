namespace ActorCluster.Reports;

/// <summary>The two figures that show how far topology follows cost, with a dot for each network.</summary>
internal static class ScatterFigures
{
    private const int MostDots = 2000;
    private const int Layers = 10;

    public static Figure? AgainstWeightedCost(StudyView study)
    {
        string unit = study.Run.WeightedCostUnit is { } own ? $", in {own}" : "";
        var strength = study.Strengths[0] with { AxisLabel = OutcomeNames.Title(OutcomeKey.WeightedCost) + unit };
        if (study.Grouping.Count < 3 || !strength.Varies)
        {
            return null;
        }

        var panels = study.Integrals.Where(column => column.Varies)
            .Select(column => Draw(study, OutcomeNames.Costs(column.Key), strength, column));
        string caption =
            "Integration removes cost from the metric, but weak networks have noisier ranks and so look more random. "
            + "Where the two go together, rely on the tests at equal strength.";
        return Compose(study, FigureNames.Strength, "Topology against strength", caption, panels);
    }

    public static Figure? Cutoffs(StudyView study)
    {
        if (study.Run.Analysis.Cutoffs.IsEmpty || study.Grouping.Count < 2)
        {
            return null;
        }

        OrderedDictionary<(string Metric, double Cutoff), (NetworkColumn Costs, NetworkColumn Metric)> columns = [];
        foreach (var row in study.Folder.Rows.Cutoffs())
        {
            if (!columns.TryGetValue((row.Metric, row.Cutoff), out var pair))
            {
                var metric = new NetworkColumn(new OutcomeKey(row.Metric), OutcomeNames.Title(row.Metric), study.EmptyColumn());
                pair = (new(metric.Key, "Cost that the cutoff leaves", study.EmptyColumn()), metric);
                columns.Add((row.Metric, row.Cutoff), pair);
            }

            (pair.Costs.Values[row.Network], pair.Metric.Values[row.Network]) = (row.Cost, row.Value);
        }

        var panels = columns.Select(each => Draw(study, $"cutoff {each.Key.Cutoff}", each.Value.Costs, each.Value.Metric));
        string caption = "One cutoff leaves each network a different number of edges, and the metric follows that number. "
            + "This is the confound that integration over cost avoids.";
        return Compose(study, FigureNames.Cutoffs, "Metrics at fixed cutoffs", caption, panels);
    }

    private static Figure Compose(StudyView study, string name, string title, string caption, IEnumerable<Panel?> panels)
    {
        int most = MostDots / study.Groups.Count;
        string sample = study.Groups.Exists(group => group.Networks.Length > most)
            ? $"A group of over {most:N0} networks is drawn by a random sample of {most:N0} "
                + $"(seed {NetworkGroup.SampleSeed}); r is of all."
            : "";
        caption = Wording.Sentences("Dots are networks, and r is Pearson's correlation over all groups.", caption, sample);
        return new Figure(name, title, caption, panels.OfType<Panel>())
        {
            Legend = study.Grouping.Legend,
            LegendTitle = study.Grouping.Column,
        };
    }

    private static Panel? Draw(StudyView study, string detail, NetworkColumn x, NetworkColumn y)
    {
        var all = study.Groups.SelectMany(group => group.Networks).Where(at => double.IsFinite(x.Values[at] + y.Values[at]));
        double[] xs = [.. all.Select(at => x.Values[at])], ys = [.. all.Select(at => y.Values[at])];
        if (xs.Length < 2)
        {
            return null;
        }

        double r = Math.Round(Correlation(xs, ys), 2) + 0.0; // Adding zero turns −0 into 0.
        var panel = new Panel(
            OutcomeNames.Title(y.Key.Name),
            Wording.Commas(detail, double.IsFinite(r) && xs.Length > 2 ? $"r = {r:0.00}" : null),
            Axis.Around(x.AxisLabel, xs),
            Axis.Around(y.AxisLabel, ys));

        // Groups take turns, so that the last does not hide the others.
        var samples = study.Groups.ConvertAll(group => group.Sample(MostDots / study.Groups.Count));
        int layers = xs.Length > 300 ? Layers : 1;
        for (int layer = 0; layer < layers; layer++)
        {
            foreach (var (index, group) in samples.Index())
            {
                var part = group with { Networks = [.. group.Networks.Where((_, at) => at % layers == layer)] };
                panel.Dots(
                    Mark.OfSeries("networks", index, group.Name, 0.75),
                    part.Pick(x.Values),
                    part.Pick(y.Values),
                    layers > 1 ? 2.5 : 5);
            }
        }

        return panel;
    }

    private static double Correlation(double[] xs, double[] ys)
    {
        var (x, y, sum) = (Average.Of(xs), Average.Of(ys), 0.0);
        for (int at = 0; at < xs.Length; at++)
        {
            sum += (xs[at] - x.Mean) * (ys[at] - y.Mean);
        }

        return sum / (xs.Length - 1) / x.Sd / y.Sd;
    }
}
