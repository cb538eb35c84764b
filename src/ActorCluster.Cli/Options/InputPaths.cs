using System.CommandLine;

namespace ActorCluster.Cli;

/// <summary>The argument that names a study's files.</summary>
internal static class InputPaths
{
    public static Argument<string[]> Argument() => new("INPUT")
    {
        Description = "Network files, folders of them, or manifests (tables with a 'file' column)",
        Arity = ArgumentArity.OneOrMore,
    };

    /// <summary>The parser takes any word that it does not know for a path.</summary>
    public static string[] GetPaths(this ParseResult parsed, Argument<string[]> argument)
    {
        string[] paths = parsed.GetRequiredValue(argument);
        if (Array.Find(paths, path => path.StartsWith("--", StringComparison.Ordinal) && !Path.Exists(path)) is { } unknown)
        {
            throw new InputException($"'{unknown}' is not an option. See 'costint {parsed.CommandResult.Command.Name} --help'.");
        }

        return paths;
    }
}
