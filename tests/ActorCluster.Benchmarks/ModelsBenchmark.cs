using System.Diagnostics;
using System.Globalization;
using ActorCluster.Formats;
using ActorCluster.Statistics;
using ActorCluster.Testing;
using MathNet.Numerics.Distributions;

namespace ActorCluster.Benchmarks;

/// <summary>
/// Each side reads the same table in a process of its own, so that its peak memory is its own. The time is from columns in
/// memory to the table of F tests: design, fit and degrees of freedom.
/// </summary>
internal sealed class ModelsBenchmark : IBenchmark
{
    private static readonly (string Formula, int Subjects, int Sites)[] Studies =
    [
        ("condition + (1|subject)", 43, 1),
        ("condition + group + age + (1|site/subject)", 10_000, 20),
        ("time + group + (time|subject) + (1|rater)", 1000, 1),
    ];

    public string Name => "models";

    public string Description => "Mixed models beside R's lmerTest, with peak memory";

    public void Run(string[] arguments)
    {
        if (arguments is [var table, var model])
        {
            FitHere(table, model);
            return;
        }

        Console.WriteLine(
            "| Model | Rows | costint (ms) | lmerTest (ms) | Times as fast | Peak MB, both | F, both | df, both |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|--:|");
        using var folder = new TempFolder();
        foreach (var (formula, subjects, sites) in Studies)
        {
            string path =
                folder.Write("study.csv", Table(subjects, sites, slopes: formula.StartsWith("time", StringComparison.Ordinal)));
            var ours = Measure("dotnet", typeof(ModelsBenchmark).Assembly.Location, Name, path, formula);
            var theirs = Measure("Rscript", Path.Combine(AppContext.BaseDirectory, "Peers", "models.R"), path, formula);
            Console.WriteLine(
                $"| `{formula.Replace("|", "\\|", StringComparison.Ordinal)}` | {4 * subjects:N0} | " +
                $"{Timing.Milliseconds(ours[0])} | {Timing.Milliseconds(theirs[0])} | {Timing.Figure(theirs[0] / ours[0])} | " +
                $"{ours[3] / 1e6:F0} / {theirs[3] / 1e6:F0} | {ours[1]:G5} / {theirs[1]:G5} | {ours[2]:G5} / {theirs[2]:G5} |");
        }
    }

    private static void FitHere(string path, string formula)
    {
        var table = TextTable.Read(path);
        var columns = table.Columns.Select((name, index) => DataColumn.FromText(name, table.Rows.Select(row => row[index])));
        var data = new DataFrame(table.Rows.Length, columns, NaturalOrder.Instance);
        TermTest Test() =>
            new LinearModel(Formula.Parse(formula), data).Fit(data["y"].ToNumbers()).WithoutRobustTest().Tests()[0];

        double seconds = Timing.Best(() => Test(), budgetSeconds: 2);
        var test = Test();
        using var process = Process.GetCurrentProcess();
        Console.WriteLine($"{seconds} {test.F} {test.Df2} {process.PeakWorkingSet64}");
    }

    private static double[] Measure(string program, params string[] arguments) =>
        [.. ChildProcess.Run(program, arguments).Succeeded().Output.Split(' ')
            .Select(cell => double.Parse(cell, CultureInfo.InvariantCulture))];

    private static string Table(int subjects, int sites, bool slopes)
    {
        var random = new Random(1);
        double[] Draw(int count) => [.. Normal.Samples(random, 0, 1).Take(count)];
        var (site, subject, age, slope, rater, noise) =
            (Draw(sites), Draw(subjects), Draw(subjects), Draw(subjects), Draw(30), Draw(4 * subjects));
        return "y,subject,condition,time,site,group,age,rater\n" + string.Concat(noise.Select((error, row) =>
        {
            var (who, visit) = Math.DivRem(row, 4);
            int by = random.Next(rater.Length);
            double y = (0.1 * visit) + site[who % sites] + subject[who] + error
                + (slopes ? (0.5 * slope[who] * visit) + rater[by] : 0);
            return $"{y},s{who},c{visit},{visit},site{who % sites},g{who / sites % 2},{30 + (5 * age[who])},r{by}\n";
        }));
    }
}
