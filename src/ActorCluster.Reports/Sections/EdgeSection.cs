using static ActorCluster.Studies.Wording;

namespace ActorCluster.Reports;

/// <summary>The networks, components and pairs of systems that <c>costint edges</c> found.</summary>
internal static class EdgeSection
{
    private const int MostNetworks = 8;
    private const int MostComponents = 4;
    private const int Listed = 100;

    /// <summary>The term of interest's differential network, from above or as a matrix. Null if it has no edge.</summary>
    public static Figure? Answer(EdgeResults results)
    {
        var edges = results.Record;
        var own = KeptEdges.Of(results.Differential.Where(edge => edge.Network == edges.Term), edges.Regions, most: 1);
        string caption = Sentences(
            $"The edges whose {edges.Scale} differs, at q < 0.05.",
            EdgeText.Meaning(edges) is { } meaning ? $"t has the sign of {meaning}." : null);
        string title = $"The effect of {edges.Names.Term(edges.Term)}";
        return own.Count == 0 ? null : EdgeFigure.Of(FigureNames.Answer, title, caption, "F", own, edges, edges.Names.Term);
    }

    /// <param name="isAnswered">Whether the first screen has given their finding.</param>
    public static void Write(ReportPage page, EdgeResults results, bool isAnswered)
    {
        var edges = results.Record;
        string term = edges.Names.Term(edges.Term);
        string? meaning = EdgeText.Meaning(edges);
        string[] Row(string kind, string name, EdgeNetwork network) =>
            [kind, name, $"{network.Networks:N0}", $"{network.Edges:N0}", network.File];
        page.Section("Edges");
        page.Paragraphs(isAnswered ? [] : EdgeText.Of(edges).Lines, "finding");
        page.Paragraph(QualitySection.InWords(edges.Motion?.Edges));
        page.Table(
            $"Networks of the edges with q < 0.05, under the model {edges.Model}.",
            ["kind", "term or level", "networks", "edges", "BrainNet file"],
            edges.Differential.Select(network => Row("differential", edges.Names.Term(network.Name), network))
                .Concat(edges.Mean.Select(network => Row("mean", edges.Names.Level(edges.Term, network.Name), network))),
            foldIfLong: true);

        var differential = KeptEdges.Of(results.Differential, edges.Regions, MostNetworks);
        string caption = Sentences(
            $"The edges whose {edges.Scale} differs with each term, at q < 0.05.",
            "Colours are t, or F for a term of several levels.",
            meaning is null ? null : $"For {term}, t has the sign of {meaning}.",
            Limit(edges.Differential));
        page.Figure(EdgeFigure.Of(
            FigureNames.DifferentialEdges, "Differential networks", caption, "F", differential, edges, edges.Names.Term));
        var own = differential.Find(network => network.Name == edges.Term);
        WriteEdges(page, $"The edges that differ most with {term}: {Share(own)} with q < 0.05.", own, edges);
        WriteComponents(page, results, edges);

        page.Part("By system");
        page.Figure(SystemFigures.Tests(FigureNames.EdgeSystemTests, term, meaning, edges.SystemTests));
        TestTables.WritePassing(page, "Pairs of systems", edges.SystemTests, meaning, edges.Names);

        page.Part("By level");
        var means = KeptEdges.Of(results.Mean, edges.Regions, MostNetworks);
        caption = Sentences(
            $"In each level of {term}, the edges whose mean {edges.Scale} exceeds the grand mean, at q < 0.05. Colours are z.",
            Limit(edges.Mean));
        page.Figure(EdgeFigure.Of(
            FigureNames.MeanEdges, "Mean networks", caption, "z", means, edges, level => edges.Names.Level(edges.Term, level)));
    }

    private static void WriteComponents(ReportPage page, EdgeResults results, EdgeRecord edges)
    {
        if (edges.Permuted is not { } permuted)
        {
            return;
        }

        string? meaning = EdgeText.Meaning(edges);
        page.Part("Family-wise");
        page.Table(
            Sentences(
                $"Connected sets of edges above {permuted.Threshold}, the largest first. A set's p is no statement about any one "
                    + "of its edges.",
                meaning is null ? null : $"The sign is that of {meaning}.",
                permuted.Components.Length > Listed ? $"Here are the first {Listed}." : null),
            TextGrid.Of(
                ["component", "sign", "regions", "edges", "family-wise p"],
                permuted.Components.Take(Listed),
                row => [$"{row.Number}", EdgeText.SignOf(row), $"{row.Regions:N0}", $"{row.Edges:N0}", Probability(row.PFwe)]),
            foldIfLong: true);

        var layout = new RegionLayout(edges.Regions);
        var passing = permuted.Components.Where(row => row.PFwe <= Rate.Usual).Take(MostComponents)
            .ToDictionary(row => row.Number, row => (Row: row, Edges: new KeptEdges($"Component {row.Number}", layout)));
        var single = new KeptEdges(edges.Term, layout);
        foreach (var edge in results.Permuted)
        {
            if (edge.Permuted?.Component is { } number && passing.TryGetValue(number, out var component))
            {
                component.Edges.Add(edge);
            }

            if (edge.Permuted is { PFwe: <= Rate.Usual } or { PTfnbs: <= Rate.Usual })
            {
                single.Add(edge);
            }
        }

        page.Figure(ComponentFigure.Of([.. passing.Values], edges));
        WriteEdges(page, $"The edges that pass family-wise, alone or by TFNBS: {Share(single)}.", single, edges);
    }

    private static string Share(KeptEdges? network) =>
        network?.Count > Listed ? $"the first {Listed} of {network.Count:N0}" : $"all {network?.Count}";

    private static void WriteEdges(ReportPage page, string caption, KeptEdges? network, EdgeRecord edges)
    {
        string statistic = network?.IsSigned == true ? "t" : "F";
        string[] Cells(EdgeRow edge) =>
        [
            edges.Regions[edge.A].Name, edges.Regions[edge.B].Name,
            edge.Effect is { } effect ? Rounded(effect.Estimate, effect.Se) : "",
            edge.Effect is null ? "" : Number(edge.Effect.D, "0.00"),
            Number(KeptEdges.ValueOf(edge), "0.00"), Probability(edge.Q),
            edge.Permuted is null ? "" : Probability(edge.Permuted.PFwe),
            edge.Permuted is null ? "" : Probability(edge.Permuted.PTfnbs),
            $"{edge.Permuted?.Component}",
        ];
        page.Table(
            Sentences(caption, EdgeText.Meaning(edges) is { } meaning ? $"The estimate is {meaning}." : null),
            TextGrid.Of(
                ["region", "and region", "estimate", "d", statistic, "q", "family-wise p", "TFNBS p", "component"],
                network?.Strongest.Take(Listed) ?? [],
                Cells),
            foldIfLong: true);
    }

    private static string Limit(ImmutableArray<EdgeNetwork> networks) =>
        networks.Count(network => network.Edges > 0) > MostNetworks ? $"Only the first {MostNetworks} are drawn."
        : networks.Any(network => network.Edges == 0) ? "Those without such an edge are not drawn." : "";
}
