using ActorCluster.Analysis;
using ActorCluster.Jobs;
using ActorCluster.Statistics;

namespace ActorCluster.Client;

/// <summary>The routes of permutations as methods. <see cref="JobClient"/> follows, cancels and deletes their jobs.</summary>
public sealed class PermutationClient(ServerConnection connection)
{
    /// <summary>Uploads what the cluster lacks of a plan, then starts the job or attaches to it.</summary>
    /// <param name="blob">Gives the plan, and each blob that it names, by its hash.</param>
    /// <param name="uploading">Told how many blobs are sent of how many are lacking, from before the first.</param>
    public async Task<JobProgress> SubmitAsync(
        PermutationRequest request, Func<string, byte[]?> blob, Action<int, int> uploading, CancellationToken cancellation)
    {
        var limits = (await new JobClient(connection).ClusterAsync(cancellation)).Limits;
        var job = await new BlobUpload(connection, PermutationPaths.Blobs, blob, limits, uploading).ThenAsync(
            [request.Plan, .. PermutationPlan.Parse(blob(request.Plan)!).Blobs],
            () => PostAsync<JobProgressBody>(PermutationPaths.Jobs, request, cancellation),
            cancellation);
        return job.ToProgress();
    }

    /// <inheritdoc cref="PermutationJob.DrawsAsync"/>
    public async Task<IReadOnlyList<NullDraws>> DrawsAsync(PermutationRequest request, CancellationToken cancellation) =>
        Array.ConvertAll(await PostAsync<DrawsBody[]>(PermutationPaths.Draws, request, cancellation), family => family.ToDraws());

    private Task<T> PostAsync<T>(string path, PermutationRequest request, CancellationToken cancellation) =>
        connection.CallAsync<T>(HttpMethod.Post, path, Payload.Json(PermutationsBody.Of(request)), cancellation);
}
