using System.Text.Json;
using ActorCluster.Jobs;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace ActorCluster.Server;

/// <summary>What a job was asked, and what it found.</summary>
internal static class ResultRoutes
{
    private const int MostExclusions = 1000;
    private const string JsonLines = "application/x-ndjson";
    private static readonly byte[] NewLine = [(byte)'\n'];

    public static void Map(IEndpointRouteBuilder api)
    {
        var job = JobRoutes.Group(api, Policies.SeeJob);
        job.MapGet("/submission", SubmissionAsync)
            .Documented("getSubmission", "The study and the options, as they were submitted.");
        job.MapGet("/outline", OutlineAsync).Documented("getOutline", "The names that a job's progress refers to by number.");
        job.MapGet("/results", StreamAsync)
            .Produces<NetworkResult>(contentType: JsonLines)
            .Documented("getResults", "A finished job's networks in input order, one a line, without the first 'skip' of them.");
        job.MapGet("/results.zip", ArchiveAsync)
            .Produces<Stream>(contentType: ResultArchive.MediaType)
            .Documented("getArchive", "A finished job's result folder: its tables and its report.");
    }

    private static async Task<Submission> SubmissionAsync(
        string id, HostSlot slot, Admission admission, CancellationToken aborted)
    {
        using var room = await admission.LargeAsync(aborted);
        if (await slot.Host.GetSubmissionAsync(id) is { } submission)
        {
            return submission;
        }

        await JobRoutes.ProgressAsync(id, slot, aborted);
        throw new InputException(
            $"Job {id} is not a study's, and has no tables. The command that started it gets its results.");
    }

    private static async Task<JobOutline> OutlineAsync(string id, HostSlot slot, Admission admission, CancellationToken aborted)
    {
        var listing = await slot.Host.FindAsync(id) ?? throw JobRoutes.NoSuchJob(id);
        using var room = await admission.LargeAsync(aborted);

        // Other kinds of work have no study.
        var outline = await slot.Host.GetSubmissionAsync(id) is { } submission ? OutlineOf(submission) : new(0, [], 0, []);
        return outline with { Owner = listing.Owner, Label = listing.Label, Submitted = listing.Submitted };
    }

    private static JobOutline OutlineOf(Submission submission)
    {
        var (study, analysis) = submission;
        ImmutableArray<string> measured =
            [.. study.Networks.Where(network => network.Exclusion is null).Select(network => network.Name)];
        return new JobOutline(study.Regions.Length, analysis.Metrics, study.Networks.Length - measured.Length, measured)
        {
            Domains = study.Domains,
            Exclusions =
            [
                .. study.Networks.Where(network => network.Exclusion is not null).Take(MostExclusions)
                    .Select(network => new Exclusion(network.Name, network.Exclusion!)),
            ],
            Options = JobOptions.Of(submission),
        };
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
                byte[] line = JsonSerializer.SerializeToUtf8Bytes(result, CostintJson.Options);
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
        string partial = finished.NetworksFailed > 0 ? "-partial" : "";
        return TypedResults.File(archive, ResultArchive.MediaType, $"costint-{id}{partial}.zip");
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
