using System.CommandLine;

namespace ActorCluster.Cli;

/// <summary>
/// Options whose values are read by a function, the same under every locale. A FormatException is a usage error.
/// </summary>
internal static class Parsed
{
    public static Option<T> Option<T>(string name, string valueName, string description, Func<string, T> parse) =>
        Repeated(name, valueName, description, texts => parse(texts[^1]));

    /// <summary>For an option whose arity may be raised: the function gets the text of each time that it was given.</summary>
    public static Option<T> Repeated<T>(string name, string valueName, string description, Func<string[], T> parse) => new(name)
    {
        HelpName = valueName,
        Description = description,
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = result =>
        {
            try
            {
                return parse([.. result.Tokens.Select(token => token.Value)]);
            }
            catch (FormatException error)
            {
                result.AddError($"{name}: {error.Message}");
                return default;
            }
        },
    };

    public static Option<string?> Text(string name, string valueName, string description) =>
        Option<string?>(name, valueName, description, OptionText.NotEmpty);

    public static Option<int?> Count(string name, string description, int least, int most) =>
        Option<int?>(name, "N", description, text => (int)OptionText.Whole(text, least, most));

    public static Option<string[]?> List(string name, string valueName, string description) =>
        Option<string[]?>(name, valueName, description, OptionText.Items);
}
