using ActorCluster.Jobs;

namespace ActorCluster.Client;

/// <summary>Sends a cluster the blobs that a job needs and that it lacks, and then the job.</summary>
/// <param name="route">Takes this kind of blob.</param>
/// <param name="blob">Gives a blob's bytes by its hash.</param>
/// <param name="uploading">Told how many blobs are sent of how many are lacking, from before the first.</param>
internal sealed class BlobUpload(
    ServerConnection connection, string route, Func<string, byte[]?> blob, ApiLimits limits, Action<int, int> uploading)
{
    // Under the 1 MB that nginx allows a body by default.
    private const long BatchBytes = 1_000_000;

    public async Task<JobProgress> SubmitAsync(
        IReadOnlyList<string> needed, string path, Payload job, CancellationToken cancellation)
    {
        var missing = await MissingAsync(needed, cancellation);
        for (bool again = true; ; again = false)
        {
            await UploadAsync(missing, cancellation);
            try
            {
                return await connection.CallAsync<JobProgress>(HttpMethod.Post, path, job, cancellation);
            }
            catch (InputException) when (again)
            {
                // Deleting another job may have taken blobs that were there a moment ago.
                missing = await MissingAsync(needed, cancellation);
                if (missing.Count == 0)
                {
                    throw;
                }
            }
        }
    }

    private async Task<List<string>> MissingAsync(IReadOnlyList<string> needed, CancellationToken cancellation)
    {
        List<string> missing = [];
        foreach (var hashes in needed.Distinct().Chunk(HashList.MostHashes))
        {
            var question = Payload.Json(new HashList([.. hashes]));
            missing.AddRange(
                (await connection.CallAsync<HashList>(HttpMethod.Post, ApiPaths.MissingMatrices, question, cancellation)).Hashes);
        }

        return missing;
    }

    private async Task UploadAsync(List<string> hashes, CancellationToken cancellation)
    {
        int sent = 0;
        uploading(sent, hashes.Count);
        foreach (var batch in Batches(hashes, Math.Min(BatchBytes, limits.MaxBodyBytes)))
        {
            await connection.CallAsync<object>(HttpMethod.Post, route, await Payload.MatricesAsync(batch), cancellation);
            sent += batch.Count;
            uploading(sent, hashes.Count);
        }
    }

    /// <summary>Many small blobs go together. One that is larger than a batch goes alone.</summary>
    private IEnumerable<List<(string Hash, byte[] Blob)>> Batches(List<string> hashes, long batchBytes)
    {
        List<(string, byte[])> batch = [];
        long bytes = 0;
        foreach (string hash in hashes)
        {
            var content = blob(hash)
                ?? throw new ServerException($"The cluster asks for a matrix that this run does not have: {hash}.");
            if (batch.Count == HashList.MostHashes
                || (batch.Count > 0 && bytes + content.Length + Payload.PartOverhead > batchBytes))
            {
                yield return batch;
                batch = [];
                bytes = 0;
            }

            batch.Add((hash, content));
            bytes += content.Length + Payload.PartOverhead;
        }

        if (batch.Count > 0)
        {
            yield return batch;
        }
    }
}
