using System.Globalization;
using ActorCluster.Formats;

namespace ActorCluster.Cli.Tests;

/// <summary>Twelve subjects in two conditions, with six regions, in a scratch folder.</summary>
internal sealed class EdgeStudy : IDisposable
{
    public const int Subjects = 12;
    public const int Regions = 6;

    private readonly double[,,,] values = new double[Subjects, 2, Regions, Regions];

    /// <param name="value">From the subject, the condition, the pair as 12 for regions 1 and 2, and noise from 0 to 1.</param>
    /// <param name="conditions">The two conditions' names.</param>
    public EdgeStudy(Func<int, int, int, double, double> value, params string[] conditions)
    {
        conditions = conditions.Length > 0 ? conditions : ["rest", "task"];
        var random = new Random(1);
        var all = Enumerable.Range(0, Regions).ToList();
        List<string> manifest = ["file,subject,condition,age"];
        for (int network = 0; network < 2 * Subjects; network++)
        {
            var (subject, condition) = Math.DivRem(network, 2);
            foreach (var (a, b) in Pairs)
            {
                values[subject, condition, a, b] = values[subject, condition, b, a] =
                    value(subject, condition, (10 * (a + 1)) + b + 1, random.NextDouble());
            }

            var rows = all.Select(a => string.Join(',', all.Select(b => values[subject, condition, a, b])));
            Folder.Write($"{network}.csv", string.Join('\n', rows));
            manifest.Add($"{network}.csv,s{subject},{conditions[condition]},{20 + subject}");
        }

        Folder.Write("study.csv", string.Join('\n', manifest));
    }

    public static IEnumerable<(int A, int B)> Pairs =>
        from a in Enumerable.Range(0, Regions) from b in Enumerable.Range(0, Regions) where a < b select (a, b);

    public TempFolder Folder { get; } = new();

    public double[] Values(int condition, (int A, int B) pair) =>
        [.. Enumerable.Range(0, Subjects).Select(subject => values[subject, condition, pair.A, pair.B])];

    public Outcome Run(string model, params string[] options) =>
        Costint.Run(["edges", Folder["study.csv"], "--model", model, "--out", Folder["out"], .. options]);

    public ImmutableArray<TableRow> Table(string name) => TextTable.Read(Folder[$"out/{name}"]).Rows;

    public double[][] BrainNet(string name) =>
        [.. File.ReadLines(Folder[$"out/brainnet/{name}"]).Select(line => line.Split('\t').Select(Number).ToArray())];

    public static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    public void Dispose() => Folder.Dispose();
}
