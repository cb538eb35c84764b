using System.Diagnostics;

namespace ActorCluster.Cli;

/// <summary>Progress on standard error: one line that redraws itself on a terminal, plain lines or JSON otherwise.</summary>
internal sealed class ProgressDisplay
{
    private const int BarCells = 20;
    private const double QuickSeconds = 2;

    private readonly Lock gate = new();
    private readonly Stopwatch clock = new();
    private string? stage;
    private double due;
    private bool isShown;
    private bool hasEnded;

    public void Show(StageProgress progress)
    {
        lock (gate)
        {
            bool ends = progress.Fraction >= 1;
            if (stage != progress.Stage || (hasEnded && !ends))
            {
                Begin(progress);
            }

            double now = clock.Elapsed.TotalSeconds;
            bool isDue = now >= due || (ends && (isShown || Terminal.IsJson));
            if (isDue && !hasEnded)
            {
                isShown = true;
                due = now + Draw(progress, now);
            }

            hasEnded = ends;
        }
    }

    private void Begin(StageProgress progress)
    {
        stage = progress.Stage;
        isShown = false;
        hasEnded = false;
        due = progress.IsMain || Terminal.IsJson ? 0 : QuickSeconds;
        clock.Restart();
    }

    /// <summary>Below 1%, decimals show that a very long job is moving.</summary>
    private static string Percent(double fraction) =>
        fraction is > 1e-5 and < 0.01 ? $"{Math.Floor(fraction * 1e5) / 1e3:0.000}%" : $"{Math.Floor(fraction * 100):0}%";

    /// <summary>Returns the seconds until it is worth drawing again.</summary>
    private static double Draw(StageProgress progress, double seconds)
    {
        if (Terminal.IsJson)
        {
            Terminal.Event("progress", json =>
            {
                json.WriteString("stage", progress.Stage);
                json.WriteNumber("done", progress.Done);
                json.WriteNumber("total", progress.Total);
                json.WriteNumber("fraction", Math.Floor(progress.Fraction * 10_000) / 10_000);
            });
            return 0.1;
        }

        string text = (progress.IsMain ? "" : $"{progress.Stage}: ")
            + $"{Percent(progress.Fraction)}, {progress.Done:N0}/{progress.Total:N0} {progress.Things}"
            + (progress.SecondsLeft is { } left ? $", {Wording.Duration(left)} left" : "") + progress.Detail;
        if (Terminal.CanRedraw)
        {
            int full = (int)(Math.Clamp(progress.Fraction, 0, 1) * BarCells);
            Terminal.Redraw($"[{new string('#', full)}{new string('.', BarCells - full)}] {text}");
            return 0.1;
        }

        // A log of a job that takes days stays short.
        Terminal.Note(text);
        return Math.Clamp(seconds / 10, 1, 300);
    }
}
