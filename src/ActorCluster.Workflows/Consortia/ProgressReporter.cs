using System.Diagnostics;
using ActorCluster.Client;

namespace ActorCluster.Workflows;

/// <summary>Tells a hub how many networks are done, at least every two minutes. No other progress leaves the site.</summary>
internal sealed class ProgressReporter : IAsyncDisposable
{
    private readonly TaskCompletionSource ended = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Task reporting;
    private volatile SiteProgress? latest;

    public ProgressReporter(SiteLink link) => reporting = Task.Run(() => ReportAsync(link));

    /// <summary>Before this nothing is reported, so that it cannot hide an obstacle.</summary>
    public void Begin(int networks) => latest = new SiteProgress(0, networks);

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
        for (bool isLast = false; !isLast;)
        {
            isLast = await Task.WhenAny(ended.Task, Task.Delay(4 * Polling.Pause(running.Elapsed))) == ended.Task;
            if (latest is { } now)
            {
                await link.TryReportAsync(now);
            }
        }
    }
}
