global using ActorCluster.Statistics.Messages;

// A namespace of its own, since the tool, which sees these internals, has a class of the same name.
namespace ActorCluster.Statistics.Messages;

/// <summary>Parts of messages.</summary>
internal static class Wording
{
    private const int MostListed = 12;

    public static string List(IReadOnlyCollection<string> names) =>
        string.Join(", ", names.Take(MostListed)) + (names.Count > MostListed ? $" and {names.Count - MostListed} more" : "");

    /// <summary>What could have been written in place of an unknown name, the nearest first.</summary>
    public static string Choices(string unknown, IReadOnlyCollection<string> known, string plural) => known.Count == 0
        ? $"There are no {plural}."
        : $"The nearest is '{known.MinBy(name => EditDistance(unknown, name))}'. The {plural} are: {List(known)}.";

    private static int EditDistance(string from, string to)
    {
        int[] row = [.. Enumerable.Range(0, to.Length + 1)];
        foreach (char letter in from)
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= to.Length; j++)
            {
                int replaced = diagonal + (char.ToUpperInvariant(letter) == char.ToUpperInvariant(to[j - 1]) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.Min(replaced, Math.Min(row[j], row[j - 1]) + 1);
            }
        }

        return row[^1];
    }
}
