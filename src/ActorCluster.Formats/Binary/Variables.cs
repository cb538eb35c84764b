using System.IO.Enumeration;

namespace ActorCluster.Formats;

/// <summary>Chooses among the variables of a file: the one that was asked for, or the only one that could be networks.</summary>
internal static class Variables
{
    /// <summary>Far more entries than a study has networks. It stops a file whose links multiply without end.</summary>
    public static void CheckCount(int entries) => InputLimits.CheckNetworks(entries / 10);

    public static IEnumerable<Grid> Read(string format, IReadOnlyList<StoredArray> arrays, InputOptions options,
        bool stackLast = false)
    {
        var variables = arrays.GroupBy(array => array.Name).ToDictionary(group => group.Key, group => group.ToList());
        var chosen = Choose(
            [.. variables.Select(variable =>
                (variable.Key, variable.Value[0].Shape, variable.Value.Max(array => array.Promise(options.Layout))))],
            options.Variable);
        foreach (string name in chosen)
        {
            var usable = variables[name].FindAll(array => array.Promise(options.Layout) > 0);
            int skipped = variables[name].Count - usable.Count;
            string? warning = skipped == 0 ? null : $"Skipped {Wording.Count(skipped, "cell")} of '{name}' with no table.";
            InputLimits.CheckNetworks(usable.Count);
            foreach (var grid in usable.SelectMany(array => array.Grids(options.Layout, stackLast)))
            {
                yield return grid.Warn(warning) with
                {
                    Source = name.Length == 0 ? format : $"{format} variable '{(chosen.Count > 1 ? options.Variable : name)}'",
                    Label = chosen.Count > 1 ? name : "",
                    WasChosen = name.Length > 0,
                    Part = Wording.Join(chosen.Count > 1 ? name.Replace('/', '_') : "", grid.Part),
                };
            }
        }
    }

    /// <summary>One name, or several in natural order if a pattern was asked for.</summary>
    public static List<string> Choose(IReadOnlyList<(string Name, string Shape, int Promise)> variables, string? wanted)
    {
        var pool = variables;
        if (wanted is not null && variables is not [("", _, _)])
        {
            string path = Normal(wanted);
            Func<string, bool>[] tests =
            [
                name => name == path,
                name => name.EndsWith($"/{path}", StringComparison.Ordinal)
                    || name.StartsWith($"{path}/", StringComparison.Ordinal),
                name => FileSystemName.MatchesSimpleExpression(path, name),
                name => TextTable.Find([name], path) == 0,
            ];
            pool = tests.Select(test => variables.Where(variable => test(Normal(variable.Name))).ToList())
                .FirstOrDefault(found => found.Count > 0)
                ?? throw new BadFileException($"it has no table named '{wanted}'. Give --variable one of: {List(variables)}.");
        }

        int best = pool.Count == 0 ? 0 : pool.Max(variable => variable.Promise);
        var likely = pool.Where(variable => variable.Promise == best).ToList();
        if (best == 0)
        {
            throw new BadFileException(pool.Count == 0
                ? "it holds no array of numbers. Save the networks as plain arrays, not as tables or objects."
                : $"it holds no table of numbers, only {List(pool)}. If a vector is a network, add --layout row-per-network.");
        }

        return likely.Count == 1 || wanted?.Contains('*') == true
            ? [.. likely.Select(variable => variable.Name).Order(NaturalOrder.Instance)]
            : throw new BadFileException(
                $"several things in it could be networks: {List(likely)}. Choose with --variable NAME; a * takes many.");
    }

    private static string Normal(string name) => name.Replace('.', '/').Trim('/');

    private static string List(IEnumerable<(string Name, string Shape, int)> variables) =>
        Wording.List(variables.Select(variable => $"{variable.Name} ({variable.Shape})".TrimStart()), 20);
}
