using System.Text.Json;
using ActorCluster.Formats;
using ActorCluster.Jobs;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;

namespace ActorCluster.Server;

/// <summary>What a job was asked, and what it found.</summary>
internal static class ResultRoutes
{
    private const string JsonLines = "application/x-ndjson";
    private const string Zip = "application/zip";

    public static void Map(IEndpointRouteBuilder api)
    {
        var job = JobRoutes.Group(api);
        job.MapGet("/submission", SubmissionAsync)
            .Documented("getSubmission", "The study and the options, as they were submitted.");
        job.MapGet("/outline", OutlineAsync).Documented("getOutline", "The names that a job's progress refers to by number.");
        job.MapGet("/results", StreamAsync)
            .Produces<NetworkResult>(contentType: JsonLines)
            .Documented("getResults", "A finished job's networks in input order, one a line, without the first 'skip' of them.");
        job.MapGet("/results.zip", ArchiveAsync)
            .Produces<Stream>(contentType: Zip)
            .Documented("getArchive", "A finished job's result folder: its tables and its report.");
    }

    private static async Task<Submission> SubmissionAsync(
        string id, HostSlot slot, Admission admission, CancellationToken aborted)
    {
        using var room = await admission.LargeAsync(aborted);
        return await slot.OffPool(host => host.GetSubmission(id)) ?? throw JobRoutes.NoSuchJob(id);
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
        int skipped = skip >= 0 ? skip : throw new InputException("skip must be the number of networks to leave out, from 0.");
        var finished = await FinishedAsync(id, slot, context.RequestAborted);
        var submission = await SubmissionAsync(id, slot, admission, context.RequestAborted);
        context.Response.ContentType = JsonLines;
        context.Features.GetRequiredFeature<IHttpBodyControlFeature>().AllowSynchronousIO = true; // It has a thread of its own.
        return await slot.OffPool(host =>
        {
            var body = new BufferedStream(context.Response.Body, 1 << 16);
            foreach (var (index, result) in host.Results(submission, finished).Index())
            {
                context.RequestAborted.ThrowIfCancellationRequested();
                if (index >= skipped)
                {
                    body.Write(JsonSerializer.SerializeToUtf8Bytes(result, CostintJson.Options));
                    body.WriteByte((byte)'\n');
                }
                else if (index % 1000 == 999)
                {
                    // An empty line tells the client that a long skip is no dead node.
                    context.Response.Body.Write("\n"u8);
                }
            }

            body.Flush();
            return TypedResults.Empty;
        });
    }

    private static async Task<IResult> ArchiveAsync(string id, HostSlot slot, Admission admission, CancellationToken aborted)
    {
        var finished = await FinishedAsync(id, slot, aborted);
        using var room = await admission.LargeAsync(aborted);
        var archive = await slot.OffPool(host => ResultArchive.Open(host, finished, aborted));
        return TypedResults.File(archive, Zip, $"costint-{id}.zip");
    }

    private static async Task<JobProgress> FinishedAsync(string id, HostSlot slot, CancellationToken aborted) =>
        await JobRoutes.ProgressAsync(id, slot, aborted) is var progress && progress.Status == JobStatus.Finished ? progress
        : throw new RefusalException(
            StatusCodes.Status409Conflict,
            progress.Status == JobStatus.Running
                ? $"Job {id} is still running. Wait for it to finish."
                : JobIds.WasCancelled(id));
}
