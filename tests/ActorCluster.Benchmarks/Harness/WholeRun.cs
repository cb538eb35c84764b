using System.Diagnostics;
using System.Globalization;
using ActorCluster.Testing;

namespace ActorCluster.Benchmarks;

/// <summary>A process from its start to its end, with its peak memory and processor time by GNU time.</summary>
internal sealed record WholeRun(double Seconds, double Megabytes, double CpuSeconds)
{
    public static WholeRun Of(params string[] command)
    {
        var clock = Stopwatch.StartNew();
        using var child = new ChildProcess("/usr/bin/time", ["-f", "%M %U %S", .. command]);
        string last = child.Wait(3600).Succeeded().Error.TrimEnd().Split('\n')[^1];
        double[] used = [.. last.Split(' ').Select(figure => double.Parse(figure, CultureInfo.InvariantCulture))];
        return new WholeRun(clock.Elapsed.TotalSeconds, used[0] * 1024 / 1e6, used[1] + used[2]);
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
