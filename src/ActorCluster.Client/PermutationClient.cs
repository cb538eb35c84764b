using ActorCluster.Analysis;
using ActorCluster.Jobs;
using ActorCluster.Statistics;

namespace ActorCluster.Client;

/// <summary>The routes of permutations as methods. <see cref="JobClient"/> follows, cancels and deletes their jobs.</summary>
public sealed class PermutationClient(ServerConnection connection)
{
    public const string JobsPath = "/permutations";
    public const string BlobsPath = "/permutations/blobs";
    public const string DrawsPath = "/permutations/draws";

    /// <summary>Uploads what the cluster lacks of a plan, then starts the job or attaches to it.</summary>
    /// <param name="blob">Gives the plan, and each blob that it names, by its hash.</param>
    /// <param name="uploading">Told how many blobs are sent of how many are lacking, from before the first.</param>
    public async Task<JobProgress> SubmitAsync(
        PermutationRequest request, Func<string, byte[]?> blob, Action<int, int> uploading, CancellationToken cancellation)
    {
        var limits = (await new JobClient(connection).ClusterAsync(cancellation)).Limits;
        return await new BlobUpload(connection, BlobsPath, blob, limits, uploading).ThenAsync(
            [request.Plan, .. PermutationPlan.Parse(blob(request.Plan)!).Blobs],
            () => connection.CallAsync<JobProgress>(HttpMethod.Post, JobsPath, Payload.Json(request), cancellation),
            cancellation);
    }

    /// <inheritdoc cref="PermutationJob.DrawsAsync"/>
    public Task<NullDraws[]> DrawsAsync(PermutationRequest request, CancellationToken cancellation) =>
        connection.CallAsync<NullDraws[]>(HttpMethod.Post, DrawsPath, Payload.Json(request), cancellation);
}
