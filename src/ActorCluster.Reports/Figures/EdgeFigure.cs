namespace ActorCluster.Reports;

/// <summary>
/// Networks of edges, each on its own scale: on views of the brain where there are coordinates, else as matrices.
/// </summary>
internal static class EdgeFigure
{
    public const string NegativeDash = "4 2";

    /// <param name="statistic">What an edge has where it has no t.</param>
    /// <param name="nameOf">From a network's term or level to its title.</param>
    public static Figure Of(
        string name, string title, string caption, string statistic, List<KeptEdges> networks, EdgeRecord edges,
        Func<string, string> nameOf)
    {
        // The first screen has room for the view from above alone.
        BrainView[] views = [.. BrainView.Of(edges.Regions).TakeLast(name == FigureNames.Answer ? 1 : int.MaxValue)];
        if (views.Length > 0)
        {
            var panels =
                from network in networks
                from view in views
                select OnBrain(view, nameOf(network.Name), network.Tally, network, statistic, edges.Regions);
            return new Figure(name, title, Wording.Sentences(caption, BrainCaption(networks, views)), panels, views.Length);
        }

        var layout = new RegionLayout(edges.Regions);
        caption = Wording.Sentences(
            caption,
            "Other pairs are white.",
            layout.Caption,
            CellGrid.Caption(layout.Regions),
            "With coordinates from --regions, edges are drawn on views of the brain.");
        return new Figure(name, title, caption, networks.Select(network =>
        {
            double[] cells = network.Grid.Means();
            return layout.Draw(nameOf(network.Name), network.Tally, cells, ScaleOf(network, cells, statistic));
        }));
    }

    public static string BrainCaption(IEnumerable<KeptEdges> networks, BrainView[] views) => Wording.Sentences(
        "On the brain, a region's area grows with its number of such edges.",
        networks.Any(network => network.Negative > 0) ? "Negative edges are dashed." : "",
        networks.Any(network => network.Count > KeptEdges.MostStrongest)
            ? $"A view draws only the {KeptEdges.MostStrongest} strongest edges."
            : "",
        BrainView.CaptionOf(views));

    public static Panel OnBrain(
        BrainView view, string title, string detail, KeptEdges network, string statistic, ImmutableArray<Region> regions)
    {
        var panel = view.Begin(title, detail);
        var strongest = network.Strongest;
        double width = network.Count > 100 ? 0.7 : 1.6;
        var scale = ScaleOf(network, strongest.Select(KeptEdges.ValueOf), statistic);
        foreach (var edge in Enumerable.Reverse(strongest).Where(edge => view.Shows(edge.A) && view.Shows(edge.B)))
        {
            double value = KeptEdges.ValueOf(edge);
            string name = $"{regions[edge.A].Name} – {regions[edge.B].Name}";
            var mark = new Mark("edge", scale.ColourOf(value), name) { Dash = value < 0 ? NegativeDash : null };
            panel.Line(mark, [view.Xs[edge.A], view.Xs[edge.B]], [view.Ys[edge.A], view.Ys[edge.B]], width, value);
        }

        double largest = Math.Clamp(45 / Math.Sqrt(regions.Length), 1.5, 5);
        int busiest = Math.Max(1, network.Degrees.Max());
        foreach (int region in view.FarToNear)
        {
            int degree = network.Degrees[region];
            var mark = new Mark("region", degree > 0 ? Colours.Grey : Colours.Pale, regions[region].Name);
            double radius = largest * Math.Sqrt(0.1 + (0.9 * degree / busiest));
            panel.Disc(mark, view.Xs[region], view.Ys[region], radius, isRinged: false, degree);
        }

        panel.ColourBar(scale);
        return panel;
    }

    private static ColourScale ScaleOf(KeptEdges network, IEnumerable<double> values, string statistic) =>
        network.IsSigned ? ColourScale.Signed("t", values) : ColourScale.Of(statistic, values.Append(0));
}
