using System.CommandLine;

namespace ActorCluster.Cli;

/// <summary>
/// Options that a variable can stand in for: <c>--max-jobs</c> is <c>COSTINT_MAX_JOBS</c>. The option comes first.
/// </summary>
internal sealed class VariableOptions
{
    private readonly List<Option> declared = [];

    /// <summary>
    /// Declares an option, and returns the function that reads it. That gives the type's default if neither is set.
    /// </summary>
    public Func<ParseResult, T> Add<T>(string name, string valueName, string description, Func<string, T> parse) =>
        Add(Parsed.Option(name, valueName, description, parse), parse);

    public Func<ParseResult, string?> Text(string name, string valueName, string description) =>
        Add(Parsed.Text(name, valueName, description), text => text);

    public Func<ParseResult, int?> Count(string name, string description, int most) =>
        Add<int?>(name, "N", description, text => (int)OptionText.Whole(text, 1, most));

    public Func<ParseResult, bool> Flag(string name, string description) =>
        Add(new Option<bool>(name) { Description = description }, text => text.ToLowerInvariant() switch
        {
            "true" or "1" => true,
            "false" or "0" => false,
            _ => throw new FormatException($"'{text}' is neither true nor false."),
        });

    public void AddTo(Command command) => declared.ForEach(command.Add);

    private Func<ParseResult, T> Add<T>(Option<T> option, Func<string, T> parse)
    {
        declared.Add(option);
        string variable = "COSTINT_" + option.Name[2..].Replace('-', '_').ToUpperInvariant();
        return parsed =>
        {
            try
            {
                return parsed.GetResult(option) is { Implicit: false } ? parsed.GetValue(option)!
                    : TerminalState.Current.Variable(variable)?.Trim() is { Length: > 0 } text ? parse(text)
                    : default!;
            }
            catch (FormatException error)
            {
                throw new InputException($"{variable}: {error.Message}");
            }
        };
    }
}
