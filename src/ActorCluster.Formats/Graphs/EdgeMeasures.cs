using System.Runtime.InteropServices;
using System.Text;

namespace ActorCluster.Formats;

/// <summary>The named attributes of a graph's edges, of which one is the weight.</summary>
internal sealed class EdgeMeasures
{
    private const int MostAttributes = 200;

    private readonly OrderedDictionary<string, List<double?>> numbers = [];

    /// <summary>An attribute that is no number counts as not given.</summary>
    public void Set(int edge, string name, string text)
    {
        var marks = DecimalMarks.None;
        if (numbers.Count > MostAttributes)
        {
            throw new BadFileException($"its edges have over {MostAttributes} attributes. Save them with the weight alone.");
        }

        bool isNumber = NumberParser.Read(Encoding.UTF8.GetBytes(text.Trim()), out double value, ref marks)
            is CellKind.Number or CellKind.Missing && !text.Contains(',');
        if (isNumber || IsWeight(name))
        {
            numbers.TryAdd(name, []);
            CollectionsMarshal.SetCount(numbers[name], edge + 1);
            numbers[name][edge] = isNumber ? value : null;
        }
    }

    /// <summary>
    /// The attribute that was asked for, else <c>weight</c>, else the only one. With none, every edge has the weight 1.
    /// </summary>
    /// <param name="lines">The line of each edge.</param>
    /// <returns>
    /// For each choice: how to speak of it after the format's name, what tells it from the others, and its values.
    /// </returns>
    public IEnumerable<(string Name, string Part, double[] Weights)> Choose(string? variable, List<int> lines)
    {
        if (numbers.Count == 0)
        {
            return [("", "", [.. lines.Select(_ => 1.0)])];
        }

        int Promise(string name) => IsWeight(name) && variable is null ? 2 : 1;
        var chosen = Variables.Choose([.. numbers.Keys.Select(name => (name, "of the edges", Promise(name)))], variable);
        return chosen.Select(name => ($", by {Wording.Quote(chosen.Count > 1 ? variable! : name)}", chosen.Count > 1 ? name : "",
            lines.Select((line, edge) => numbers[name].ElementAtOrDefault(edge) ?? throw new BadFileException(
                $"the edge has no number for {Wording.Quote(name)}. Give it one, or choose another attribute with --variable.",
                $"line {line}")).ToArray()));
    }

    private static bool IsWeight(string name) => name.Equals("weight", StringComparison.OrdinalIgnoreCase);
}
