using System.CommandLine;

namespace ActorCluster.Cli;

/// <summary>The options of a model, for every command that fits one.</summary>
/// <param name="modelOnly">Leaves out --site and --permutations, for commands that have no use for them.</param>
internal sealed class ModelOptionSet(bool modelOnly = false)
{
    private readonly Option<string?> model =
        Parsed.Text("--model", "FORMULA", "The model to test, such as \"condition + (1|subject)\"");
    private readonly Option<string?> term = Parsed.Text("--term", "TERM", "The term of interest [default: the model's first]");
    private readonly Option<string[]> reference =
        Repeatable("--reference", "COLUMN=LEVEL", "A factor's reference level [default: its first]");
    private readonly Option<string[]> where =
        Repeatable("--where", "CONDITION", "Use only rows that meet it, such as \"motion<0.2\"");
    private readonly Option<string[]?> na = Parsed.List("--na", "A,B", "Values that mean missing, such as -9999");
    private readonly Option<int?> permutations =
        Parsed.Count("--permutations", "Also give family-wise p values, by permuting the term", 1, ModelOptions.MostPermutations);

    public Option<string?> Site { get; } = Parsed.Text("--site", "COLUMN", "Also fit the model in each site, and pool the sites");

    public IEnumerable<Option> All =>
        modelOnly ? [model, term, reference, where, na] : [model, term, reference, where, na, Site, permutations];

    public void AddTo(Command command)
    {
        foreach (var option in All)
        {
            command.Add(option);
        }
    }

    /// <summary>Null without --model.</summary>
    public ModelOptions? Read(ParseResult parsed)
    {
        if (parsed.GetValue(model) is null && FirstGiven(parsed) is { } stray)
        {
            throw new InputException($"{stray.Name} belongs to a model. Give one with --model.");
        }

        return FirstGiven(parsed) is null ? null : ReadForProtocol(parsed);
    }

    /// <summary>As <see cref="Read"/>, unless a protocol may have the formula. Then null only if no option is given.</summary>
    public ModelOptions? Read(ParseResult parsed, bool mayLackFormula) =>
        mayLackFormula && FirstGiven(parsed) is not null ? ReadForProtocol(parsed) : Read(parsed);

    /// <summary>Without --model its formula is empty, for a protocol's to take its place.</summary>
    public ModelOptions ReadForProtocol(ParseResult parsed)
    {
        return new ModelOptions
        {
            Model = parsed.GetValue(model) ?? "",
            Term = parsed.GetValue(term),
            References = References(parsed.GetValue(reference) ?? []),
            Where = [.. parsed.GetValue(where) ?? []],
            Na = [.. parsed.GetValue(na) ?? []],
            Site = parsed.GetValue(Site),
            Permutations = parsed.GetValue(permutations) ?? 0,
        };
    }

    private static Option<string[]> Repeatable(string name, string valueName, string description) =>
        new(name) { HelpName = valueName, Description = description + ". May be repeated" };

    private Option? FirstGiven(ParseResult parsed) =>
        All.Append(Site).FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false });

    private static SortedDictionary<string, string> References(string[] texts)
    {
        SortedDictionary<string, string> references = new(StringComparer.Ordinal);

        // Commas part several references only if every piece is one, since a level may hold a comma.
        static string[] Pieces(string text) => text.Split(',').All(piece => piece.Contains('=')) ? text.Split(',') : [text];
        foreach (string text in texts.SelectMany(Pieces))
        {
            if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } column, { Length: > 0 } level])
            {
                throw new InputException($"--reference: '{text}' is not COLUMN=LEVEL. Write it as diagnosis=control.");
            }

            if (!references.TryAdd(column.Trim('`'), level))
            {
                throw new InputException($"--reference names '{column}' twice. Give each factor one reference level.");
            }
        }

        return references;
    }
}
