using System.Diagnostics;
using ActorCluster.Formats;
using ActorCluster.Jobs;
using ActorCluster.Networks;

namespace ActorCluster.Cli;

/// <summary>A job's progress on standard error: one line that redraws itself on a terminal, plain lines otherwise.</summary>
internal sealed class ProgressDisplay(Study study) : IDisposable
{
    private const int BarCells = 20;

    private readonly bool redraws = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
    private readonly string[] names =
        [.. study.Networks.Where(network => network.Exclusion is null).Select(network => network.Name)];
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private TimeSpan due;
    private bool started;
    private int drawn;

    public void Show(JobProgress progress)
    {
        if (!started && progress.NetworksReused > 0)
        {
            Terminal.Note($"{progress.NetworksReused:N0} of {progress.Networks:N0} networks are done already, and are reused.");
        }

        bool ended = progress.Status != JobStatus.Running;
        bool nothingToDo = ended && progress.NetworksReused == progress.Networks;
        started = true;
        if (nothingToDo || (!ended && clock.Elapsed < due))
        {
            return;
        }

        if (redraws)
        {
            int full = (int)(progress.Fraction * BarCells);
            Redraw($"[{new string('#', full)}{new string('.', BarCells - full)}] {Describe(progress)}");
            due = clock.Elapsed + TimeSpan.FromSeconds(0.1);
        }
        else
        {
            // A log of a job that takes days stays short.
            Terminal.Note(Describe(progress));
            due = clock.Elapsed + TimeSpan.FromSeconds(Math.Clamp(clock.Elapsed.TotalSeconds / 10, 1, 300));
        }
    }

    public void Dispose()
    {
        if (drawn > 0)
        {
            Console.Error.WriteLine();
            drawn = 0;
        }
    }

    internal static string Duration(double seconds) => seconds switch
    {
        < 90 => $"{Math.Ceiling(seconds):0} s",
        < 90 * 60 => $"{seconds / 60:0} min",
        < 48 * 3600 => $"{seconds / 3600:0.#} h",
        _ => $"{seconds / 86400:0.#} days",
    };

    private string Describe(JobProgress progress)
    {
        string text = $"{Math.Floor(progress.Fraction * 100):0}%, {progress.NetworksDone:N0}/{progress.Networks:N0} networks";
        text += progress.SecondsLeft is { } left ? $", {Duration(left)} left" : "";
        text += progress.Failures.IsEmpty ? "" : $", {progress.NetworksFailed:N0} failed";
        var latest = progress.Estimates.FirstOrDefault(live => live.Method != Estimator.Exact)
            ?? progress.Estimates.FirstOrDefault();
        if (progress.Status == JobStatus.Running && latest is { Points: [.., var point] } && double.IsFinite(point.Estimate))
        {
            string error = point.Se > 0 ? $" ± {point.Se:0.0####}" : "";
            text += $" | {point.Estimate:0.0000}{error} {latest.Metric} of {names.ElementAtOrDefault(latest.Network)}";
        }

        return text;
    }

    private void Redraw(string text)
    {
        // A line that wraps could not be taken back.
        int width = Console.WindowWidth > 1 ? Console.WindowWidth - 1 : 79;
        string line = Terminal.Printable(text.ReplaceLineEndings(" "));
        line = line[..Math.Min(line.Length, width)];
        Console.Error.Write($"\r{line.PadRight(Math.Min(drawn, width))}");
        drawn = line.Length;
    }
}
