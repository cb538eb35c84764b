using System.Globalization;

namespace ActorCluster.Cli.Tests;

/// <summary>The files that a release made. Tests work on a copy, since they must never change.</summary>
internal static class Release
{
    public static string Root { get; } = Repository.PathOf("tests/ActorCluster.Cli.Tests/Released");

    /// <summary>The releases whose fixture has some part.</summary>
    public static TheoryData<string> With(string part) =>
        [.. Directory.GetDirectories(Root).Where(release => Path.Exists(Path.Combine(release, part))).Select(Path.GetFileName)];

    /// <summary>Some columns hold the numbers that the release wrote, but for the order of sums.</summary>
    public static void AssertKeepsNumbers(string released, string written, params string[] columns)
    {
        static double[] Numbers(string table, string column)
        {
            string[][] lines = [.. File.ReadLines(table).Select(line => line.Split(','))];
            int index = Array.IndexOf(lines[0], column);
            return [.. lines.Skip(1).Select(cells => double.Parse(cells[index], CultureInfo.InvariantCulture))];
        }

        Assert.All(columns, column => Assert.Equal(
            Numbers(released, column), Numbers(written, column), (then, now) => Math.Abs(now - then) <= 1e-6 * Math.Abs(then)));
    }

    /// <summary>Later releases may add columns to a table, but the released ones keep their order and their cells.</summary>
    public static void AssertKeepsColumns(string released, string written)
    {
        string[][] now = [.. File.ReadLines(written).Select(line => line.Split(','))];
        string[] header = File.ReadLines(released).First().Split(',');
        int[] kept = [.. Enumerable.Range(0, now[0].Length).Where(column => header.Contains(now[0][column]))];
        Assert.Equal(File.ReadLines(released), now.Select(cells => string.Join(',', kept.Select(column => cells[column]))));
    }

    public static void Copy(string release, string part, TempFolder into)
    {
        string source = Path.Combine(Root, release, part);
        foreach (string file in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
        {
            into.Write(Path.GetRelativePath(source, file), File.ReadAllBytes(file));
        }
    }
}
