using System.Globalization;
using MathNet.Numerics.Distributions;

namespace ActorCluster.Statistics.Tests;

/// <summary>Made-up studies.</summary>
internal static class Samples
{
    /// <summary>Columns written as "name: cell cell cell".</summary>
    public static DataFrame Frame(params string[] columns) =>
        Frame(columns.Select(column => column.Split(": ")).Select(parts => DataColumn.FromText(parts[0], parts[1].Split(' '))));

    public static DataFrame Frame(IEnumerable<DataColumn> columns) => new(columns.First().Rows, columns, StringComparer.Ordinal);

    public static LinearModel Model(string formula, DataFrame data) => new(Formula.Parse(formula), data);

    public static double Noise(this Random random) => Normal.Sample(random, 0, 1);

    public static double[] Noise(this Random random, int count) => [.. Enumerable.Range(0, count).Select(_ => random.Noise())];

    /// <summary>
    /// Subjects in sites and in three groups, each seen in every condition and by one of several raters at each visit.
    /// Some rows may be lost at random.
    /// </summary>
    public static DataFrame Visits(int subjects, int conditions, int sites = 4, double lost = 0, int seed = 1)
    {
        var random = new Random(seed);
        var ages = random.Noise(subjects);
        var rows = Enumerable.Range(0, subjects * conditions).Where(_ => random.NextDouble() >= lost)
            .Select(row => (Subject: row / conditions, Visit: row % conditions)).ToList();
        DataColumn Text(string name, Func<(int Subject, int Visit), int> code) =>
            DataColumn.FromText(
                name, [.. rows.Select(row => name[..1] + code(row).ToString("000", CultureInfo.InvariantCulture))]);
        return Frame(
        [
            Text("subject", row => row.Subject), Text("condition", row => row.Visit), Text("site", row => row.Subject % sites),
            Text("group", row => row.Subject / sites % 3), Text("rater", _ => random.Next(7)),
            Text("half", row => 2 * row.Visit / conditions),
            DataColumn.FromNumbers("time", rows.Select(row => (double)row.Visit)),
            DataColumn.FromNumbers("age", rows.Select(row => 30 + (8 * ages[row.Subject]))),
            DataColumn.FromNumbers("motion", random.Noise(rows.Count).Select(value => 0.2 + (0.05 * value))),
        ]);
    }

    /// <summary>
    /// Unit noise, plus an effect of the given spread for each level of some columns. "time|subject" is a slope.
    /// </summary>
    public static double[] Outcome(DataFrame data, Random random, params (string Source, double Sd)[] effects)
    {
        var values = random.Noise(data.Rows);
        foreach (var (source, sd) in effects)
        {
            string[] parts = source.Split('|');
            var slope = parts.Length > 1 ? data[parts[0]].ToNumbers() : null;
            var grouping = Grouping.Of(parts[^1].Split(':'), data, [.. Enumerable.Range(0, data.Rows)]);
            var drawn = random.Noise(grouping.Levels);
            for (int row = 0; row < values.Length; row++)
            {
                values[row] += sd * drawn[grouping.Codes[row]] * (slope?[row] ?? 1);
            }
        }

        return values;
    }

    public static DataFrame With(this DataFrame data, string name, IEnumerable<double> values) =>
        Frame([.. data.Columns.Where(column => column.Name != name), DataColumn.FromNumbers(name, values)]);

    public static void Close(double expected, double actual, double relative, string what = "") =>
        Assert.True(Math.Abs(expected - actual) <= (relative * Math.Abs(expected)) + 1e-300,
            $"{what}: expected {expected}, got {actual}");
}
