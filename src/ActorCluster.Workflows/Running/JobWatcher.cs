using ActorCluster.Jobs;
using ActorCluster.Networks;

namespace ActorCluster.Workflows;

/// <summary>Turns a job's progress into events.</summary>
internal sealed class JobWatcher(Study study, WorkflowContext context)
{
    private readonly string[] names =
        [.. study.Networks.Where(network => network.Exclusion is null).Select(network => network.Name)];

    private bool started;

    public void Show(JobProgress progress)
    {
        if (!started && progress.NetworksReused > 0)
        {
            context.Note($"{progress.NetworksReused:N0} of {progress.Networks:N0} networks are done already, and are reused.");
        }

        started = true;
        bool ended = progress.Status != JobStatus.Running;
        context.Tell(new StageProgress("computing", progress.NetworksDone, progress.Networks, "networks")
        {
            Fraction = ended ? progress.Fraction : Math.Min(progress.Fraction + progress.Underway, 0.999),
            SecondsLeft = progress.SecondsLeft,
            Detail = (progress.Failures.IsEmpty ? "" : $", {progress.NetworksFailed:N0} failed") + Estimate(progress),
            IsMain = !ended || progress.NetworksReused < progress.Networks,
        });
    }

    private string Estimate(JobProgress progress)
    {
        var latest = progress.Estimates.FirstOrDefault(live => live.Method != Estimator.Exact)
            ?? progress.Estimates.FirstOrDefault();
        if (progress.Status != JobStatus.Running || latest is not { Points: [.., var point] } || !double.IsFinite(point.Estimate))
        {
            return "";
        }

        string error = point.Se > 0 ? $" ± {point.Se:0.0####}" : "";
        return $" | {point.Estimate:0.0000}{error} {latest.Metric} of {names.ElementAtOrDefault(latest.Network)}";
    }
}
