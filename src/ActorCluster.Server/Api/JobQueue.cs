using ActorCluster.Cluster;
using ActorCluster.Jobs;
using Microsoft.AspNetCore.Http;

namespace ActorCluster.Server;

/// <summary>The limit on unfinished jobs, which every kind of job shares.</summary>
internal static class JobQueue
{
    /// <param name="idOfNew">Asked only of a full queue, in which that job may be already.</param>
    public static async Task RefuseIfFullAsync(IJobHost host, Func<string> idOfNew, ApiLimits limits)
    {
        var running = (await host.ListAsync()).Where(job => job.Status == JobStatus.Running).Select(job => job.Id).ToList();
        if (running.Count >= limits.MaxJobs && !running.Contains(idOfNew()))
        {
            throw new RefusalException(
                StatusCodes.Status429TooManyRequests,
                $"The queue is full: the limit of unfinished jobs is {limits.MaxJobs}. "
                + "Wait for one to end, cancel one, or start the nodes with a higher --max-jobs.");
        }
    }
}
