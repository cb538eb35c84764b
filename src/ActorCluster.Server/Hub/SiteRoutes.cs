using ActorCluster.Jobs;
using ActorCluster.Results;
using ActorCluster.Workflows;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;

namespace ActorCluster.Server;

/// <summary>What a site's token opens: its own part of one consortium. The token is checked before any body is read.</summary>
internal static class SiteRoutes
{
    private const string Json = "application/json";
    private const int MostMessageBytes = 8192;

    public static bool Serves(PathString path) => path.StartsWithSegments(ApiPaths.Root + HubPaths.Hub);

    public static void Map(IEndpointRouteBuilder api)
    {
        var site = api.MapGroup(HubPaths.Hub + "/{name}/{site}");
        site.MapGet("", Part).Documented("getSitePart", "A site's stage, and the hashes of the files that concern it.");
        site.MapGet("/question", (Visit visit) => FileAsync(visit, visit.State.Question))
            .Produces<Stream>(contentType: Json).Documented("getQuestion", "The options and the model that are asked for.");
        site.MapGet("/protocol", (Visit visit) => FileAsync(visit, visit.State.Protocol))
            .Produces<Stream>(contentType: Json).Documented("getProtocol", "The protocol, once it is settled.");
        site.MapPut("/coverage", CoverageAsync).Accepts<Stream>(Json).Documented("sendCoverage", "Sends a site's coverage file.");
        site.MapPut("/sums", SumsAsync).Accepts<Stream>("application/zip")
            .Documented("sendSums", "Sends a site's sums, in place of any earlier ones.");
        site.MapPut("/progress", ProgressAsync).Accepts<SiteProgress>(Json)
            .Documented("sendProgress", "Says how many networks are done.");
        site.MapPut("/refusal", RefuseAsync).Accepts<SiteReason>(Json)
            .Documented("refuse", "Says that a site will send no more, so that nobody waits for it.");
        site.MapPut("/withdrawal", WithdrawAsync).Accepts<SiteReason>(Json)
            .Documented("withdraw", "Deletes all that a site has sent.");
    }

    private static SitePart Part(Visit visit)
    {
        var site = visit.State.Site(visit.Site)!;
        return new SitePart(site.Stage, visit.State.Question!, visit.State.Protocol, site.Coverage, site.Sums);
    }

    private static async Task<IResult> FileAsync(Visit visit, string? hash) =>
        TypedResults.Bytes(await visit.ReadAsync(hash ?? throw NoProtocol()), Json);

    private static Task<NoContent> CoverageAsync(Visit visit, Admission admission) =>
        admission.ReceiveAsync(visit.Request, async () =>
        {
            byte[] file = await RequestBody.ReadAsync(visit.Request, CoverageFile.MostBytes);
            CoverageFile.Parse(file, "The upload");
            return await visit.ChangeAsync(new CoverageSent(visit.Site, Sha256.Of(file)), file);
        });

    private static Task<NoContent> SumsAsync(Visit visit, LivePool pool, Admission admission, HostSlot slot, ApiLimits limits) =>
        admission.ReceiveAsync(visit.Request, async () =>
        {
            string settled = visit.State.Protocol ?? throw NoProtocol();
            var protocol = Protocol.Parse(await visit.ReadAsync(settled), "The protocol");
            byte[] file = await RequestBody.ReadAsync(visit.Request, limits.MaxBodyBytes);
            var sums = await slot.OffPool(_ => SumsPackage.Read(file, protocol));
            await pool.RequireCompatibleAsync(visit.Name, visit.State, visit.Site, sums, visit.Aborted);
            return await visit.ChangeAsync(new SumsSent(visit.Site, settled, Sha256.Of(file)), file);
        });

    private static Task<NoContent> ProgressAsync(Visit visit) =>
        SayAsync<SiteProgress>(visit, said => new ProgressSent(visit.Site, said.Done, said.Networks));

    private static Task<NoContent> RefuseAsync(Visit visit) =>
        SayAsync<SiteReason>(visit, said => new SiteRefused(visit.Site, said.Reason));

    private static Task<NoContent> WithdrawAsync(Visit visit) =>
        SayAsync<SiteReason>(visit, said => new SiteWithdrew(visit.Site, said.Reason));

    private static async Task<NoContent> SayAsync<T>(Visit visit, Func<T, SiteEvent> change)
    {
        visit.Request.Body = new MemoryStream(await RequestBody.ReadAsync(visit.Request, MostMessageBytes));
        return await visit.ChangeAsync(change(await RequestBody.ReadJsonAsync<T>(visit.Request)), null);
    }

    private static RefusalException NoProtocol() => new(StatusCodes.Status409Conflict, "There is no protocol yet.");
}
