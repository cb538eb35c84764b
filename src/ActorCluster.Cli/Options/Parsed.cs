using System.CommandLine;
using System.Globalization;

namespace ActorCluster.Cli;

/// <summary>
/// Options whose values are read by a function, the same under every locale. A FormatException is a usage error.
/// </summary>
internal static class Parsed
{
    public static Option<T> Option<T>(string name, string valueName, string description, Func<string, T> parse) => new(name)
    {
        HelpName = valueName,
        Description = description,
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = result =>
        {
            try
            {
                return parse(result.Tokens[^1].Value);
            }
            catch (FormatException error)
            {
                result.AddError($"{name}: {error.Message}");
                return default;
            }
        },
    };

    public static Option<string?> Text(string name, string valueName, string description) =>
        Option<string?>(name, valueName, description, NotEmpty);

    public static Option<int?> Count(string name, string description, int least, int most) =>
        Option<int?>(name, "N", description, text => (int)Whole(text, least, most));

    public static Option<string[]?> List(string name, string valueName, string description) =>
        Option<string[]?>(name, valueName, description, Items);

    public static string[] Items(string text)
    {
        string[] items = text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        if (items.Length == 0)
        {
            throw new FormatException("The list is empty. Give values with commas between them.");
        }

        return items;
    }

    public static double Number(string text)
    {
        if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) || !double.IsFinite(value))
        {
            throw new FormatException($"'{text}' is not a number. Write decimals with a point, such as 0.5.");
        }

        return value;
    }

    public static long Whole(string text, long least, long most)
    {
        bool isWhole = long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out long value);
        if (!isWhole || value < least || value > most)
        {
            throw new FormatException($"'{text}' is not a whole number from {least:N0} to the limit of {most:N0}.");
        }

        return value;
    }

    private static string NotEmpty(string text)
    {
        if (text.Length == 0)
        {
            throw new FormatException("The value is empty.");
        }

        return text;
    }
}
