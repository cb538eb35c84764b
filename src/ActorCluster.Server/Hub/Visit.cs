using ActorCluster.Workflows;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace ActorCluster.Server;

/// <summary>A site's request whose token has been accepted. A site's route reaches its consortium in no other way.</summary>
internal sealed class Visit(HttpContext context, Hub hub, string name, SiteCaller caller, ConsortiumState state)
{
    public HttpRequest Request => context.Request;

    public CancellationToken Aborted => context.RequestAborted;

    public string Name => name;

    public string Site => caller.Site;

    public ConsortiumState State => state;

    /// <summary>The framework calls this for a route's parameter.</summary>
    public static async ValueTask<Visit?> BindAsync(HttpContext context)
    {
        var hub = context.RequestServices.GetRequiredService<Hub>();
        string name = (string)context.GetRouteValue("name")!;
        string token = Authentication.TokenOf(context.Request) ?? "";
        var caller = new SiteCaller((string)context.GetRouteValue("site")!, Invitation.HashOf(token));
        return new Visit(context, hub, name, caller, await hub.LookAsync(name, caller, context.RequestAborted));
    }

    public Task<Question> QuestionAsync() => hub.QuestionAsync(name, state);

    public Task<byte[]> QuestionFileAsync() => hub.ReadOwnAsync(name, state.Question!, "question");

    public Task<byte[]> ProtocolFileAsync() => hub.ReadOwnAsync(
        name,
        state.Protocol ?? throw new RefusalException(StatusCodes.Status409Conflict, "There is no protocol yet."),
        "protocol");

    public async Task<NoContent> ChangeAsync(SiteEvent change, byte[]? file)
    {
        await hub.ChangeAsync(name, caller, change with { Time = DateTimeOffset.UtcNow }, file, Aborted);
        return TypedResults.NoContent();
    }

    /// <summary>Hands on a file: the request's body, or an upload's pieces. Pieces that are refused are deleted.</summary>
    public async Task<NoContent> ReceiveAsync(string? upload, long mostBytes, Func<byte[], Task<NoContent>> accept)
    {
        if (upload is null)
        {
            return await accept(await RequestBody.ReadAsync(Request, mostBytes));
        }

        try
        {
            // If the answer to this request was lost, its file is there already and its pieces are gone.
            byte[]? file = state.FilesOf(Site).Contains(upload)
                ? await hub.ReadAsync(name, Site, upload)
                : await hub.Uploads.JoinAsync(name, Site, upload);
            return await accept(file ?? throw new InputException("The upload's pieces do not make its file. Send it again."));
        }
        catch (InputException)
        {
            await hub.Uploads.ClearAsync(name, Site);
            throw;
        }
    }
}
