using System.Text;
using System.Text.RegularExpressions;

namespace ActorCluster.Formats;

/// <summary>NetworkX's default edge list: two labels and a Python dictionary, as in <c>0 2 {'weight': 134.0}</c>.</summary>
internal sealed partial class NetworkXFormat : IFileFormat
{
    public bool Recognizes(ReadOnlySpan<byte> head, Stream content) => head.Contains((byte)'{')
        && TextFile.FirstLines(head).FirstOrDefault(line => line[0] != '#') is { } first && Start().IsMatch(first);

    public IEnumerable<Grid> Read(Stream content, InputOptions options)
    {
        using var reader = new LineReader(content);
        var (from, to, lines) = (new List<string?>(), new List<string?>(), new List<int>());
        var measures = new EdgeMeasures();
        while (SpacedLine.Next(reader))
        {
            string line = Encoding.UTF8.GetString(reader.Line).Trim();
            var start = Start().Match(line);
            if (!start.Success || !line.EndsWith('}'))
            {
                throw new BadFileException(
                    "the line is not two labels and a dictionary. If labels hold spaces, write the list with delimiter=','.",
                    $"line {reader.Number}");
            }

            foreach (var entry in Entry().Matches(line, start.Length - 1).AsEnumerable())
            {
                measures.Set(lines.Count, entry.Groups["name"].Value, entry.Groups["value"].Value);
            }

            from.Add(start.Groups["from"].Value.Trim());
            to.Add(start.Groups["to"].Value.Trim());
            lines.Add(reader.Number);
        }

        foreach (var (name, part, weights) in measures.Choose(options.Variable, lines))
        {
            yield return new Grid([.. weights.SelectMany(weight => new[] { double.NaN, double.NaN, weight })], lines.Count, 3)
            {
                Words = [[.. from], [.. to]],
                Lines = [.. lines],
                Layout = Layout.EdgeList,
                Source = $"NetworkX's text{name}",
                Part = part,
            };
        }
    }

    [GeneratedRegex(@"^(?:(?<from>[^\s{]+) +(?<to>[^\s{]+) +|(?<from>[^{,;\t]+)[,;\t](?<to>[^{,;\t]+)[,;\t] *)\{(?=['""}])")]
    private static partial Regex Start();

    /// <summary>NumPy 2 wraps its numbers, as in <c>np.float64(0.5)</c>.</summary>
    [GeneratedRegex(@"[{,] *['""](?<name>[^'""]*)['""]: *(?:np\.\w+\()?(?<value>[^,)}]*)")]
    private static partial Regex Entry();
}
