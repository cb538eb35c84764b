using System.Text.Json;
using ActorCluster.Networks;

namespace ActorCluster.Studies;

/// <summary>The words that stand for enum values in options, tables and JSON: <c>FisherZ</c> is <c>fisher-z</c>.</summary>
public static class OptionNames
{
    public static string Of<T>(T value)
        where T : struct, Enum => WordOf(value);

    public static string WordOf(Enum value) =>
        value is NegativeWeights.RankLast ? "signed" : JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    /// <exception cref="FormatException">The word is not one of the choices, which the message lists.</exception>
    public static T Parse<T>(string word)
        where T : struct, Enum
    {
        var choices = Enum.GetValues<T>();
        int index = Array.FindIndex(choices, choice => Of(choice).Equals(word.Trim(), StringComparison.OrdinalIgnoreCase));
        if (index < 0)
        {
            throw new FormatException($"'{word}' is not known. Choose from {string.Join(", ", choices.Select(Of))}.");
        }

        return choices[index];
    }
}
