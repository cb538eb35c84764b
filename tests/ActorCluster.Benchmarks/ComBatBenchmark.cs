using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using ActorCluster.Statistics;
using ActorCluster.Testing;
using MathNet.Numerics.Distributions;

namespace ActorCluster.Benchmarks;

/// <summary>sva has the values in memory before its clock starts. Ours includes reading them from a file three times.</summary>
internal sealed class ComBatBenchmark : IBenchmark
{
    private const int Networks = 1000;
    private const int Edges = 200 * 199 / 2;
    private const int Sites = 20;

    public string Name => "combat";

    public string Description => "ComBat beside R's sva, on 1,000 networks of 200 regions from 20 sites";

    public void Run(string[] arguments)
    {
        using var folder = new TempFolder();
        var random = new Random(1);
        string[] header = ["site", "group", "age"];
        string[][] rows = [.. Enumerable.Range(0, Networks)
            .Select(row => new[] { $"s{row % Sites}", $"g{random.Next(2)}", $"{random.Next(70)}" })];
        string table = folder.Write("data.csv", string.Concat(rows.Prepend(header).Select(row => string.Join(',', row) + "\n")));
        WriteValues(folder["values"], random);

        var columns = header.Select((name, index) => DataColumn.FromText(name, rows.Select(row => row[index])));
        var clock = Stopwatch.StartNew();
        double last = Harmonize(new DataFrame(Networks, columns, StringComparer.Ordinal), folder["values"]);
        double seconds = clock.Elapsed.TotalSeconds;
        using var process = Process.GetCurrentProcess();

        string script = Path.Combine(AppContext.BaseDirectory, "Peers", "combat.R");
        double[] sva = [.. ChildProcess.Run("Rscript", script, table, folder["values"]).Succeeded().Output.Split(' ')
            .Select(cell => double.Parse(cell, CultureInfo.InvariantCulture))];
        Console.WriteLine("| costint (s) | sva (s) | Times as fast | Peak MB, both | Last value, both |");
        Console.WriteLine("|--:|--:|--:|--:|--:|");
        Console.WriteLine($"| {Timing.Figure(seconds)} | {Timing.Figure(sva[0])} | {Timing.Figure(sva[0] / seconds)} | "
            + $"{process.PeakWorkingSet64 / 1e6:F0} / {sva[2] / 1e6:F0} | {last:G10} / {sva[1]:G10} |");
    }

    private static double Harmonize(DataFrame data, string path)
    {
        var fit = new ComBat(data, "site", Formula.Parse("group + age"), Edges, () => ReadValues(path));
        double last = 0;
        foreach (var (row, values) in ReadValues(path).Index())
        {
            fit.Adjust(row, values);
            last = values[^1];
        }

        return last;
    }

    private static void WriteValues(string path, Random random)
    {
        using var file = File.Create(path);
        var values = new double[Edges];
        for (int row = 0; row < Networks; row++)
        {
            Normal.Samples(random, values, 0.3 + (0.01 * (row % Sites)), 0.2 + (0.005 * (row % Sites)));
            file.Write(MemoryMarshal.AsBytes(values.AsSpan()));
        }
    }

    private static IEnumerable<double[]> ReadValues(string path)
    {
        using var file = File.OpenRead(path);
        var values = new double[Edges];
        for (int row = 0; row < Networks; row++)
        {
            file.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
            yield return values;
        }
    }
}
