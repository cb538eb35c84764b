using System.Runtime.CompilerServices;
using ActorCluster.Jobs;

namespace ActorCluster.Cluster;

/// <summary>
/// Reads a finished job's results. Only a network that the job itself gave up on is reported as failed: any other result that is
/// missing means that the job was deleted meanwhile, or that the store lost it.
/// </summary>
internal sealed class FinishedJob(JobHost host, JobProgress finished)
{
    public async IAsyncEnumerable<NetworkResult> ReadAsync(
        Submission submission, [EnumeratorCancellation] CancellationToken cancellation)
    {
        // The stored spec has the keys that the job really used, even if another version planned it.
        var plan = new JobPlan(submission);
        var spec = await host.GetWorkAsync(finished.Id) ?? throw Deleted();
        using var chunks = ResultStore.Chunks(spec).GetEnumerator();
        Queue<(int Network, MeasureResult?[] Results)> read = [];
        foreach (var network in submission.Study.Networks)
        {
            cancellation.ThrowIfCancellationRequested();
            if (network.Exclusion is not null)
            {
                yield return new NetworkResult(network);
                continue;
            }

            if (read.Count == 0 && chunks.MoveNext())
            {
                var stored = await ReadWholeAsync(spec, chunks.Current, cancellation);
                read = new(chunks.Current.Select((index, i) => (index, stored[i])));
            }

            var (index, results) = read.Dequeue();
            yield return results.Contains(null)
                ? new NetworkResult(network) { Failure = FailureOf(index) }
                : plan.Assemble(network, results!);
        }
    }

    private async Task<MeasureResult?[][]> ReadWholeAsync(JobSpec spec, int[] networks, CancellationToken cancellation)
    {
        for (bool recomputed = false; ; recomputed = true)
        {
            var stored = await host.Stores.Results.ReadAsync(spec, networks);
            if (!networks.Where((network, i) => stored[i].Contains(null) && FailureOf(network) is null).Any())
            {
                return stored;
            }

            var now = await host.ProgressAsync(finished.Id, cancellation) ?? throw Deleted();
            if (now.Status == JobStatus.Cancelled)
            {
                throw new InputException($"Job {finished.Id} was started again and cancelled. Submit it again.");
            }

            if (recomputed)
            {
                throw host.Stores.Database.Damaged($"it does not keep the results of job {finished.Id}");
            }

            await host.ResubmitAsync(finished.Id, cancellation);
            await foreach (var progress in host.WatchAsync(finished.Id, cancellation))
            {
                finished = progress;
            }
        }
    }

    // Progress lists the first failures only.
    private string? FailureOf(int network) =>
        finished.Failures.FirstOrDefault(failure => failure.Network == network)?.Reason
        ?? (finished.NetworksFailed > finished.Failures.Length && network > finished.Failures[^1].Network
            ? "Its computation failed. Submit it again."
            : null);

    private InputException Deleted() => new($"Job {finished.Id} was deleted. Submit it again.");
}
