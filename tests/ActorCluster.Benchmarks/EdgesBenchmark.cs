using ActorCluster.Testing;

namespace ActorCluster.Benchmarks;

/// <summary>The whole command, from start-up and reading the files to its last file written.</summary>
internal sealed class EdgesBenchmark : IBenchmark
{
    private const string Model = "condition + (1|subject)";

    public string Name => "edges";

    public string Description => "A mixed model at every edge of 172 networks";

    public void Run(string[] arguments)
    {
        Console.WriteLine("| Regions | Edges | Threads | Seconds |\n|--:|--:|--:|--:|");
        foreach (int regions in (int[])[90, 200])
        {
            using var folder = new TempFolder();
            Costint.Run("simulate", "--regions", $"{regions}", "--strength-effect", "1", "--out", folder["study"]).Succeeded();
            foreach (int threads in new[] { 1, Environment.ProcessorCount }.Distinct())
            {
                string[] command =
                    ["edges", folder["study/study.csv"], "--model", Model, "--threads", $"{threads}", "--out", folder["out"]];
                double seconds = Timing.Best(() => Costint.Run(command).Succeeded());
                Console.WriteLine($"| {regions} | {regions * (regions - 1) / 2:N0} | {threads} | {Timing.Figure(seconds)} |");
            }
        }
    }
}
