using System.Text;
using ActorCluster.Cluster;
using ActorCluster.Jobs;
using ActorCluster.Workflows;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;

namespace ActorCluster.Server;

/// <summary>What a consortium's lead does.</summary>
internal static class ConsortiumRoutes
{
    private const string Json = "application/json";

    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapGet(HubPaths.Consortia, ListAsync).RequireAuthorization(Policies.AnyUser)
            .Documented("listConsortia", "The consortia that the caller may see, the newest first.");
        var one = api.MapGroup(HubPaths.Consortia + "/{name}");
        var seen = one.MapGroup("").RequireAuthorization(Policies.SeeConsortium);
        var own = one.MapGroup("").RequireAuthorization(Policies.ManageConsortium);
        one.MapPut("", OpenAsync).RequireAuthorization(Policies.Member).Accepts<ConsortiumOpening>(Json)
            .Documented("openConsortium", "Opens a consortium.");
        seen.MapGet("", ViewAsync)
            .Documented("getConsortium", "Each site's stage and, unless 'estimates' is false, the pooled tests.");
        own.MapDelete("", DeleteAsync).Documented("deleteConsortium", "Forgets a consortium, with all that its sites sent.");
        own.MapPost("/invitations", InviteAsync).Accepts<Credential>(Json)
            .Documented("inviteSite", "Replaces a site's token, or adds a site.");
        own.MapPost("/go", GoOnAsync).Accepts<GoingOn>(Json).Documented("goOn", "Stops waiting for the sites that are late.");
        own.MapPost("/close", CloseAsync).Documented("closeConsortium", "Ends the sites' tokens. The results stay.");
        seen.MapGet("/files/{hash}", FileAsync).Produces<Stream>(contentType: "application/octet-stream")
            .Documented("getConsortiumFile", "The question, the protocol, or a site's coverage or sums, by its SHA-256.");
        seen.MapGet("/results.zip", ArchiveAsync).Produces<Stream>(contentType: ResultArchive.MediaType)
            .Documented("getPooledArchive", "The pooled tables and report of the sums that are there.");
    }

    private static async Task<ConsortiumSummary[]> ListAsync(HttpContext context, Hub hub, HostSlot slot)
    {
        var visible = await slot.Host.Users.VisibleAsync(Owned.Consortium, context.Caller());
        var consortia = (await hub.ListAsync(context.RequestAborted)).Where(each => visible.Contains(each.Name));
        return
        [
            .. consortia.Select(each => new ConsortiumSummary(
                each.Name, each.State.Stage, each.State.Sites.Length, each.State.Sites.Count(site => site.Sums is not null))),
        ];
    }

    private static async Task<NoContent> OpenAsync(
        string name, HttpRequest request, Hub hub, HostSlot slot, CancellationToken aborted)
    {
        var opening = await RequestBody.ReadJsonAsync<ConsortiumOpening>(request);
        byte[] question = Encoding.UTF8.GetBytes(opening.Question);
        if (question.Length > HubPaths.MostDocumentBytes)
        {
            throw new InputException($"The question is larger than the {HubPaths.MostDocumentBytes >> 20} MB that a site reads.");
        }

        Question.Parse(question);
        await ClaimAsync(name, request.HttpContext.Caller(), slot);
        await hub.ChangeAsync(
            name, null, new ConsortiumOpened(Sha256.Of(question), [.. opening.Sites.Select(Checked)]), question, aborted);
        return TypedResults.NoContent();
    }

    private static async Task ClaimAsync(string name, User user, HostSlot slot)
    {
        if (ConsortiumNames.WhyNotName(name) is { } reason)
        {
            throw new InputException(reason);
        }

        if (await slot.Host.Users.ClaimConsortiumAsync(name, user) != user.Name)
        {
            throw new RefusalException(
                StatusCodes.Status409Conflict, $"Another user has a consortium {name}. Choose another name.");
        }
    }

    private static async Task<ConsortiumView> ViewAsync(
        string name, Hub hub, LivePool pool, CancellationToken aborted, bool estimates = true)
    {
        var state = await hub.LookAsync(name, null, aborted);
        var (pooled, obstacle) = estimates ? await pool.EstimateAsync(name, state, aborted) : ([], null);

        // The estimate may have found a site's file damaged.
        state = estimates ? await hub.LookAsync(name, null, aborted) : state;
        var view = new ConsortiumView(
            name, state.Stage, state.Question!, state.Protocol, [], SitesOf(state), state.Obstacle ?? obstacle, pooled);
        try
        {
            return view with { Asked = [.. (await hub.QuestionAsync(name, state)).Request.Describe()] };
        }
        catch (RefusalException damaged)
        {
            return view with { Obstacle = damaged.Message };
        }
    }

    private static ImmutableArray<SiteView> SitesOf(ConsortiumState state) =>
        [.. state.Sites.Select(site => SiteView.Of(state, site, DateTimeOffset.UtcNow))];

    private static async Task<NoContent> DeleteAsync(string name, Hub hub, CancellationToken aborted)
    {
        await hub.DeleteAsync(name, aborted);
        return TypedResults.NoContent();
    }

    private static async Task<NoContent> InviteAsync(string name, HttpRequest request, Hub hub, CancellationToken aborted)
    {
        var credential = Checked(await RequestBody.ReadJsonAsync<Credential>(request));
        await hub.ChangeAsync(name, null, new SiteInvited(credential), null, aborted);
        return TypedResults.NoContent();
    }

    private static async Task<NoContent> GoOnAsync(string name, HttpRequest request, Hub hub, CancellationToken aborted)
    {
        var (stage, without) = await RequestBody.ReadJsonAsync<GoingOn>(request);
        if (without.Any(site => site is null))
        {
            throw new InputException("'without' holds a null. Leave it out.");
        }

        // If that stage is over, a repeated request has had its effect.
        if ((await hub.LookAsync(name, null, aborted)).Stage == stage)
        {
            await hub.ChangeAsync(name, null, new WentOn(stage, without), null, aborted);
        }

        return TypedResults.NoContent();
    }

    private static async Task<NoContent> CloseAsync(string name, Hub hub, CancellationToken aborted)
    {
        await hub.ChangeAsync(name, null, new ConsortiumClosed(), null, aborted);
        return TypedResults.NoContent();
    }

    private static async Task<IResult> FileAsync(string name, string hash, Hub hub, CancellationToken aborted)
    {
        var state = await hub.LookAsync(name, null, aborted);
        if (state.FilesOf(null).Contains(hash))
        {
            return TypedResults.Bytes(await hub.ReadOwnAsync(name, hash, hash == state.Question ? "question" : "protocol"));
        }

        var site = state.Sites.FirstOrDefault(site => state.FilesOf(site.Name).Contains(hash)) ?? throw new RefusalException(
            StatusCodes.Status404NotFound, "There is no such file. Its site may have replaced or withdrawn it: try again.");
        return TypedResults.Bytes(await ReadAsync(hub, name, site.Name, hash));
    }

    private static async Task<IResult> ArchiveAsync(
        string name, Hub hub, HostSlot slot, Admission admission, CancellationToken aborted)
    {
        var sites = SitesOf(await hub.LookAsync(name, null, aborted));
        using var room = await admission.LargeAsync(aborted);
        byte[] Package(SiteView site) => ReadAsync(hub, name, site.Name, site.Sums!).GetAwaiter().GetResult();
        var context = WorkflowContext.Silent with { Cancellation = aborted };
        var archive = await slot.OffPool(_ => ResultArchive.Of(folder => new PoolWorkflow(folder, context).Pool(sites, Package)));
        string partial = sites.Any(site => site.Awaited) ? "-partial" : "";
        return TypedResults.File(archive, ResultArchive.MediaType, $"costint-{name}{partial}.zip");
    }

    private static async Task<byte[]> ReadAsync(Hub hub, string name, string site, string hash) =>
        await hub.ReadAsync(name, site, hash) ?? throw new RefusalException(
            StatusCodes.Status404NotFound,
            $"The hub's copy of what {site} sent is damaged, or has just been taken back. Try again: it no longer counts.");

    private static Credential Checked(Credential? credential)
    {
        if (credential is null || !RequestBody.IsHash(credential.TokenHash))
        {
            throw new InputException("Each site needs a token_hash: the SHA-256 of its token, in lower-case hex.");
        }

        return credential;
    }
}
