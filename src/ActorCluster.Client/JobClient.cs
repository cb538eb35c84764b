using System.Diagnostics;
using System.Net.ServerSentEvents;
using System.Runtime.CompilerServices;
using System.Text.Json;
using ActorCluster.Jobs;

namespace ActorCluster.Client;

/// <summary>
/// The API as methods. Each throws <see cref="InputException"/> for what the user can correct, such as a wrong token or an
/// unknown job, and <see cref="ServerException"/> for the rest.
/// </summary>
public sealed class JobClient(ServerConnection connection)
{
    public Task<ClusterView> ClusterAsync(CancellationToken cancellation) =>
        GetAsync<ClusterView>(ApiPaths.Cluster, cancellation);

    public Task<JobSummary[]> ListAsync(CancellationToken cancellation) => GetAsync<JobSummary[]>(ApiPaths.Jobs, cancellation);

    public Task<JobProgress> ProgressAsync(string id, CancellationToken cancellation) =>
        GetAsync<JobProgress>(Job(id), cancellation);

    public Task<JobOutline> OutlineAsync(string id, CancellationToken cancellation) =>
        GetAsync<JobOutline>($"{Job(id)}/outline", cancellation);

    public Task<Submission> SubmissionAsync(string id, CancellationToken cancellation) =>
        GetAsync<Submission>($"{Job(id)}/submission", cancellation);

    public Task<JobProgress> CancelAsync(string id, CancellationToken cancellation) =>
        connection.CallAsync<JobProgress>(HttpMethod.Post, $"{Job(id)}/cancel", null, cancellation);

    public Task LabelAsync(string id, JobLabel label, CancellationToken cancellation) =>
        connection.SendAsync(HttpMethod.Put, $"{Job(id)}/label", Payload.Json(label), cancellation);

    public Task DeleteAsync(string id, CancellationToken cancellation) =>
        connection.CallAsync<object>(HttpMethod.Delete, Job(id), null, cancellation);

    /// <summary>Uploads the matrices that the cluster lacks, then starts the job or attaches to it.</summary>
    /// <param name="matrix">Gives a matrix's bytes by its hash.</param>
    /// <param name="uploading">Told how many matrices are sent of how many are lacking, from before the first.</param>
    public async Task<JobProgress> SubmitAsync(
        Submission submission, Func<string, byte[]?> matrix, Action<int, int> uploading, CancellationToken cancellation)
    {
        // The node would refuse these too, but only after the upload.
        var limits = (await ClusterAsync(cancellation)).Limits;
        var body = Payload.Json(submission);
        if ((body.Bytes.Length > limits.MaxBodyBytes ? limits.BodyTooLarge : limits.WhyTooLarge(submission)) is { } reason)
        {
            throw new InputException(reason);
        }

        var needed = submission.Study.Networks.Where(network => network.Exclusion is null)
            .SelectMany(network => network.NoisyMatrices.Prepend(network.MatrixHash!));
        var upload = new BlobUpload(connection, ApiPaths.Matrices, matrix, limits, uploading);
        return await upload.SubmitAsync([.. needed], ApiPaths.Jobs, body, cancellation);
    }

    /// <summary>The same for any other kind of work.</summary>
    public async Task<JobProgress> SubmitAsync(
        JobSpec work, Func<string, byte[]?> blob, Action<int, int> uploading, CancellationToken cancellation)
    {
        var limits = (await ClusterAsync(cancellation)).Limits;
        var upload = new BlobUpload(connection, ApiPaths.Blobs, blob, limits, uploading);
        var needed = work.Blobs(hash => blob(hash)!);
        return await upload.SubmitAsync(needed, ApiPaths.Work, Payload.Json(WorkRequest.Of(work)), cancellation);
    }

    /// <summary>For each input of a job, each measure's result so far, or null.</summary>
    public Task<List<MeasureResult?[]>> StoredResultsAsync(string id, CancellationToken cancellation) =>
        GetAsync<List<MeasureResult?[]>>($"{ApiPaths.Work}/{id}/results", cancellation);

    /// <summary>Shows a job's progress until it has finished, and returns the last.</summary>
    /// <exception cref="ServerException">It was cancelled.</exception>
    public async Task<JobProgress> FollowAsync(string id, Action<JobProgress> show, CancellationToken cancellation)
    {
        await foreach (var progress in connection.StreamAsync(() => $"{Job(id)}/events", Events, cancellation))
        {
            show(progress);
            if (progress.Status == JobStatus.Finished)
            {
                return progress;
            }

            if (progress.Status != JobStatus.Running)
            {
                throw new ServerException(JobIds.WasCancelled(id));
            }
        }

        throw new UnreachableException();
    }

    /// <summary>
    /// A finished job's networks, one for each of its study's. A stream that is cut off goes on where it stopped.
    /// </summary>
    public async IAsyncEnumerable<NetworkResult> ResultsAsync(
        string id, Study study, [EnumeratorCancellation] CancellationToken cancellation)
    {
        int received = 0;
        await using var results = connection.StreamAsync(() => $"{Job(id)}/results?skip={received}", Lines, cancellation)
            .GetAsyncEnumerator(cancellation);
        for (; received < study.Networks.Length && await results.MoveNextAsync(); received++)
        {
            yield return results.Current;
        }
    }

    private static string Job(string id)
    {
        if (!JobIds.IsId(id))
        {
            throw new InputException(JobIds.NoSuchJob(id));
        }

        return $"{ApiPaths.Jobs}/{id}";
    }

    private static async IAsyncEnumerable<JobProgress> Events(
        Stream body, [EnumeratorCancellation] CancellationToken cancellation)
    {
        await foreach (var item in SseParser.Create(body).EnumerateAsync(cancellation))
        {
            if (item.EventType == ApiPaths.ProgressEvent)
            {
                yield return JsonSerializer.Deserialize<JobProgress>(item.Data, CostintJson.Options)!;
            }
        }
    }

    private static async IAsyncEnumerable<NetworkResult> Lines(
        Stream body, [EnumeratorCancellation] CancellationToken cancellation)
    {
        using var reader = new StreamReader(body, bufferSize: 1 << 16);
        while (await reader.ReadLineAsync(cancellation) is { } line)
        {
            if (line.Length > 0)
            {
                yield return JsonSerializer.Deserialize<NetworkResult>(line, CostintJson.Options)!;
            }
        }
    }

    private Task<T> GetAsync<T>(string path, CancellationToken cancellation) =>
        connection.CallAsync<T>(HttpMethod.Get, path, null, cancellation);
}
