using System.CommandLine;

namespace ActorCluster.Cli;

/// <summary>Options that several commands declare alike.</summary>
internal static class CommonOptions
{
    /// <summary>Declared once, on the root, for every command.</summary>
    public static Option<string> Progress() => new Option<string>("--progress")
    {
        Description = "With json, standard error gets one JSON object a line, for a program to follow [default: text]",
        Recursive = true,
    }.AcceptOnlyFromAmong("text", "json");

    /// <summary>For every command that writes a report, and for <c>check</c>, which takes all that <c>run</c> does.</summary>
    public static Option<string?> Labels() =>
        Parsed.Text("--labels", "FILE", "Names to print for columns and levels: a table of column, level and label");

    public static Option<int?> Threads() => Parsed.Count("--threads", "Threads to compute on [default: all cores]", 1, 4096);

    public static Option<bool> AllowOverlap() => new("--allow-overlap")
    {
        Description = "Export although only a few subjects differ from an earlier export, as after a withdrawn consent",
    };

    public static Option<int?> MinCell(string description) =>
        Parsed.Count("--min-cell", description, 1, Disclosure.HighestMinCell);

    public static Option<string?> Protocol() =>
        Parsed.Text("--protocol", "FILE", "Take options, regions, levels and the model from a protocol that sites share");

    public static Protocol? GetProtocol(this ParseResult parsed, Option<string?> option) =>
        parsed.GetValue(option) is { } path ? Results.Protocol.Read(path) : null;

    public static Option<long?> Seed() => Parsed.Option<long?>(
        "--seed", "N", "Seed of every random choice [default: 1]", text => OptionText.Whole(text, 0, long.MaxValue));

    public static Option<string?> Out(string description, bool required = true)
    {
        var option = Parsed.Text("--out", "DIR", description);
        option.Required = required;
        return option;
    }
}
