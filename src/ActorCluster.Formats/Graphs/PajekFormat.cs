using System.Globalization;

namespace ActorCluster.Formats;

/// <summary>
/// Pajek's .net: <c>*Vertices</c> with their number and names, then <c>*Edges</c>, <c>*Arcs</c> or <c>*Matrix</c>.
/// </summary>
internal sealed class PajekFormat : IFileFormat
{
    public bool Recognizes(ReadOnlySpan<byte> head, Stream content) =>
        TextFile.FirstLines(head).Any(line => line.StartsWith("*vertices", StringComparison.OrdinalIgnoreCase));

    public IEnumerable<Grid> Read(Stream content, InputOptions options)
    {
        using var reader = new LineReader(content);
        GraphTable? table = null;
        string[] names = [];
        string section = "";
        int matrixRow = 0;
        while (SpacedLine.Next(reader))
        {
            if (reader.Line.TrimStart(Cells.Blanks)[0] == '*')
            {
                var words = SpacedLine.Words(reader);
                section = words[0].ToUpperInvariant();
                if (section == "*VERTICES" && table is null && words is [_, var count]
                    && long.TryParse(count, CultureInfo.InvariantCulture, out long regions))
                {
                    table = new GraphTable(regions);
                    names = [.. Enumerable.Repeat("", (int)regions)];
                }
                else if (section != "*NETWORK" && (table is null || section is not ("*EDGES" or "*ARCS" or "*MATRIX")))
                {
                    throw new BadFileException(
                        $"Pajek's {Wording.Quote(string.Join(' ', words))} is not read here. "
                            + "Save one network, with *Edges or *Arcs.",
                        $"line {reader.Number}");
                }
            }
            else if (section == "*VERTICES")
            {
                NameVertex(reader, names);
            }
            else if (section is "*EDGES" or "*ARCS")
            {
                AddEdge(reader, table!, directed: section == "*ARCS");
            }
            else if (section == "*MATRIX")
            {
                AddRow(reader, table!, matrixRow++, names.Length);
            }
        }

        if (table is null || (matrixRow > 0 && matrixRow < names.Length))
        {
            throw BadFileException.Damaged("it ends too soon");
        }

        return [table.ToGrid("Pajek", names.All(name => name.Length == 0) ? null : names)];
    }

    private static void NameVertex(LineReader reader, string[] names)
    {
        var words = SpacedLine.Words(reader);
        if (!int.TryParse(words[0], CultureInfo.InvariantCulture, out int number) || number < 1 || number > names.Length)
        {
            throw new BadFileException($"{Wording.Quote(words[0])} is none of the {names.Length} vertices. Correct or remove it.",
                $"line {reader.Number}");
        }

        names[number - 1] = words.ElementAtOrDefault(1) ?? "";
    }

    /// <summary>The weight may be left out, and colours and the like may follow it.</summary>
    private static void AddEdge(LineReader reader, GraphTable table, bool directed)
    {
        Span<double> edge = [0, 0, 1];
        SpacedLine.Numbers(reader, edge);
        table.Add(edge[0] - 1, edge[1] - 1, edge[2], directed, reader.Number);
    }

    private static void AddRow(LineReader reader, GraphTable table, int row, int regions)
    {
        var values = new double[regions];
        SpacedLine.Exactly(reader, values);
        foreach (var (column, value) in values.Index())
        {
            table.Add(row, column, value, directed: true, reader.Number);
        }
    }
}
