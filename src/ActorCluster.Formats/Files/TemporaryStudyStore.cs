using System.Collections.Concurrent;
using System.Security.Cryptography;

namespace ActorCluster.Formats;

/// <summary>
/// A store for one command's use. Matrices go to a temporary file, which is gone when the store is disposed of.
/// </summary>
public sealed class TemporaryStudyStore : IStudyStore, IDisposable
{
    private readonly FileStream file = TemporaryFile.Create();
    private readonly ConcurrentDictionary<string, (long Offset, int Length)> blobs = new();
    private readonly ConcurrentDictionary<string, byte[]> notes = new();
    private long end;

    public string PutBlob(ReadOnlyMemory<byte> content)
    {
        string hash = Convert.ToHexStringLower(SHA256.HashData(content.Span));
        if (!blobs.ContainsKey(hash))
        {
            long offset = Interlocked.Add(ref end, content.Length) - content.Length;
            RandomAccess.Write(file.SafeFileHandle, content.Span, offset);
            blobs.TryAdd(hash, (offset, content.Length));
        }

        return hash;
    }

    public byte[]? GetBlob(string hash)
    {
        if (!blobs.TryGetValue(hash, out var place))
        {
            return null;
        }

        var blob = GC.AllocateUninitializedArray<byte>(place.Length);
        return RandomAccess.Read(file.SafeFileHandle, blob, place.Offset) == blob.Length
            ? blob
            : throw new IOException("A temporary file could not be read back. Check the disk that holds TMPDIR.");
    }

    public void PutNote(string key, byte[] note) => notes[key] = note;

    public byte[]? GetNote(string key) => notes.GetValueOrDefault(key);

    public void Dispose() => file.Dispose();
}
