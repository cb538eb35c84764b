using System.Runtime.InteropServices;
using System.Security.Cryptography;
using ActorCluster.Formats;

namespace ActorCluster.Cluster;

/// <summary>
/// Matrices under their hashes, and screening's notes. Screening's writes are gathered into few, large commits.
/// </summary>
internal sealed class MatrixStore(Database database) : IStudyStore
{
    private const int BytesInCommit = 4 << 20;

    private readonly Lock writing = new();
    private readonly Lock gathering = new();
    private Batch open = new();
    private Batch? beingWritten;

    public string PutBlob(ReadOnlyMemory<byte> content)
    {
        string hash = HashOf(content);
        Gather(batch => batch.Blobs[hash] = content.ToArray());
        return hash;
    }

    public void PutNote(string key, byte[] note) => Gather(batch => batch.Notes[key] = note);

    public byte[]? GetBlob(string hash) => Get(batch => batch.Blobs, "select content from blobs where hash = @p0", hash);

    public byte[]? GetNote(string key) => Get(batch => batch.Notes, "select note from notes where name = @p0", key);

    /// <summary>Stores matrices at once. Their order is fixed, so that two uploads of the same ones cannot deadlock.</summary>
    public void PutDurably(IReadOnlyList<ReadOnlyMemory<byte>> blobs) => database.Write(session => session.InsertNew(
        "blobs",
        blobs.Select(blob => new object[] { HashOf(blob), WholeArray(blob) })
            .OrderBy(row => (string)row[0], StringComparer.Ordinal)));

    public IReadOnlyList<string> Missing(IReadOnlyList<string> hashes) =>
        [.. hashes.Except(database.QueryEach("select hash from blobs where hash in", hashes, row => row.GetString(0)))];

    /// <summary>Commits all that was put. After a failure nothing is lost, and the next call tries the same again.</summary>
    public void Flush()
    {
        lock (writing)
        {
            WriteOut();
            lock (gathering)
            {
                (beingWritten, open) = (open, new Batch());
            }

            WriteOut();
        }
    }

    private static string HashOf(ReadOnlyMemory<byte> content) => Convert.ToHexStringLower(SHA256.HashData(content.Span));

    private static byte[] WholeArray(ReadOnlyMemory<byte> content) =>
        MemoryMarshal.TryGetArray(content, out var segment) && segment.Count == segment.Array!.Length
            ? segment.Array
            : content.ToArray();

    private void Gather(Func<Batch, byte[]> add)
    {
        bool fills;
        lock (gathering)
        {
            bool hadRoom = open.Bytes < BytesInCommit;
            open.Bytes += add(open).Length;

            // One thread writes while the others read on, until they are a whole commit ahead of it.
            fills = open.Bytes >= BytesInCommit && (hadRoom || open.Bytes >= 2 * BytesInCommit);
        }

        if (fills)
        {
            Flush();
        }
    }

    private void WriteOut()
    {
        if (beingWritten is { Bytes: > 0 } batch)
        {
            database.Write(session =>
            {
                session.InsertNew("blobs", batch.Blobs.Select(blob => new object[] { blob.Key, blob.Value }));
                foreach (var (name, note) in batch.Notes)
                {
                    session.Execute(
                        "insert into notes values (@p0, @p1) on conflict (name) do update set note = @p1", name, note);
                }
            });
        }

        beingWritten = null;
    }

    private byte[]? Get(Func<Batch, Dictionary<string, byte[]>> table, string sql, string key)
    {
        lock (gathering)
        {
            if (table(open).TryGetValue(key, out byte[]? found)
                || (beingWritten is { } batch && table(batch).TryGetValue(key, out found)))
            {
                return found;
            }
        }

        return database.Query(sql, [key], row => (byte[])row[0]).FirstOrDefault();
    }

    private sealed class Batch
    {
        public Dictionary<string, byte[]> Blobs { get; } = [];

        public Dictionary<string, byte[]> Notes { get; } = [];

        public long Bytes { get; set; }
    }
}
