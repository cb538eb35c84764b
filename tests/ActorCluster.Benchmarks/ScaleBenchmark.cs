using System.Security.Cryptography;
using ActorCluster.Testing;

namespace ActorCluster.Benchmarks;

internal sealed class ScaleBenchmark : IBenchmark
{
    private static readonly string[] Studies = ["300x100", "3000x100", "40000x100", "300x400", "2000x400", "1x2000"];

    public string Name => "scale";

    public string Description => "Time, memory and disk of large studies, and of running them again: [NETWORKSxREGIONS…]";

    public void Run(string[] arguments)
    {
        Console.WriteLine(
            "| Networks | Regions | Input MB | Seconds | Peak MB | Again (s) | Hashing alone (s) | Store MB | Tables MB |");
        Console.WriteLine("|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
        foreach (string study in arguments.Length > 0 ? arguments : Studies)
        {
            int[] size = Array.ConvertAll(study.Split('x'), int.Parse);
            using var folder = new TempFolder();
            string[] run = ["run", WholeRun.Simulate(folder["study"], size[0], size[1]), "--out", folder["out"]];
            var first = WholeRun.OfTool(run);
            string[] files = Directory.GetFiles(folder["study"], "*", SearchOption.AllDirectories);

            // The faster of two, so that both find the files in memory.
            double again = Timing.Best(() => WholeRun.OfTool(run));
            double hashing = Timing.Best(() => Parallel.ForEach(files, file => SHA256.HashData(File.ReadAllBytes(file))));
            Console.WriteLine($"| {size[0]:N0} | {size[1]:N0} | {Megabytes(files)} | {first} | {Timing.Figure(again)} | "
                + $"{Timing.Figure(hashing)} | "
                + $"{Megabytes(Directory.GetFiles(folder["out"], "costint.db*"))} | "
                + $"{Megabytes(Directory.GetFiles(folder["out"], "*.csv"))} |");
        }
    }

    private static string Megabytes(string[] files) => Timing.Figure(files.Sum(file => new FileInfo(file).Length) / 1e6);
}
