using System.CommandLine;

namespace ActorCluster.Cli;

/// <summary>Options that several commands declare alike.</summary>
internal static class CommonOptions
{
    public static Option<int?> Threads() => Parsed.Count("--threads", "Threads to compute on [default: all cores]", 1, 4096);

    public static Option<long?> Seed() =>
        Parsed.Option<long?>(
            "--seed", "N", "Seed of every random choice [default: 1]", text => Parsed.Whole(text, 0, long.MaxValue));

    public static Option<string?> Out(string description, bool required = true)
    {
        var option = Parsed.Text("--out", "DIR", description);
        option.Required = required;
        return option;
    }
}
