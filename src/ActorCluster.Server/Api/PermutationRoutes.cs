using ActorCluster.Analysis;
using ActorCluster.Cluster;
using ActorCluster.Jobs;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace ActorCluster.Server;

/// <summary>Starts permutations, and gives their maxima. Their jobs are followed, cancelled and deleted like any other.</summary>
internal static class PermutationRoutes
{
    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapPost(PermutationPaths.Blobs, MatrixRoutes.UploadBlobsAsync)
            .Accepts<Dictionary<string, Stream>>("multipart/form-data")
            .Documented("uploadPermutationBlobs", "Stores a plan of permutations and the blobs that it names, as matrices are.");
        api.MapPost(PermutationPaths.Jobs, SubmitAsync)
            .Accepts<PermutationsBody>("application/json")
            .Documented("submitPermutations", "Starts the permutations of a stored plan, or attaches to the same job.");
        api.MapPost(PermutationPaths.Draws, DrawsAsync)
            .Accepts<PermutationsBody>("application/json")
            .Documented("getDraws", "For each family of a plan, the maxima and counts of the permutations that are done.");
    }

    private static Task<JobProgressBody> SubmitAsync(
        HttpRequest request, HostSlot slot, ApiLimits limits, Admission admission, CancellationToken aborted) =>
        admission.ReceiveAsync(request, async () =>
        {
            var spec = await SpecAsync(request, slot.Host);
            using var turn = await admission.SubmitAsync(aborted);
            await JobQueue.RefuseIfFullAsync(slot.Host, () => JobHost.IdOf(spec), limits);
            return JobProgressBody.Of(await slot.OffPool(host => host.SubmitAsync(spec, aborted)).Unwrap());
        });

    private static Task<DrawsBody[]> DrawsAsync(
        HttpRequest request, HostSlot slot, Admission admission, CancellationToken aborted) =>
        admission.ReceiveAsync(request, async () =>
        {
            var stored = slot.Host.StoredResultsAsync(await SpecAsync(request, slot.Host));
            return (await PermutationJob.DrawsAsync(stored, aborted)).Select(DrawsBody.Of).ToArray();
        });

    private static async Task<JobSpec> SpecAsync(HttpRequest request, IJobHost host)
    {
        var asked = (await RequestBody.ReadJsonAsync<PermutationsBody>(request)).ToRequest();
        if (!RequestBody.IsHash(asked.Plan) || await host.GetMatrixAsync(asked.Plan) is not { } stored)
        {
            throw new InputException("The plan of these permutations is not stored. Upload it, then submit again.");
        }

        var plan = PermutationPlan.Parse(stored);
        if (!plan.Blobs.All(RequestBody.IsHash))
        {
            throw new InputException("Every hash in a plan must be a SHA-256 in lower-case hex.");
        }

        return PermutationJob.Spec(asked, plan).Holding(plan.Blobs);
    }
}
