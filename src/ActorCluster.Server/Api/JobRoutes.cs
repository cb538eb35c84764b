using System.Net.ServerSentEvents;
using System.Runtime.CompilerServices;
using System.Text.Json;
using ActorCluster.Cluster;
using ActorCluster.Jobs;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;

namespace ActorCluster.Server;

/// <summary>Submits, lists, follows, cancels and deletes jobs.</summary>
internal static class JobRoutes
{
    private static readonly TimeSpan ListTimeout = TimeSpan.FromSeconds(2);

    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapPost(ApiPaths.Jobs, SubmitAsync)
            .RequireAuthorization(Policies.Member)
            .Accepts<Submission>("application/json")
            .Documented("submitJob", "Starts a job, or attaches to the same one and clears its failures and its cancellation.");
        api.MapGet(ApiPaths.Jobs, ListAsync)
            .RequireAuthorization(Policies.AnyUser)
            .Documented("listJobs", "The jobs that the caller may see, the newest first.");

        var job = Group(api, Policies.SeeJob);
        job.MapGet("", ProgressAsync).Documented("getJob", "How far a job has come.");
        job.MapGet("/events", EventsAsync)
            .Produces<JobProgress>(contentType: "text/event-stream")
            .Documented(
                "followJob", "Progress as server-sent events, until the job is not running. Reconnect if they end sooner.");

        var own = Group(api, Policies.ManageJob);
        own.MapPost("/cancel", CancelAsync).Documented("cancelJob", "Stops a job and keeps what it has computed.");
        own.MapPut("/label", LabelAsync)
            .Accepts<JobLabel>("application/json")
            .Documented("labelJob", "Gives a job its name, and the command that resumes it.");
        own.MapDelete("", DeleteAsync)
            .Documented("deleteJob", "Forgets a job, with the matrices and results that no other needs.");
    }

    /// <summary>The routes of one job. An id that no job could have never reaches the host.</summary>
    public static RouteGroupBuilder Group(IEndpointRouteBuilder api, string policy) => api
        .MapGroup(ApiPaths.Jobs + "/{id}")
        .RequireAuthorization(policy)
        .AddEndpointFilter(
            (call, next) => call.GetArgument<string>(0) is var id && JobIds.IsId(id) ? next(call) : throw NoSuchJob(id));

    public static RefusalException NoSuchJob(string id) => new(StatusCodes.Status404NotFound, JobIds.NoSuchJob(id));

    public static async Task<JobProgress> ProgressAsync(string id, HostSlot slot, CancellationToken aborted) =>
        await slot.Host.ProgressAsync(id, aborted) ?? throw NoSuchJob(id);

    private static Task<JobProgress> SubmitAsync(
        HttpRequest request, HostSlot slot, ApiLimits limits, Admission admission, CancellationToken aborted) =>
        admission.ReceiveAsync(request, async () =>
        {
            var submission = await RequestBody.ReadJsonAsync<Submission>(request);
            SubmissionCheck.Check(submission, limits);
            var user = request.HttpContext.Caller();
            await MatrixRoutes.RequireUploadedAsync(await slot.OffPool(_ => new JobPlan(submission).Spec.Inputs), user, slot);
            return await admission.SubmitAsync(
                request.HttpContext, () => JobHost.IdOf(submission, user), host => host.SubmitAsync(submission, user, aborted));
        });

    private static async Task<JobSummary[]> ListAsync(HttpContext context, HostSlot slot)
    {
        var visible = await slot.Host.Users.VisibleAsync(Owned.Job, context.Caller());
        var jobs = (await slot.Host.ListAsync()).Where(job => visible.Contains(job.Id));
        return await Task.WhenAll(jobs.Select(job => SummarizeAsync(job, context.Caller(), slot, context.RequestAborted)));
    }

    private static async Task<JobSummary> SummarizeAsync(JobListing job, User caller, HostSlot slot, CancellationToken aborted)
    {
        var listed = new JobSummary(
            job.Id, job.Status, job.Networks, job.Submitted, job.Status == JobStatus.Finished ? 1 : null, null)
        {
            Name = job.Label?.Name,
            Owner = job.Owner,
            MayManage = caller.MayManage(job.Owner),
            NetworksFailed = job.Failed ?? 0,
        };

        // Asking about a job that an earlier version finished puts its failures on record.
        bool isKnown = job is { Status: not JobStatus.Running, Failed: not null };
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(aborted, slot.Leaving);
        limit.CancelAfter(ListTimeout);
        try
        {
            if (isKnown || await slot.Host.ProgressAsync(job.Id, limit.Token) is not { } now)
            {
                return listed;
            }

            return listed with
            {
                Status = now.Status,
                Fraction = now.Status == JobStatus.Cancelled ? null : now.Fraction + now.Underway,
                SecondsLeft = now.SecondsLeft,
                NetworksFailed = now.NetworksFailed,
            };
        }
        catch (StoreException fault)
        {
            return listed with { Fault = fault.Message };
        }
        catch (Exception error) when (error is HostUnavailableException or OperationCanceledException)
        {
            return listed;
        }
    }

    private static async Task<IResult> EventsAsync(string id, HostSlot slot, HttpResponse response, CancellationToken aborted)
    {
        var first = await ProgressAsync(id, slot, aborted);
        response.Headers["X-Accel-Buffering"] = "no"; // Or nginx holds events back.
        return TypedResults.ServerSentEvents(Pushed(first, slot, aborted));
    }

    /// <summary>It ends early at any fault, or when this node leaves. The client then asks again, and is told why.</summary>
    private static async IAsyncEnumerable<SseItem<string>> Pushed(
        JobProgress first, HostSlot slot, [EnumeratorCancellation] CancellationToken aborted)
    {
        var host = slot.Host;
        yield return EventOf(first);
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(aborted, slot.Leaving);
        await using var news = host.WatchAsync(first.Id, limit.Token).GetAsyncEnumerator(limit.Token);
        while (first.Status == JobStatus.Running && await TryMoveNextAsync(news))
        {
            yield return EventOf(news.Current);
        }
    }

    private static SseItem<string> EventOf(JobProgress progress) =>
        new(JsonSerializer.Serialize(progress, CostintJson.Options), ApiPaths.ProgressEvent);

    private static async Task<bool> TryMoveNextAsync(IAsyncEnumerator<JobProgress> news)
    {
        try
        {
            return await news.MoveNextAsync();
        }
        catch (Exception error) when (error is HostUnavailableException or StoreException or OperationCanceledException)
        {
            return false;
        }
    }

    private static async Task<JobProgress> CancelAsync(string id, HostSlot slot, CancellationToken aborted) =>
        await slot.Host.CancelAsync(id, aborted) ?? throw NoSuchJob(id);

    private static async Task<NoContent> LabelAsync(string id, HttpRequest request, HostSlot slot, CancellationToken aborted)
    {
        var label = await RequestBody.ReadJsonAsync<JobLabel>(request);
        if (label.WhyNotSound() is { } reason)
        {
            throw new InputException(reason);
        }

        await ProgressAsync(id, slot, aborted);
        await slot.Host.LabelAsync(id, label);
        return TypedResults.NoContent();
    }

    private static async Task<NoContent> DeleteAsync(string id, HostSlot slot, CancellationToken aborted) =>
        await slot.Host.DeleteAsync(id, aborted) ? TypedResults.NoContent() : throw NoSuchJob(id);
}
