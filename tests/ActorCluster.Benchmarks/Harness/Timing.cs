using System.Diagnostics;
using System.Globalization;

namespace ActorCluster.Benchmarks;

/// <summary>Times our side by the rule that Peers/harness.py applies to the peers.</summary>
internal static class Timing
{
    /// <summary>The fastest run, in seconds: of at least two, and of as many as fit in the budget.</summary>
    public static double Best(Action action, double budgetSeconds = 0.05)
    {
        double best = double.PositiveInfinity;
        var total = Stopwatch.StartNew();
        for (int run = 0; run < 2 || total.Elapsed.TotalSeconds < budgetSeconds; run++)
        {
            long start = Stopwatch.GetTimestamp();
            action();
            best = Math.Min(best, (double)(Stopwatch.GetTimestamp() - start) / Stopwatch.Frequency);
        }

        return best;
    }

    public static string Milliseconds(double seconds) => Figure(seconds * 1000);

    /// <summary>Three significant digits, or a dash for NaN.</summary>
    public static string Figure(double value) =>
        double.IsNaN(value) ? "–" : value.ToString(value >= 100 ? "N0" : "G3", CultureInfo.InvariantCulture);
}
