using ActorCluster.Testing;
using static ActorCluster.Benchmarks.Timing;

namespace ActorCluster.Benchmarks;

/// <summary>
/// From time series in text files to a mixed model's tests of both efficiencies, on one core. The tool measures every cost and
/// writes its report. The script measures ten costs, and no more.
/// </summary>
internal sealed class EndToEndBenchmark : IBenchmark
{
    private const int Rounds = 3;

    public string Name => "end-to-end";

    public string Description => "A whole study beside nilearn, bctpy at ten costs and lmerTest: MANIFEST MODEL";

    public void Run(string[] arguments)
    {
        var (manifest, model) = (arguments[0], arguments[1]);
        using var folder = new TempFolder();
        string[] run = [.. Costint.Command, "run", manifest, "--costs", "0.05:0.4", "--model", model, "--threads", "1"];
        string[] script = [Peer.Python, "-B", Peer.PathOf("end_to_end.py"), manifest, model];
        var rounds = Enumerable.Range(0, Rounds).Select(round => (
            Theirs: OnOneCore(script),
            Whole: OnOneCore([.. run, "--out", folder[$"whole-{round}"]]),
            Plain: OnOneCore([.. run, "--no-equal-noise", "--out", folder[$"plain-{round}"]]))).ToList();

        double theirs = rounds.Min(round => round.Theirs), whole = rounds.Min(round => round.Whole);
        double plain = rounds.Min(round => round.Plain);
        Console.WriteLine("| The peers (s) | costint (s) | Ratio | With --no-equal-noise (s) | Ratio |\n|--:|--:|--:|--:|--:|");
        double[] figures = [theirs, whole, whole / theirs, plain, plain / theirs];
        Console.WriteLine($"| {string.Join(" | ", figures.Select(Figure))} |");
    }

    private static double OnOneCore(string[] command) => WholeRun.Of(["taskset", "-c", "0", .. command]).Seconds;
}
