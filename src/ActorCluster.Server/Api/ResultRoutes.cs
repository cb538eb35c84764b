using System.Text.Json;
using ActorCluster.Jobs;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace ActorCluster.Server;

/// <summary>What a job was asked, and what it found.</summary>
internal static class ResultRoutes
{
    private const string JsonLines = "application/x-ndjson";
    private const string Zip = "application/zip";
    private static readonly byte[] NewLine = [(byte)'\n'];

    public static void Map(IEndpointRouteBuilder api)
    {
        var job = JobRoutes.Group(api);
        job.MapGet("/submission", GetSubmissionAsync)
            .Documented("getSubmission", "The study and the options, as they were submitted.");
        job.MapGet("/outline", OutlineAsync).Documented("getOutline", "The names that a job's progress refers to by number.");
        job.MapGet("/results", StreamAsync)
            .Produces<NetworkResultBody>(contentType: JsonLines)
            .Documented("getResults", "A finished job's networks in input order, one a line, without the first 'skip' of them.");
        job.MapGet("/results.zip", ArchiveAsync)
            .Produces<Stream>(contentType: Zip)
            .Documented("getArchive", "A finished job's result folder: its tables and its report.");
    }

    private static async Task<SubmissionBody> GetSubmissionAsync(
        string id, HostSlot slot, Admission admission, CancellationToken aborted) =>
        SubmissionBody.Of(await SubmissionAsync(id, slot, admission, aborted));

    private static async Task<Submission> SubmissionAsync(
        string id, HostSlot slot, Admission admission, CancellationToken aborted)
    {
        using var room = await admission.LargeAsync(aborted);
        return await slot.Host.GetSubmissionAsync(id) ?? throw JobRoutes.NoSuchJob(id);
    }

    private static async Task<JobOutline> OutlineAsync(string id, HostSlot slot, Admission admission, CancellationToken aborted)
    {
        var (study, analysis) = await SubmissionAsync(id, slot, admission, aborted);
        ImmutableArray<string> measured =
            [.. study.Networks.Where(network => network.Exclusion is null).Select(network => network.Name)];
        return new JobOutline(study.Regions.Length, analysis.Metrics, study.Networks.Length - measured.Length, measured);
    }

    private static async Task<IResult> StreamAsync(
        string id, HttpContext context, HostSlot slot, Admission admission, int skip = 0)
    {
        if (skip < 0)
        {
            throw new InputException("skip must be the number of networks to leave out, from 0.");
        }

        var aborted = context.RequestAborted;
        var finished = await FinishedAsync(id, slot, aborted);
        var submission = await SubmissionAsync(id, slot, admission, aborted);
        context.Response.ContentType = JsonLines;
        var body = new BufferedStream(context.Response.Body, 1 << 16);
        int read = 0;
        await foreach (var result in slot.Host.ResultsAsync(submission, finished, aborted))
        {
            if (++read > skip)
            {
                byte[] line = JsonSerializer.SerializeToUtf8Bytes(NetworkResultBody.Of(result), CostintJson.Options);
                await body.WriteAsync(line, aborted);
                await body.WriteAsync(NewLine, aborted);
            }
            else if (read % 1000 == 0)
            {
                // An empty line tells the client that a long skip is no dead node.
                await context.Response.Body.WriteAsync(NewLine, aborted);
            }
        }

        await body.FlushAsync(aborted);
        return TypedResults.Empty;
    }

    private static async Task<IResult> ArchiveAsync(string id, HostSlot slot, Admission admission, CancellationToken aborted)
    {
        var finished = await FinishedAsync(id, slot, aborted);
        using var room = await admission.LargeAsync(aborted);
        var archive = await slot.OffPool(host => ResultArchive.Open(host, finished, aborted));
        return TypedResults.File(archive, Zip, $"costint-{id}.zip");
    }

    private static async Task<JobProgress> FinishedAsync(string id, HostSlot slot, CancellationToken aborted)
    {
        var progress = await JobRoutes.ProgressAsync(id, slot, aborted);
        if (progress.Status != JobStatus.Finished)
        {
            throw new RefusalException(
                StatusCodes.Status409Conflict,
                progress.Status == JobStatus.Running
                    ? $"Job {id} is still running. Wait for it to finish."
                    : JobIds.WasCancelled(id));
        }

        return progress;
    }
}
