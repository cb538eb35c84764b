namespace ActorCluster.Formats;

/// <summary>Small pieces of messages.</summary>
internal static class Wording
{
    public static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count:N0} {noun}s";

    public static string Range(int[] values) =>
        values.Min() == values.Max() ? $"{values[0]}" : $"{values.Min()} to {values.Max()}";

    /// <summary>The first few items, and how many more there are.</summary>
    public static string List(IEnumerable<string> items, int most = 8)
    {
        var all = items.ToList();
        return string.Join(", ", all.Take(most).Select(Short)) + (all.Count > most ? $" and {all.Count - most:N0} more" : "");
    }

    /// <summary>The parts of a name, without those that are empty.</summary>
    public static string Join(string first, string second) =>
        first.Length == 0 || second.Length == 0 ? first + second : $"{first}_{second}";

    public static string Quote(string text) => $"'{(text.Length > 40 ? text[..40] + "…" : text)}'";

    private static string Short(string text) => text.Length > 200 ? text[..200] + "…" : text;
}
