using ActorCluster.Networks;

namespace ActorCluster.Reports;

/// <summary>A value for each region: on views of the brain where there are coordinates, else in sorted order.</summary>
internal static class RegionFigures
{
    private const string Statistic = "F";
    private const double Rate = 0.05;
    private const int Listed = 11;
    private const int MostIntegrals = 16;
    private const int MostDiscs = 12_000;

    public static Figure? Means(StudyView study)
    {
        if (!study.Run.Analysis.Nodal)
        {
            return null;
        }

        var regions = study.Run.Regions;
        OrderedDictionary<(string Metric, CostDomain? Costs), Average[]> means = [];
        foreach (var row in study.Folder.Rows.Nodal().Where(row => study.Grouping.GroupOf[row.Network] >= 0))
        {
            if (!means.TryGetValue((row.Metric, row.Costs), out var own))
            {
                means[(row.Metric, row.Costs)] = own = [.. regions.Select(_ => new Average())];
            }

            own[row.Region].Add(row.Estimate);
        }

        OutcomeKey KeyOf(string metric, CostDomain? costs) => costs is null
            ? new OutcomeKey(metric)
            : OutcomeKey.Of(metric, study.Run.Domains.First(domain => domain.Costs == costs), study.Pairs);
        var integrals = means.Select(own => new Integral(
            KeyOf(own.Key.Metric, own.Key.Costs), [.. own.Value.Select((mean, at) => new Value(at, regions[at].Name, mean.Mean))]));
        string caption = Wording.Sentences(
            study.Grouping.Count == 1 ? "Each region's integral." : "Each region's integral, as a mean over the networks of all groups.",
            means.Keys.Any(key => key.Costs is null) ? "Strength is no integral, but the region's mean weight." : "");
        return Compose(FigureNames.Regions, "The metrics by region", caption, "Integral", [.. integrals], BrainView.Of(regions));
    }

    /// <param name="result">The comparison.</param>
    /// <param name="regions">Empty if the run is in another folder.</param>
    public static Figure? Tests(ComparisonResult result, ImmutableArray<Region> regions)
    {
        if (result.NodalTests.IsEmpty)
        {
            return null;
        }

        var places = KeptEdges.PlacesOf(regions);
        Value ValueOf(TestRow row) => new(places.GetValueOrDefault(row.Region!), row.Region!, row.F, row.Q < Rate);
        var integrals = result.NodalTests.GroupBy(row => row.Outcome, ValueOf)
            .Select(tests => new Integral(tests.Key, [.. tests]));
        var views = result.NodalTests.All(row => places.ContainsKey(row.Region!)) ? BrainView.Of(regions) : [];
        string caption = $"The F statistic of {result.Term} in each region. " + (result.NodalTests.Any(row => row.Q < Rate)
            ? "Regions with q < 0.05 are marked in orange."
            : "No region has q < 0.05.");
        return Compose(FigureNames.RegionTests, "The test by region", caption, Statistic, [.. integrals], views);
    }

    private static Figure? Compose(
        string name, string title, string caption, string label, List<Integral> integrals, BrainView[] views)
    {
        integrals.RemoveAll(integral => !Array.Exists(integral.Values, value => double.IsFinite(value.Size)));
        if (integrals.Count == 0)
        {
            return null;
        }

        int most = Math.Min(MostIntegrals, MostDiscs / (2 * integrals[0].Values.Length));
        caption = Wording.Sentences(
            caption,
            views.Length > 0 ? BrainView.Caption : "With coordinates from --regions, they are also drawn on views of the brain.",
            integrals.Count > most ? $"Only the first {most} integrals are drawn; the tables hold all." : "");
        var rows = integrals.Take(most).Select(integral => Draw(integral, label, views)).ToList();
        return new Figure(name, title, caption, rows.SelectMany(row => row), columns: rows[0].Count == 2 ? 2 : 3);
    }

    private static List<Panel> Draw(Integral integral, string label, BrainView[] views)
    {
        var (title, costs) = (OutcomeNames.Title(integral.Key.Name), OutcomeNames.Costs(integral.Key));
        Value[] sorted = [.. integral.Values.Where(value => double.IsFinite(value.Size)).OrderByDescending(value => value.Size)];
        var axis = Axis.Around(label != Statistic && integral.Key.Domain is null ? "Mean weight" : label,
            sorted.Select(value => value.Size));
        Panel List(string which, Value[] values)
        {
            var names = Axis.Named("", values.Select(value => value.Name), down: true);
            return Dots(new Panel(title, Wording.Commas(costs, which), axis, names), values, firstRow: 0, diameter: 6);
        }

        string shown = Wording.Commas(costs, label == Statistic ? label : null);
        List<Panel> panels = [.. views.Select(view => OnBrain(view.Begin(title, shown), view, sorted))];
        if (sorted.Length <= 2 * Listed)
        {
            return [.. panels, List("all regions", sorted)];
        }

        var highest = List($"highest {Listed}", sorted[..Listed]);
        var ranks = Axis.Between("Rank of the region", sorted.Length * 1.03, 0.5, 1);
        var all = Dots(new Panel(title, Wording.Commas(costs, "all regions"), axis, ranks), sorted, 1, 3);
        return views.Length > 0 ? [.. panels, highest]
            : label == Statistic ? [all, highest] : [all, highest, List($"lowest {Listed}", sorted[^Listed..])];
    }

    private static Panel Dots(Panel panel, Value[] values, int firstRow, double diameter)
    {
        foreach (var kind in values.Index().GroupBy(value => value.Item.IsFound))
        {
            var mark = kind.Key ? new Mark("found", Colours.Vermilion) : new Mark("regions", Colours.Blue);
            panel.Dots(
                mark,
                [.. kind.Select(value => value.Item.Size)],
                [.. kind.Select(value => (double)firstRow + value.Index)],
                diameter);
        }

        return panel;
    }

    // The highest go on top, since the hemispheres cover one another in the sagittal view.
    private static Panel OnBrain(Panel panel, BrainView view, Value[] sorted)
    {
        var scale = ColourScale.Of(sorted.Select(value => value.Size));
        double radius = Math.Clamp(45 / Math.Sqrt(view.Xs.Length), 1.5, 6);
        foreach (var value in Enumerable.Reverse(sorted))
        {
            var mark = new Mark(
                value.IsFound ? "found" : "region",
                scale.ColourOf(value.Size),
                $"{value.Name}: {Wording.Number(value.Size, "G4")}");
            panel.Disc(mark, view.Xs[value.Region], view.Ys[value.Region], radius, value.IsFound);
        }

        panel.ColourBar(scale);
        return panel;
    }

    private sealed record Value(int Region, string Name, double Size, bool IsFound = false);

    private sealed record Integral(OutcomeKey Key, Value[] Values);
}
