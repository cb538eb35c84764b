using ActorCluster.Testing;

namespace ActorCluster.Benchmarks;

/// <summary>The whole command, from start-up and reading the files to its last file written.</summary>
internal sealed class EdgesBenchmark : IBenchmark
{
    private static readonly (int Subjects, int Conditions, int Regions, string Model)[] Studies =
    [
        (43, 4, 90, "condition + (1|subject)"),
        (250, 4, 200, "condition + (1|subject)"),
        (1000, 1, 200, "group + age + (1|site)"),
    ];

    public string Name => "edges";

    public string Description => "A mixed model at every edge, in turn with another build: [ITS_COMMAND...]";

    public void Run(string[] arguments)
    {
        Console.WriteLine("| Networks | Regions | Model | Seconds | CPU seconds | The other's | Its CPU seconds |");
        Console.WriteLine("|--:|--:|---|--:|--:|--:|--:|");
        foreach (var (subjects, conditions, regions, model) in Studies)
        {
            using var folder = new TempFolder();
            Costint.Run(
                "simulate", "--subjects", $"{subjects}", "--conditions", $"{conditions}", "--regions", $"{regions}",
                "--sites", conditions == 1 ? "10" : "1", "--out", folder["study"]).Succeeded();
            var rows = File.ReadLines(folder["study/study.csv"])
                .Select((line, row) => row == 0 ? $"{line},group,age" : $"{line},g{row / 10 % 3 / 2},{18 + (row * 37 % 60)}");
            string manifest = folder.Write("study/groups.csv", string.Join('\n', rows));
            string Time(string[] tool, string output)
            {
                var run = WholeRun.Of([.. tool, "edges", manifest, "--model", model, "--out", folder[output]]);
                return $"{Timing.Figure(run.Seconds)} | {Timing.Figure(run.CpuSeconds)}";
            }

            Console.WriteLine(
                $"| {subjects * conditions:N0} | {regions} | `{model.Replace("|", "\\|", StringComparison.Ordinal)}` | "
                + $"{Time(Costint.Command, "ours")} | {(arguments.Length == 0 ? " | " : Time(arguments, "theirs"))} |");
        }
    }
}
