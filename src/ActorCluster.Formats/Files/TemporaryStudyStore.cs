using System.Collections.Concurrent;
using System.Security.Cryptography;

namespace ActorCluster.Formats;

/// <summary>
/// A store for one command's use. Matrices go to a temporary file, which is gone when the store is disposed of.
/// </summary>
public sealed class TemporaryStudyStore : IStudyStore, IDisposable
{
    private readonly ConcurrentDictionary<string, int> blobs = new();
    private readonly ConcurrentDictionary<string, byte[]> notes = new();
    private readonly ReaderWriterLockSlim rounding = new();
    private long bytes;

    public ScratchFile File { get; } = new();

    /// <summary>Once its blobs pass this size, all matrices are kept in single precision, the earlier ones too.</summary>
    public long MostExactBytes { get; init; } = long.MaxValue;

    public bool IsRounded { get; private set; }

    /// <summary>The mean size of the blobs, as they were given.</summary>
    public long MeanBytes => bytes / Math.Max(1, blobs.Count);

    public string PutBlob(ReadOnlyMemory<byte> content)
    {
        string hash = Convert.ToHexStringLower(SHA256.HashData(content.Span));
        bool isNew = !blobs.ContainsKey(hash) && BetweenRoundings(
            () => blobs.TryAdd(hash, File.Put(IsRounded ? MatrixBlob.InSingles(content.Span) : content.Span)));
        if (isNew && Interlocked.Add(ref bytes, content.Length) > MostExactBytes && !IsRounded)
        {
            RoundAll();
        }

        return hash;
    }

    public byte[]? GetBlob(string hash) =>
        BetweenRoundings(() => blobs.TryGetValue(hash, out int handle) ? File.Read(handle) : null);

    /// <summary>Gives a blob for the last time, and frees its room.</summary>
    public byte[] TakeBlob(string hash) =>
        BetweenRoundings(() => blobs.TryRemove(hash, out int handle) ? File.Take(handle) : throw new KeyNotFoundException(hash));

    public void PutNote(string key, byte[] note) => notes[key] = note;

    public byte[]? GetNote(string key) => notes.GetValueOrDefault(key);

    public void Dispose()
    {
        File.Dispose();
        rounding.Dispose();
    }

    private T BetweenRoundings<T>(Func<T> work)
    {
        rounding.EnterReadLock();
        try
        {
            return work();
        }
        finally
        {
            rounding.ExitReadLock();
        }
    }

    private void RoundAll()
    {
        rounding.EnterWriteLock();
        try
        {
            foreach (var (hash, handle) in IsRounded ? [] : blobs.ToArray())
            {
                blobs[hash] = File.Put(MatrixBlob.InSingles(File.Take(handle)));
            }

            IsRounded = true;
        }
        finally
        {
            rounding.ExitWriteLock();
        }
    }
}
