using System.CommandLine;
using System.CommandLine.Parsing;

namespace ActorCluster.Cli;

/// <summary>A command line as the parser needs it, and as it is written down.</summary>
internal static class CommandWords
{
    public const string InputsFrom = "--inputs-from";

    private static readonly string[] PathValues = ["INPUT", "FILE", "DIR", "TABLE", "DIR|TABLE", "COVERAGE", "INVITATION"];

    /// <summary>Puts the paths of <c>--inputs-from</c> in its place, and gives a lone <c>--as-written</c> its value.</summary>
    public static List<string> Expand(string[] typed)
    {
        List<string> words = [];
        for (int place = 0; place < typed.Length; place++)
        {
            string word = typed[place];
            string? next = typed.ElementAtOrDefault(place + 1);
            if (word == InputsFrom && next is not null)
            {
                words.AddRange(PathsIn(next));
                place++;
            }
            else if (word.Split('=', 2) is [InputsFrom, var file])
            {
                words.AddRange(PathsIn(file));
            }
            else
            {
                words.Add(word == "--as-written" && !NamesChecks(next) ? $"{word}=all" : word);
            }
        }

        return words;
    }

    /// <summary>The words that repeat a command from any folder. How progress is shown is no part of what was done.</summary>
    public static IEnumerable<string> ToRepeat(ParseResult parsed, string? typedIn = null)
    {
        var results = parsed.CommandResult.Children.Where(IsPath);
        var paths = results.SelectMany(result => result.Tokens).ToHashSet(ReferenceEqualityComparer.Instance);
        var words = parsed.Tokens.ToList();
        if (parsed.GetResult("--progress") is OptionResult { IdentifierToken: { } name })
        {
            words.RemoveRange(words.IndexOf(name), 2);
        }

        string folder = typedIn ?? Environment.CurrentDirectory;
        bool NeedsFolder(Token token) => paths.Contains(token) && token.Value.Length > 0;
        return words.Select(token => NeedsFolder(token) ? Path.GetFullPath(token.Value, folder) : token.Value);
    }

    private static bool IsPath(SymbolResult result) => result switch
    {
        OptionResult option => PathValues.Contains(option.Option.HelpName),
        ArgumentResult argument => PathValues.Contains(argument.Argument.HelpName ?? argument.Argument.Name),
        _ => false,
    };

    // Any other word after the option is the next input or option.
    private static bool NamesChecks(string? word) => word is not null
        && word.All(letter => char.IsAsciiLetter(letter) || letter is ',' or ' ')
        && (!Path.Exists(word) || OptionValue.Checks.Choices.Contains(word));

    private static IEnumerable<string> PathsIn(string file)
    {
        try
        {
            var paths = File.ReadAllLines(file).Where(line => !string.IsNullOrWhiteSpace(line));
            return paths.Select(path => path.StartsWith('-') ? Path.Join(".", path) : path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"{InputsFrom}: {error.Message} Give a text file with one path on each line.");
        }
    }
}
