namespace ActorCluster.Reports;

/// <summary>Statistical parametric networks: on views of the brain where there are coordinates, else as matrices.</summary>
internal static class EdgeFigure
{
    public static Figure Of(
        string name, string title, string caption, string statistic, List<KeptEdges> networks, ImmutableArray<Region> regions)
    {
        var views = BrainView.Of(regions);
        string Detail(KeptEdges network) => $"{statistic} of {Wording.Count(network.Count, "edge")}";
        if (views.Length == 0)
        {
            var layout = new RegionLayout(regions);
            var cells = networks.ConvertAll(network => network.Grid.Means());
            var shades = ColourScale.Of(cells.SelectMany(values => values).Append(0));
            caption = Wording.Sentences(
                caption,
                "Other pairs are white.",
                layout.Caption,
                CellGrid.Caption(regions.Length),
                "With coordinates from --regions, edges are drawn on views of the brain.");
            return new Figure(name, title, caption, networks.Select((network, at) =>
                layout.Draw(network.Name, Detail(network), cells[at], shades)));
        }

        var scale = ColourScale.Of(networks.SelectMany(network => network.Strongest).Select(edge => edge.Statistic).Append(0));
        int busiest = networks.SelectMany(network => network.Degrees).DefaultIfEmpty().Max();
        caption = Wording.Sentences(
            caption,
            "A region's area grows with its number of such edges.",
            networks.Exists(network => network.Count > KeptEdges.MostStrongest)
                ? $"A view draws only the {KeptEdges.MostStrongest} edges of highest {statistic}."
                : "",
            BrainView.Caption);
        var panels =
            from network in networks
            from view in views
            select OnBrain(view.Begin(network.Name, Detail(network)), view, network, regions, scale, busiest);
        return new Figure(name, title, caption, panels, columns: 2);
    }

    private static Panel OnBrain(
        Panel panel, BrainView view, KeptEdges network, ImmutableArray<Region> regions, ColourScale scale, int busiest)
    {
        foreach (var (_, a, b, statistic, _) in Enumerable.Reverse(network.Strongest))
        {
            double width = network.Count > 100 ? 0.7 : 1.6;
            panel.Segment(new Mark("edge", scale.ColourOf(statistic)), view.Xs[a], view.Ys[a], view.Xs[b], view.Ys[b], width);
        }

        double largest = Math.Clamp(45 / Math.Sqrt(regions.Length), 1.5, 5);
        foreach (int region in view.FarToNear)
        {
            int degree = network.Degrees[region];
            var mark = new Mark(
                "region",
                degree > 0 ? Colours.Vermilion : Colours.Pale,
                $"{regions[region].Name}: {Wording.Count(degree, "edge")}");
            panel.Disc(
                mark, view.Xs[region], view.Ys[region], largest * Math.Sqrt(0.1 + (0.9 * degree / busiest)), isRinged: false);
        }

        panel.ColourBar(scale);
        return panel;
    }
}
