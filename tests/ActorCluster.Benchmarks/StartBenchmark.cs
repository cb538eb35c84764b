using ActorCluster.Testing;

namespace ActorCluster.Benchmarks;

internal sealed class StartBenchmark : IBenchmark
{
    private const int Runs = 9;

    public string Name => "start";

    public string Description => "Short commands from start to end, each into a new folder: the median of nine";

    public void Run(string[] arguments)
    {
        using var folder = new TempFolder();
        string study = WholeRun.Simulate(folder["study"], networks: 1, regions: 90);
        Console.WriteLine("| Command | Seconds | Peak MB |\n|---|--:|--:|");
        Row("`--help`", _ => ["--help"]);
        Row("`run`, one network of 90 regions", run => ["run", study, "--out", folder[$"one-{run}"]]);
        Row("`demo`", run => ["demo", "--out", folder[$"demo-{run}"]]);
        foreach (string input in arguments)
        {
            Row($"`run {input}`", run => ["run", input, "--out", folder[$"{Array.IndexOf(arguments, input)}-{run}"]]);
        }
    }

    private static void Row(string name, Func<int, string[]> command)
    {
        var runs = Enumerable.Range(0, Runs).Select(run => WholeRun.OfTool(command(run)));
        Console.WriteLine($"| {name} | {runs.OrderBy(run => run.Seconds).ElementAt(Runs / 2)} |");
    }
}
