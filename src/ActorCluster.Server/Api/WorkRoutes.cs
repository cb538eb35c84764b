using ActorCluster.Cluster;
using ActorCluster.Jobs;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace ActorCluster.Server;

/// <summary>Starts work of any kind and gives its results. Its job is followed, cancelled and deleted like any other.</summary>
internal static class WorkRoutes
{
    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapPost(ApiPaths.Work, SubmitAsync)
            .RequireAuthorization(Policies.Member)
            .Accepts<WorkRequest>("application/json")
            .Documented("submitWork", "Starts some measures on stored blobs, or attaches to the same job.");
        api.MapGet(ApiPaths.Work + "/{id}/results", ResultsAsync)
            .RequireAuthorization(Policies.SeeJob)
            .Documented("getWorkResults", "For each input, each measure's result so far, or null.");
    }

    private static Task<JobProgress> SubmitAsync(
        HttpRequest request, HostSlot slot, ApiLimits limits, Admission admission, CancellationToken aborted) =>
        admission.ReceiveAsync(request, async () =>
        {
            var asked = await RequestBody.ReadJsonAsync<WorkRequest>(request);
            if (limits.WhyTooLarge(asked) is { } reason)
            {
                throw new RefusalException(StatusCodes.Status413PayloadTooLarge, reason);
            }

            var work = asked.ToSpec();
            var user = request.HttpContext.Caller();
            RequestBody.RequireHashes(work.Inputs);
            await MatrixRoutes.RequireUploadedAsync(work.Inputs, user, slot);
            var blobs = await slot.OffPool(host => work.Blobs(
                hash => host.GetMatrix(hash) ?? throw new InputException($"The input {hash} is not stored. Upload it first.")));
            RequestBody.RequireHashes(blobs);
            await MatrixRoutes.RequireUploadedAsync(blobs.Except(work.Inputs), user, slot);
            return await admission.SubmitAsync(
                request.HttpContext, () => JobHost.IdOf(work, user), host => host.SubmitAsync(work, blobs, user, aborted));
        });

    private static async Task<IAsyncEnumerable<MeasureResult?[]>> ResultsAsync(string id, HostSlot slot) =>
        slot.Host.StoredResultsAsync(await slot.Host.GetWorkAsync(id) ?? throw JobRoutes.NoSuchJob(id));
}
