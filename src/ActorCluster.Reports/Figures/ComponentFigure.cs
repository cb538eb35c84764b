namespace ActorCluster.Reports;

/// <summary>
/// The components that pass: each on a ring that names its regions and, with coordinates, on views of the brain.
/// </summary>
internal static class ComponentFigure
{
    private const int MostNamed = 40;

    public static Figure Of(List<(ComponentRow Row, KeptEdges Edges)> components, EdgeRecord edges)
    {
        var views = BrainView.Of(edges.Regions);
        var panels = components.SelectMany(component =>
        {
            var (row, network) = component;
            string detail = Wording.Commas(EdgeText.EdgesOf(row), Wording.Equation("p", row.PFwe));
            return views.Select(view => EdgeFigure.OnBrain(view, network.Name, detail, network, "F", edges.Regions))
                .Prepend(OnRing(network, detail, edges.Regions));
        });
        string caption = Wording.Sentences(
            $"Connected sets of edges above {edges.Permuted!.Threshold} whose {edges.Scale} differs with "
                + $"{edges.Names.Term(edges.Term)}, at a family-wise p of 0.05 or less for the set as a whole.",
            EdgeText.Meaning(edges) is { } meaning ? $"Red is positive and blue negative, in {meaning}." : null,
            components.Exists(component => component.Row.Regions > MostNamed)
                ? $"A ring holds the strongest edges that fit among {MostNamed} regions."
                : null,
            views.Length > 0 ? EdgeFigure.BrainCaption(components.Select(component => component.Edges), views) : null);
        return new Figure(FigureNames.Components, "Components that differ", caption, panels, columns: 2);
    }

    // Regions stand evenly down both sides of an oval, so that their names can lie level and never meet.
    private static Panel OnRing(KeptEdges network, string detail, ImmutableArray<Region> regions)
    {
        HashSet<int> ends = [];
        List<EdgeRow> drawn = [];
        foreach (var edge in network.Strongest.Where(edge => ends.Union([edge.A, edge.B]).Count() <= MostNamed))
        {
            ends.UnionWith([edge.A, edge.B]);
            drawn.Add(edge);
        }

        var layout = new RegionLayout(regions);
        int perSide = (ends.Count + 1) / 2;
        var places = ends.OrderBy(layout.PlaceOf).Index().ToDictionary(end => end.Item, end =>
        {
            int side = end.Index < perSide ? 1 : -1;
            double y = side * (1 - (((2.0 * (end.Index % perSide)) + 1) / perSide));
            return (X: side * Math.Sqrt(1 - (y * y)), Y: y);
        });
        var panel = Panel.Bare(network.Name, detail);
        double width = drawn.Count > 60 ? 0.6 : 1.3;
        foreach (var edge in Enumerable.Reverse(drawn))
        {
            string name = $"{regions[edge.A].Name} – {regions[edge.B].Name}";
            var mark = edge.Effect?.Estimate switch
            {
                null => new Mark("edge", Colours.Grey, name, 0.7),
                < 0 => new Mark("negative", Colours.Blue, name, 0.7) { Dash = EdgeFigure.NegativeDash },
                _ => new Mark("positive", Colours.Vermilion, name, 0.7),
            };
            panel.Segment(mark, places[edge.A].X, places[edge.A].Y, places[edge.B].X, places[edge.B].Y, width);
        }

        foreach (var (region, (x, y)) in places)
        {
            panel.Disc(new Mark("region", Colours.Pale, regions[region].Name), x, y, 2.5, isRinged: false);
            panel.Name(x, y, regions[region].Name);
        }

        return panel;
    }
}
