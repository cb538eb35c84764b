using System.Collections.Concurrent;
using System.Globalization;
using System.Security.Cryptography;
using ActorCluster.Formats;
using ActorCluster.Networks;
using ActorCluster.Testing;

namespace ActorCluster.Benchmarks;

/// <summary>
/// A whole run beside a bare loop in a process of its own. The loop screens the same files into memory, ranks and sweeps
/// each network, and keeps one number: it has no actors, database, tables or report.
/// </summary>
internal sealed class OverheadBenchmark : IBenchmark
{
    public string Name => "overhead";

    public string Description => "A whole run beside a bare parallel loop, and two threads beside one: [NETWORKS REGIONS]";

    public void Run(string[] arguments)
    {
        if (arguments is ["bare", var manifest])
        {
            Console.WriteLine(BareLoop(manifest));
            return;
        }

        int[] size = arguments.Length == 2
            ? Array.ConvertAll(arguments, text => int.Parse(text, CultureInfo.InvariantCulture))
            : [2000, 400];
        using var folder = new TempFolder();
        string study = WholeRun.Simulate(folder["study"], size[0], size[1]);
        var bare = WholeRun.Of("dotnet", typeof(OverheadBenchmark).Assembly.Location, Name, "bare", study);
        var two = WholeRun.OfTool("run", study, "--threads", "2", "--out", folder["two"]);

        // Held to one core, so that the actors and the database cannot borrow the other.
        var one = WholeRun.Of(["taskset", "-c", "0", .. Costint.Command, "run", study, "--threads", "1", "--out", folder["one"]]);
        Console.WriteLine("| Study | Bare loop (s) | Run, two threads (s) | Added | Run, one thread (s) | Speed-up |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|");
        Console.WriteLine($"| {size[0]:N0} networks of {size[1]} regions | {bare.Seconds:F1} | {two.Seconds:F1} | "
            + $"{(two.Seconds / bare.Seconds) - 1:P1} | {one.Seconds:F1} | {one.Seconds / two.Seconds:F2} |");
    }

    private static double BareLoop(string manifest)
    {
        var store = new InMemory();
        var study = StudyLoader.Load(new InputOptions { Inputs = [manifest] }, store, 2, CancellationToken.None);
        Metric[] metrics = [Metrics.Find("global-efficiency")!, Metrics.Find("local-efficiency")!];
        var totals = new double[study.Networks.Length];
        Parallel.For(0, totals.Length, new ParallelOptions { MaxDegreeOfParallelism = 2 }, index =>
        {
            var ranked = RankedNetwork.Rank(MatrixBlob.Decode(store.GetBlob(study.Networks[index].MatrixHash!)), study.Weighting);
            totals[index] = metrics.Sum(metric => CostIntegral.Of(ranked, metric, CostDomain.Whole));
        });
        return totals.Average();
    }

    private sealed class InMemory : IStudyStore
    {
        private readonly ConcurrentDictionary<string, byte[]> items = [];

        public string PutBlob(ReadOnlyMemory<byte> content)
        {
            string hash = Convert.ToHexStringLower(SHA256.HashData(content.Span));
            items[hash] = content.ToArray();
            return hash;
        }

        public byte[]? GetBlob(string hash) => items.GetValueOrDefault(hash);

        public void PutNote(string key, byte[] note) => items[key] = note;

        public byte[]? GetNote(string key) => GetBlob(key);
    }
}
