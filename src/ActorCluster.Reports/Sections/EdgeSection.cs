namespace ActorCluster.Reports;

/// <summary>The statistical parametric networks that <c>costint edges</c> found.</summary>
internal static class EdgeSection
{
    private const int MostNetworks = 8;
    private const int Listed = 10;

    public static void Write(ReportPage page, EdgeResults results)
    {
        var edges = results.Record;
        static string[] Row(string kind, EdgeNetwork network) =>
            [kind, network.Name, $"{network.Networks:N0}", $"{network.Edges:N0}", network.File];
        page.Section("Edges");
        page.Table(
            $"Networks of the edges with q < 0.05, under the model {edges.Model}.",
            ["kind", "term or level", "networks", "edges", "BrainNet file"],
            edges.Differential.Select(network => Row("differential", network))
                .Concat(edges.Mean.Select(network => Row("mean", network))),
            foldIfLong: true);

        var differential = KeptEdges.Of(results.Differential, edges.Regions, MostNetworks);
        string caption = Wording.Sentences(
            $"The edges whose {edges.Scale} differs with each term, at q < 0.05.", Limit(edges.Differential));
        page.Figure(
            EdgeFigure.Of(FigureNames.DifferentialEdges, "Differential networks", caption, "F", differential, edges.Regions));
        page.Table(
            $"The edges that differ most, up to {Listed} for each term.",
            ["term", "region", "region", "F", "q"],
            differential.SelectMany(network => network.Strongest.Take(Listed).Select(string[] (edge) =>
                [
                    network.Name,
                    edges.Regions[edge.A].Name,
                    edges.Regions[edge.B].Name,
                    Wording.Number(edge.Statistic, "0.00"),
                    Wording.Probability(edge.Q),
                ])),
            foldIfLong: true);

        page.Figure(SystemFigures.Tests(FigureNames.EdgeSystemTests, edges.Term, edges.SystemTests));

        var means = KeptEdges.Of(results.Mean, edges.Regions, MostNetworks);
        caption = Wording.Sentences(
            $"In each level of {edges.Term}, the edges whose mean {edges.Scale} exceeds the grand mean, at q < 0.05.",
            Limit(edges.Mean));
        page.Figure(EdgeFigure.Of(FigureNames.MeanEdges, "Mean networks", caption, "z", means, edges.Regions));
    }

    private static string Limit(ImmutableArray<EdgeNetwork> networks) =>
        networks.Count(network => network.Edges > 0) > MostNetworks ? $"Only the first {MostNetworks} are drawn."
        : networks.Any(network => network.Edges == 0) ? "Those without such an edge are not drawn." : "";
}
