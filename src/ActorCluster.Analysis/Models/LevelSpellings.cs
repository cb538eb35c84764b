using System.Text.RegularExpressions;

namespace ActorCluster.Analysis;

/// <summary>Tells which spellings in a column of text are one level.</summary>
internal static partial class LevelSpellings
{
    /// <summary>
    /// The levels that are spelt in several letter cases, each with the spelling of most rows. None if that is in doubt.
    /// </summary>
    public static ImmutableArray<JoinedLevel> Joins(string column, IReadOnlyCollection<string> cells) => Doubtful(cells) is null
        ? [.. Levels(cells).Where(level => level.Length > 1).Select(level =>
            new JoinedLevel(column, level[0].Key, [.. level.Skip(1).Select(spelling => spelling.Key)]))]
        : [];

    /// <summary>Spellings that letter case alone may tell apart, as it does the genotypes AA, Aa and aa. Or null.</summary>
    public static string[]? Doubtful(IReadOnlyCollection<string> cells)
    {
        var levels = Levels(cells);
        var doubtful = levels is [{ Length: > 1 } only]
            ? only
            : levels.Find(level => level.Count(spelling => 10 * spelling.Value >= cells.Count) >= 3);
        return doubtful?.Select(spelling => spelling.Key).ToArray();
    }

    /// <summary>A level without case and punctuation, but for a sign at an end or a mark between digits.</summary>
    public static string WithoutMarks(string level) => Marks().Replace(level, "").ToUpperInvariant();

    // Of two spellings with as many rows the first in order wins, so that the order of rows changes nothing.
    private static List<KeyValuePair<string, int>[]> Levels(IEnumerable<string> cells) =>
    [
        .. cells.CountBy(cell => cell).OrderByDescending(spelling => spelling.Value)
            .ThenBy(spelling => spelling.Key, StringComparer.Ordinal)
            .GroupBy(spelling => spelling.Key, StringComparer.OrdinalIgnoreCase).Select(level => level.ToArray()),
    ];

    [GeneratedRegex(@"(?!^[-+<>≤≥]|[-+]$|(?<=\d).\d)[^\p{L}\p{M}\p{N}]")]
    private static partial Regex Marks();
}
