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

    public static void Map(IEndpointRouteBuilder api)
    {
        var site = api.MapGroup(HubPaths.Hub + "/{name}/{site}").RequireAuthorization(Policies.Site);
        site.MapGet("", PartAsync).Documented("getSitePart", "A site's stage, and the hashes of the files that concern it.");
        site.MapGet("/question", async (Visit visit) => TypedResults.Bytes(await visit.QuestionFileAsync(), Json))
            .Produces<Stream>(contentType: Json).Documented("getQuestion", "The options and the model that are asked for.");
        site.MapGet("/protocol", async (Visit visit) => TypedResults.Bytes(await visit.ProtocolFileAsync(), Json))
            .Produces<Stream>(contentType: Json).Documented("getProtocol", "The protocol, once it is settled.");
        site.MapGet("/uploads/{hash}", UploadAsync).Documented("getUpload", "How many pieces of a file the hub holds.");
        site.MapPut("/uploads/{hash}/{number}", PieceAsync).Accepts<Stream>("application/octet-stream")
            .Documented("sendPiece", "Sends 512 KB of the file that has this SHA-256. Pieces count from 0.");
        site.MapPut("/coverage", CoverageAsync).Accepts<Stream>(Json)
            .Documented("sendCoverage", "Sends a site's coverage file, as the body or as the pieces of 'upload'.");
        site.MapPut("/sums", SumsAsync).Accepts<Stream>("application/zip")
            .Documented("sendSums", "Sends a site's sums likewise. Earlier ones give way only with 'replace'.");
        site.MapPut("/progress", ProgressAsync).Accepts<SiteProgress>(Json)
            .Documented("sendProgress", "Says how many networks are done.");
        site.MapPut("/obstacle", HoldUpAsync).Accepts<SiteReason>(Json)
            .Documented("sendObstacle", "Says what stops a site for now. It is still awaited.");
        site.MapPut("/refusal", RefuseAsync).Accepts<SiteReason>(Json)
            .Documented("refuse", "Says that a site will send no more, so that nobody waits for it.");
        site.MapPut("/withdrawal", WithdrawAsync).Accepts<SiteReason>(Json)
            .Documented("withdraw", "Deletes all that a site has sent.");
    }

    // A site is told that the hub has its file only if that can still be read.
    private static async Task<SitePart> PartAsync(Visit visit, Hub hub)
    {
        var state = visit.State;
        var site = state.Site(visit.Site)!;
        string? needed = state.Protocol is null ? site.Coverage : site.Sums;
        if (needed is not null && await hub.ReadAsync(visit.Name, site.Name, needed) is null)
        {
            site = state.Apply(new FileLost(site.Name, needed)).Site(site.Name)!;
        }

        return new SitePart(site.Stage, state.Question!, state.Protocol, site.Coverage, site.Sums);
    }

    private static async Task<UploadProgress> UploadAsync(Visit visit, string hash, Hub hub) =>
        new(await hub.Uploads.CountAsync(visit.Name, visit.Site, hash));

    private static Task<NoContent> PieceAsync(
        Visit visit, string hash, int number, Hub hub, Admission admission, ApiLimits limits)
    {
        if (!RequestBody.IsHash(hash) || number < 0)
        {
            throw new InputException("A piece is named by its file's SHA-256 in lower-case hex, and its number from 0.");
        }

        if ((long)number * HubPaths.PieceBytes >= limits.MaxBodyBytes)
        {
            throw new RefusalException(StatusCodes.Status413PayloadTooLarge, limits.BodyTooLarge);
        }

        return admission.ReceiveAsync(visit.Request, async () =>
        {
            byte[] piece = await RequestBody.ReadAsync(visit.Request, HubPaths.PieceBytes);
            await hub.Uploads.PutAsync(visit.Name, visit.Site, hash, number, piece);
            return TypedResults.NoContent();
        });
    }

    private static Task<NoContent> CoverageAsync(Visit visit, Admission admission, string? upload, bool replace = false) =>
        admission.ReceiveAsync(visit.Request, () => visit.ReceiveAsync(upload, CoverageFile.MostBytes, async file =>
        {
            string? forecast = CoverageFile.Parse(file, "The upload").Forecast((await visit.QuestionAsync()).Request.Model!);
            var sent = new CoverageSent(visit.Site, Sha256.Of(file)) { Replaces = replace, Forecast = forecast };
            return await visit.ChangeAsync(sent, file);
        }));

    private static Task<NoContent> SumsAsync(
        Visit visit, LivePool pool, Admission admission, HostSlot slot, ApiLimits limits, string? upload, bool replace = false) =>
        admission.ReceiveAsync(visit.Request, () => visit.ReceiveAsync(upload, limits.MaxBodyBytes, async file =>
        {
            var protocol = Protocol.Parse(await visit.ProtocolFileAsync(), "The protocol");
            var sums = await slot.OffPool(_ => SumsPackage.Read(file, protocol));
            await pool.RequireCompatibleAsync(visit.Name, visit.State, visit.Site, sums, visit.Aborted);
            var sent = new SumsSent(visit.Site, visit.State.Protocol!, Sha256.Of(file)) { Replaces = replace };
            return await visit.ChangeAsync(sent, file);
        }));

    private static Task<NoContent> ProgressAsync(Visit visit) =>
        SayAsync<SiteProgress>(visit, said => new ProgressSent(visit.Site, said.Done, said.Networks));

    private static Task<NoContent> HoldUpAsync(Visit visit) =>
        SayAsync<SiteReason>(visit, said => new SiteHeldUp(visit.Site, said.Reason));

    private static Task<NoContent> RefuseAsync(Visit visit) =>
        SayAsync<SiteReason>(visit, said => new SiteRefused(visit.Site, said.Reason));

    private static Task<NoContent> WithdrawAsync(Visit visit) =>
        SayAsync<SiteReason>(visit, said => new SiteWithdrew(visit.Site, said.Reason));

    private static async Task<NoContent> SayAsync<T>(Visit visit, Func<T, SiteEvent> change)
    {
        visit.Request.Body = new MemoryStream(await RequestBody.ReadAsync(visit.Request, MostMessageBytes));
        return await visit.ChangeAsync(change(await RequestBody.ReadJsonAsync<T>(visit.Request)), null);
    }
}
