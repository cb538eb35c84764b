using System.Diagnostics;
using ActorCluster.Client;

namespace ActorCluster.Workflows;

/// <summary>Tells a hub how many networks are done, now and then. Nothing else of a run's progress leaves the site.</summary>
internal sealed class ProgressReporter : IAsyncDisposable
{
    private readonly TaskCompletionSource ended = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Task reporting;
    private volatile SiteProgress? latest;

    public ProgressReporter(SiteLink link) => reporting = Task.Run(() => ReportAsync(link));

    public void Hear(WorkflowEvent happened)
    {
        if (happened is StageProgress { Stage: "computing" } progress)
        {
            latest = new SiteProgress((int)progress.Done, (int)progress.Total);
        }
    }

    /// <summary>Waits for the last report, which must not arrive after what the site says next.</summary>
    public async ValueTask DisposeAsync()
    {
        ended.TrySetResult();
        await reporting.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task ReportAsync(SiteLink link)
    {
        var running = Stopwatch.StartNew();
        SiteProgress? reported = null;
        for (bool isLast = false; !isLast;)
        {
            isLast = await Task.WhenAny(ended.Task, Task.Delay(4 * Polling.Pause(running.Elapsed))) == ended.Task;
            if (latest is { } now && now != reported)
            {
                reported = now;
                await link.TryReportAsync(now);
            }
        }
    }
}
