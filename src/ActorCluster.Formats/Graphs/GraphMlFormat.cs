using System.Xml;

namespace ActorCluster.Formats;

/// <summary>GraphML, as NetworkX, igraph and Connectome Mapper write it. Regions are the nodes, in the order declared.</summary>
internal sealed class GraphMlFormat : IFileFormat
{
    private static readonly string[] NameAttributes = ["name", "label", "dn_name", "region", "id"];

    public bool Recognizes(ReadOnlySpan<byte> head, Stream content) => XmlFiles.Opens(head, "graphml");

    public IEnumerable<Grid> Read(Stream content, InputOptions options)
    {
        var graph = BadFileException.InLibrary("GraphML", () => Parse(content));
        var names = NameAttributes
            .Select(attribute => graph.Nodes.Values.Select(node => node.GetValueOrDefault(attribute, "")).ToArray())
            .FirstOrDefault(found => !found.Contains("") && found.Distinct().Count() == found.Length) ?? [.. graph.Nodes.Keys];
        foreach (var (name, part, weights) in graph.Measures.Choose(options.Variable, graph.Edges.ConvertAll(edge => edge.Line)))
        {
            var table = new GraphTable(names.Length);
            foreach (var (edge, weight) in graph.Edges.Zip(weights))
            {
                table.Add(graph.Nodes.IndexOf(edge.From), graph.Nodes.IndexOf(edge.To), weight, edge.Directed, edge.Line);
            }

            yield return table.ToGrid($"GraphML{name}", names) with { Part = part };
        }
    }

    private static Graph Parse(Stream content)
    {
        using var xml = XmlFiles.Reader(content);
        var graph = new Graph();
        var attributes = new Dictionary<string, string>();
        var defaults = new List<(string Name, string Text)>();
        var (owner, edgeKey, graphs, directed) = ("", (string?)null, 0, false);
        while (xml.Read())
        {
            int line = ((IXmlLineInfo)xml).LineNumber;
            switch (xml.NodeType == XmlNodeType.Element ? xml.LocalName : xml.LocalName is "node" or "edge" ? "end" : "")
            {
                case "key":
                    string name = attributes[xml["id"] ?? ""] = xml["attr.name"] ?? xml["id"] ?? "";
                    edgeKey = xml["for"] is "edge" or "all" or null ? name : null;
                    break;
                case "default" when edgeKey is not null:
                    defaults.Add((edgeKey, XmlFiles.Text(xml)));
                    break;
                case "graph" when graphs++ == 0:
                    directed = xml["edgedefault"] == "directed";
                    break;
                case "graph" or "hyperedge":
                    throw new BadFileException("it holds several graphs, or a hyperedge. Save one plain graph a file.",
                        $"line {line}");
                case "node":
                    owner = xml.IsEmptyElement ? "" : "node";
                    InputLimits.CheckRegions(graph.Nodes.Count + 1);
                    if (!graph.Nodes.TryAdd(xml["id"] ?? "", new(StringComparer.OrdinalIgnoreCase)))
                    {
                        throw new BadFileException("the node's id is that of an earlier one. Give each its own.", $"line {line}");
                    }

                    break;
                case "edge":
                    owner = xml.IsEmptyElement ? "" : "edge";
                    defaults.ForEach(given => graph.Measures.Set(graph.Edges.Count, given.Name, given.Text));
                    bool isArc = xml["directed"] is { } own ? own == "true" : directed;
                    graph.Edges.Add(new(xml["source"] ?? "", xml["target"] ?? "", isArc, line));
                    break;
                case "data" when owner == "node":
                    graph.Nodes.GetAt(graph.Nodes.Count - 1).Value[NameOfData()] = XmlFiles.Text(xml).Trim();
                    break;
                case "data" when owner == "edge":
                    graph.Measures.Set(graph.Edges.Count - 1, NameOfData(), XmlFiles.Text(xml));
                    break;
                case "end":
                    owner = "";
                    break;
            }
        }

        return graph;

        string NameOfData() => attributes.GetValueOrDefault(xml["key"] ?? "", xml["key"] ?? "");
    }

    private readonly record struct Edge(string From, string To, bool Directed, int Line);

    private sealed class Graph
    {
        /// <summary>Each node's attributes, by its id.</summary>
        public OrderedDictionary<string, Dictionary<string, string>> Nodes { get; } = [];

        public List<Edge> Edges { get; } = [];

        public EdgeMeasures Measures { get; } = new();
    }
}
