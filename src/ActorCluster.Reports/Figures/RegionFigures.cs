using ActorCluster.Networks;

namespace ActorCluster.Reports;

/// <summary>A value for each region: on views of the brain where there are coordinates, else in sorted order.</summary>
internal static class RegionFigures
{
    private const string Averaged = "Integral";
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
            KeyOf(own.Key.Metric, own.Key.Costs),
            [.. own.Value.Select((mean, at) => new Value(at, regions[at].Name, mean.Mean))]));
        string caption = Wording.Sentences(
            study.Grouping.Count == 1 ? "Each region's integral."
                : "Each region's integral, as a mean over the networks of all groups.",
            means.Keys.Any(key => key.Costs is null) ? "Strength is no integral, but the region's mean weight." : "");
        return Compose(FigureNames.Regions, "The metrics by region", caption, Averaged, [.. integrals], BrainView.Of(regions));
    }

    /// <param name="result">The comparison.</param>
    /// <param name="regions">Empty if the run is in another folder.</param>
    public static Figure? Tests(Findings result, ImmutableArray<Region> regions)
    {
        if (result.NodalTests.IsEmpty)
        {
            return null;
        }

        string term = result.Names.Term(result.Term), label = result.NodalTests.Any(row => row.Effect is not null) ? "t" : "F";
        var places = KeptEdges.PlacesOf(regions);
        Value ValueOf(TestRow row) => new(places.GetValueOrDefault(row.Region!), row.Region!, row.Statistic(), row.IsFound());
        var integrals = result.NodalTests.GroupBy(row => row.Outcome, ValueOf)
            .Select(tests => new Integral(tests.Key, [.. tests]));
        var views = result.NodalTests.All(row => places.ContainsKey(row.Region!)) ? BrainView.Of(regions) : [];
        string caption = Wording.Sentences(
            $"The {label} statistic of {term} in each region, each outcome on its own scale.",
            label == "t" ? $"It has the sign of {ComparisonText.Meaning(result)}." : null,
            !result.NodalTests.Any(Rate.IsFound) ? "No region has q < 0.05."
                : $"Regions with q < 0.05 are {(label == "t" ? "triangles, which point the way of t" : "diamonds")}.");
        return Compose(FigureNames.RegionTests, $"The test of {term} by region", caption, label, [.. integrals], views);
    }

    public static Figure? Compose(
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
            views.Length > 0 ? BrainView.CaptionOf(views) : BrainView.Advice,
            integrals.Count > most ? $"Only the first {most} integrals are drawn; the tables hold all." : "");
        var rows = integrals.Take(most).Select(integral => Draw(integral, label, views)).ToList();
        return new Figure(name, title, caption, rows.SelectMany(row => row), columns: rows[0].Count % 2 == 0 ? 2 : 3);
    }

    private static List<Panel> Draw(Integral integral, string label, BrainView[] views)
    {
        string title = OutcomeNames.Title(integral.Key.Name);
        string costs = Wording.Commas(OutcomeNames.Costs(integral.Key), integral.Detail);
        bool isTest = label != Averaged, isSigned = label is "t" or "z";
        label = !isTest && integral.Key.Domain is null ? "Weight" : label;
        Value[] sorted = [.. integral.Values.Where(value => double.IsFinite(value.Size)).OrderByDescending(value => value.Size)];
        Value[] byWeight = isSigned ? [.. sorted.OrderByDescending(value => Math.Abs(value.Size))] : sorted;
        var sizes = sorted.Select(value => value.Size);
        var axis = Axis.Around(label, sizes.Append(isTest ? 0 : double.NaN));
        Panel Plot(string which, Axis down, Value[] values, int firstRow, double diameter)
        {
            var panel = new Panel(title, Wording.Commas(costs, which), axis, down);
            panel.Rule("zero", isSigned ? 0 : double.NaN, upright: true);
            return Dots(panel, values, firstRow, diameter, isSigned);
        }

        Panel List(string which, Value[] values) =>
            Plot(which, Axis.Named("", values.Select(value => value.Name), down: true), values, 0, 6);
        var scale = isSigned ? ColourScale.Signed(label, sizes) : ColourScale.Of(label, sizes);
        List<Panel> panels = [.. views.Select(view => OnBrain(view.Begin(title, costs), view, byWeight, scale, isSigned))];
        if (sorted.Length <= 2 * Listed)
        {
            return [.. panels, List("all regions", sorted)];
        }

        var highest = List($"{(isTest ? "clearest" : "highest")} {Listed}", byWeight[..Listed]);
        var all = Plot("all regions", Axis.Between("Rank of the region", sorted.Length * 1.03, 0.5, 1), sorted, 1, 3);
        return views.Length > 0 ? [.. panels, highest]
            : isTest ? [all, highest] : [all, highest, List($"lowest {Listed}", sorted[^Listed..])];
    }

    private static Panel Dots(Panel panel, Value[] values, int firstRow, double diameter, bool isSigned)
    {
        foreach (var kind in values.Index().GroupBy(value => ShapeOf(value.Item, isSigned)))
        {
            var mark = kind.Key == Shape.Circle ? new Mark("regions", Colours.Grey) : new Mark("found", Colours.Vermilion);
            panel.Dots(
                mark with { Shape = kind.Key },
                [.. kind.Select(value => value.Item.Size)],
                [.. kind.Select(value => (double)firstRow + value.Index)],
                diameter);
        }

        return panel;
    }

    private static Shape ShapeOf(Value value, bool isSigned) =>
        !value.IsFound ? Shape.Circle : isSigned ? Shapes.OfSign(value.Size) : Shape.Diamond;

    // The highest go on top, since regions cover one another.
    private static Panel OnBrain(Panel panel, BrainView view, Value[] sorted, ColourScale scale, bool isSigned)
    {
        double radius = Math.Clamp(50 / Math.Sqrt(view.Xs.Length), 1.5, 6);
        foreach (var value in Enumerable.Reverse(sorted).Where(value => view.Shows(value.Region)))
        {
            var mark = new Mark(value.IsFound ? "found" : "region", scale.ColourOf(value.Size), value.Name);
            mark = mark with { Shape = ShapeOf(value, isSigned) };
            panel.Disc(mark, view.Xs[value.Region], view.Ys[value.Region], radius, value.IsFound, value.Size);
        }

        panel.ColourBar(scale);
        return panel;
    }

    internal sealed record Value(int Region, string Name, double Size, bool IsFound = false);

    internal sealed record Integral(OutcomeKey Key, Value[] Values)
    {
        /// <summary>What tells it from others of the same outcome.</summary>
        public string? Detail { get; init; }
    }
}
