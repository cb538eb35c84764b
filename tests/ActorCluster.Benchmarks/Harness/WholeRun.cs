using System.Diagnostics;
using System.Globalization;
using ActorCluster.Testing;

namespace ActorCluster.Benchmarks;

/// <summary>A process from its start to its end, with its peak memory by GNU time.</summary>
internal sealed record WholeRun(double Seconds, double Megabytes)
{
    public static WholeRun Of(params string[] command)
    {
        var clock = Stopwatch.StartNew();
        using var child = new ChildProcess("/usr/bin/time", ["-f", "%M", .. command]);
        string kilobytes = child.Wait(3600).Succeeded().Error.TrimEnd().Split('\n')[^1];
        return new WholeRun(clock.Elapsed.TotalSeconds, double.Parse(kilobytes, CultureInfo.InvariantCulture) * 1024 / 1e6);
    }

    public static WholeRun OfTool(params string[] arguments) => Of([.. Costint.Command, .. arguments]);

    /// <summary>Writes a simulated study into a folder, and returns its manifest.</summary>
    public static string Simulate(string folder, int networks, int regions)
    {
        OfTool("simulate", "--out", folder, "--subjects", $"{networks}", "--conditions", "1", "--regions", $"{regions}");
        return Path.Combine(folder, "study.csv");
    }

    public override string ToString() => $"{Timing.Figure(Seconds)} | {Megabytes:N0}";
}
