using System.Collections;
using System.Globalization;
using ActorCluster.Networks;

namespace ActorCluster.Studies;

/// <summary>Options' values from text and back, the same under every locale. Bad text is a FormatException.</summary>
public static class OptionText
{
    public static string NotEmpty(string text) => text.Length > 0 ? text : throw new FormatException("The value is empty.");

    public static string[] Items(string text)
    {
        string[] items = text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return items.Length > 0 ? items : throw new FormatException("The list is empty. Give values with commas between them.");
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

    public static decimal Share(string text)
    {
        double share = Number(text);
        if (share is < 0 or > 1)
        {
            throw new FormatException($"'{text}' is not a share from 0 to 1. Write 5% as 0.05, and 80% as 0.8.");
        }

        return (decimal)share;
    }

    internal static bool YesOrNo(string text) => text.Trim().ToLowerInvariant() switch
    {
        "true" or "yes" => true,
        "false" or "no" => false,
        _ => throw new FormatException($"'{text}' is neither yes nor no."),
    };

    internal static CostDomain OneDomain(string text) => text.Contains(',')
        ? throw new FormatException("Edges are tested over one domain at a time, such as 0.05:0.4.")
        : CostDomain.Parse(text);

    internal static double Threshold(string text) => Number(text) > 0
        ? Number(text)
        : throw new FormatException($"'{text}' is not a t above 0. Both signs are tested: write 3.1.");

    internal static FrequencyBand Band(string text)
    {
        if (Array.ConvertAll(text.Split(':'), Number) is not [>= 0 and var low, var high] || low >= high)
        {
            throw new FormatException($"'{text}' is not a band. Write LO:HI in hertz, the lower first, such as 0.06:0.12.");
        }

        return new FrequencyBand(low, high);
    }

    internal static string MetricName(string name) => Metrics.Find(name.ToLowerInvariant())?.Name
        ?? throw new FormatException(
            $"'{name}' is not a metric. Choose from {string.Join(", ", Metrics.All.Select(metric => metric.Name))}.");

    internal static IReadOnlyDictionary<string, string> References(string[] texts)
    {
        SortedDictionary<string, string> references = new(StringComparer.Ordinal);

        // Commas part several references only if every piece is one, since a level may hold a comma.
        static string[] Pieces(string text) => text.Split(',').All(piece => piece.Contains('=')) ? text.Split(',') : [text];
        foreach (string text in texts.SelectMany(Pieces))
        {
            if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } column, { Length: > 0 } level])
            {
                throw new FormatException($"'{text}' is not COLUMN=LEVEL. Write it as diagnosis=control.");
            }

            if (!references.TryAdd(column.Trim('`'), level))
            {
                throw new FormatException($"It names '{column}' twice. Give each factor one reference level.");
            }
        }

        return references;
    }

    /// <summary>A value as it would be typed, with an item for each member of a list.</summary>
    internal static string[] ItemsOf(object? value) => value switch
    {
        null or "" => [],
        string text => [text],
        bool isOn => [isOn ? "yes" : "no"],
        decimal share => [share.ToString("G29", CultureInfo.InvariantCulture)],
        FrequencyBand band => [FormattableString.Invariant($"{band.Low}:{band.High}")],
        AsWritten checks => [.. checks.Each().Select(OptionNames.Of)],
        Enum choice => [OptionNames.WordOf(choice)],
        KeyValuePair<string, string> pair => [$"{pair.Key}={pair.Value}"],
        IEnumerable items => [.. items.Cast<object>().SelectMany(ItemsOf)],
        _ => [Convert.ToString(value, CultureInfo.InvariantCulture)!],
    };
}
