using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.Json;
using ActorCluster.Networks;
using ActorCluster.Testing;

namespace ActorCluster.Benchmarks;

/// <summary>What a peer computed for one level, and how long it took.</summary>
internal sealed record PeerTiming(string Peer, string Task, int Level, double Seconds, double Value);

/// <summary>Runs a script of the Peers folder on one thread, with the Python of $COSTINT_PYTHON.</summary>
internal static class Peer
{
    public static string Python => Environment.GetEnvironmentVariable("COSTINT_PYTHON") ?? "python3";

    public static string PathOf(string script) => Path.Combine(AppContext.BaseDirectory, "Peers", script);

    /// <summary>The levels of ten evenly spaced costs, 0.05 to 0.95.</summary>
    public static int[] TenLevels(RankedNetwork network) =>
        [.. Enumerable.Range(0, 10).Select(step => (int)Math.Round((step + 0.5) / 10 * network.Edges))];

    /// <summary>Hands the script the graphs of these levels, and any further arguments, through Peers/harness.py.</summary>
    public static IReadOnlyList<PeerTiming> Run(
        string script, RankedNetwork network, IEnumerable<int> levels, params string[] arguments)
    {
        using var folder = new TempFolder();
        string[] graphs =
        [
            folder.Write("edges", MemoryMarshal.AsBytes(network.Order).ToArray()),
            network.Regions.ToString(CultureInfo.InvariantCulture),
            string.Join(',', levels),
        ];
        return Run(script, [.. graphs, .. arguments]);
    }

    /// <summary>Runs a script that prints one <see cref="PeerTiming"/> a line.</summary>
    public static IReadOnlyList<PeerTiming> Run(string script, string[] arguments)
    {
        string[] command = ["-B", PathOf(script), .. arguments];
        var start = new ProcessStartInfo(Python, command)
        {
            RedirectStandardOutput = true,
            Environment = { ["OMP_NUM_THREADS"] = "1", ["OPENBLAS_NUM_THREADS"] = "1", ["MKL_NUM_THREADS"] = "1" },
        };

        // These would pin the peer's linear algebra to an older processor's kernels.
        start.Environment.Remove("OPENBLAS_CORETYPE");
        start.Environment.Remove("OPENBLAS_L2_SIZE");
        using var process = Process.Start(start)!;
        var lines = process.StandardOutput.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);
        process.WaitForExit();
        return process.ExitCode == 0
            ? [.. lines.Select(line => JsonSerializer.Deserialize<PeerTiming>(line, JsonSerializerOptions.Web)!)]
            : throw new InvalidOperationException($"{script} failed. Set COSTINT_PYTHON to a Python that has its imports.");
    }
}
