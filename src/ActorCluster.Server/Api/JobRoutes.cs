using System.Diagnostics;
using System.Net.ServerSentEvents;
using System.Runtime.CompilerServices;
using System.Text.Json;
using ActorCluster.Cluster;
using ActorCluster.Formats;
using ActorCluster.Jobs;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;

namespace ActorCluster.Server;

/// <summary>Submits, lists, follows, cancels and deletes jobs.</summary>
internal static class JobRoutes
{
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan ListPatience = TimeSpan.FromSeconds(2);

    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapPost(ApiPaths.Jobs, SubmitAsync)
            .Accepts<Submission>("application/json")
            .Documented("submitJob", "Starts a job, or attaches to the same one and clears its failures and its cancellation.");
        api.MapGet(ApiPaths.Jobs, ListAsync).Documented("listJobs", "Every job, the newest first.");

        var job = Group(api);
        job.MapGet("", ProgressAsync).Documented("getJob", "How far a job has come.");
        job.MapGet("/events", EventsAsync)
            .Produces<JobProgress>(contentType: "text/event-stream")
            .Documented(
                "followJob", "Progress as server-sent events, until the job is not running. Reconnect if they end sooner.");
        job.MapPost("/cancel", CancelAsync).Documented("cancelJob", "Stops a job and keeps what it has computed.");
        job.MapDelete("", DeleteAsync)
            .Documented("deleteJob", "Forgets a job, with the matrices and results that no other needs.");
    }

    /// <summary>The routes of one job. An id that no job could have never reaches the host.</summary>
    public static RouteGroupBuilder Group(IEndpointRouteBuilder api) => api.MapGroup(ApiPaths.Jobs + "/{id}").AddEndpointFilter(
        (call, next) => call.GetArgument<string>(0) is var id && JobIds.IsId(id) ? next(call) : throw NoSuchJob(id));

    public static RefusalException NoSuchJob(string id) => new(StatusCodes.Status404NotFound, JobIds.NoSuchJob(id));

    public static async Task<JobProgress> ProgressAsync(string id, HostSlot slot, CancellationToken aborted) =>
        await slot.Host.ProgressAsync(id, aborted) ?? throw NoSuchJob(id);

    private static async Task<JobProgress> SubmitAsync(
        HttpRequest request, HostSlot slot, ApiLimits limits, Admission admission, CancellationToken aborted)
    {
        using var room = await admission.LargeAsync(aborted);
        var submission = await RequestBody.ReadJsonAsync<Submission>(request);
        SubmissionCheck.Check(submission, limits);
        using var turn = await admission.SubmitAsync(aborted);
        return await slot.OffPool(host =>
        {
            RefuseIfFull(host, submission, limits);
            return host.SubmitAsync(submission, aborted);
        }).Unwrap();
    }

    private static void RefuseIfFull(IJobHost host, Submission submission, ApiLimits limits)
    {
        var running = host.List().Where(job => job.Status == JobStatus.Running).Select(job => job.Id).ToList();
        if (running.Count >= limits.MaxJobs && !running.Contains(JobHost.IdOf(submission)))
        {
            throw new RefusalException(
                StatusCodes.Status429TooManyRequests,
                $"The queue is full: the limit of unfinished jobs is {limits.MaxJobs}. "
                + "Wait for one to end, cancel one, or start the nodes with a higher --max-jobs.");
        }
    }

    private static async Task<JobSummary[]> ListAsync(HostSlot slot, CancellationToken aborted)
    {
        var jobs = await slot.OffPool(host => host.List());
        return await Task.WhenAll(jobs.Select(async job =>
        {
            var now = job.Status == JobStatus.Running ? await TryProgressAsync(job.Id, slot, ListPatience, aborted) : null;
            double? fraction = job.Status == JobStatus.Finished ? 1 : now?.Fraction;
            return new JobSummary(job.Id, now?.Status ?? job.Status, job.Networks, job.Submitted, fraction, now?.SecondsLeft);
        }));
    }

    private static async Task<IResult> EventsAsync(string id, HostSlot slot, HttpResponse response, CancellationToken aborted)
    {
        var first = await ProgressAsync(id, slot, aborted);
        response.Headers["X-Accel-Buffering"] = "no"; // Or nginx holds events back.
        return TypedResults.ServerSentEvents(Changes(first, slot, aborted));
    }

    private static async IAsyncEnumerable<SseItem<string>> Changes(
        JobProgress first, HostSlot slot, [EnumeratorCancellation] CancellationToken aborted)
    {
        var (sent, silence) = ("", Stopwatch.StartNew());
        for (var now = first; now is not null; now = await TryProgressAsync(first.Id, slot, Timeout.InfiniteTimeSpan, aborted))
        {
            string json = JsonSerializer.Serialize(now, CostintJson.Options);
            if (json != sent || silence.Elapsed > Heartbeat)
            {
                yield return new SseItem<string>(sent = json, ApiPaths.ProgressEvent);
                silence.Restart();
            }

            if (now.Status != JobStatus.Running)
            {
                yield break;
            }

            await Task.Delay(Poll, aborted);
        }
    }

    /// <summary>Null also when the coordinator is away or this node is leaving.</summary>
    private static async Task<JobProgress?> TryProgressAsync(
        string id, HostSlot slot, TimeSpan patience, CancellationToken aborted)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(aborted, slot.Leaving);
        limit.CancelAfter(patience);
        try
        {
            return await slot.Host.ProgressAsync(id, limit.Token);
        }
        catch (Exception error) when (error is HostUnavailableException or OperationCanceledException)
        {
            return null;
        }
    }

    private static async Task<JobProgress> CancelAsync(string id, HostSlot slot, CancellationToken aborted) =>
        await slot.Host.CancelAsync(id, aborted) ?? throw NoSuchJob(id);

    private static async Task<NoContent> DeleteAsync(string id, HostSlot slot, CancellationToken aborted) =>
        await slot.Host.DeleteAsync(id, aborted) ? TypedResults.NoContent() : throw NoSuchJob(id);
}
