namespace ActorCluster.Formats;

/// <summary>
/// Pieces of bytes in one temporary file. New pieces fill the room of those that were taken out, so the file is only ever
/// as large as what it held at one time.
/// </summary>
public sealed class ScratchFile : IValueStore, IDisposable
{
    private readonly FileStream file = TemporaryFile.Create();
    private readonly List<Extent[]?> pieces = [];
    private readonly Stack<Extent> free = [];

    public long Length { get; private set; }

    public int Put(ReadOnlySpan<byte> bytes)
    {
        var (handle, extents) = Allocate(bytes.Length);
        foreach (var extent in extents)
        {
            RandomAccess.Write(file.SafeFileHandle, bytes[..extent.Length], extent.Offset);
            bytes = bytes[extent.Length..];
        }

        return handle;
    }

    public byte[] Read(int handle)
    {
        Extent[] extents;
        lock (pieces)
        {
            extents = pieces[handle]!;
        }

        var bytes = GC.AllocateUninitializedArray<byte>(extents.Sum(extent => extent.Length));
        var rest = bytes.AsSpan();
        foreach (var extent in extents)
        {
            if (RandomAccess.Read(file.SafeFileHandle, rest[..extent.Length], extent.Offset) != extent.Length)
            {
                throw new IOException("A temporary file could not be read back. Check the disk that holds TMPDIR.");
            }

            rest = rest[extent.Length..];
        }

        return bytes;
    }

    public byte[] Take(int handle)
    {
        byte[] bytes = Read(handle);
        lock (pieces)
        {
            Array.ForEach(pieces[handle]!, free.Push);
            pieces[handle] = null;
        }

        return bytes;
    }

    /// <exception cref="InputException">The disk lacks the room for the file to grow to so many bytes.</exception>
    public void RequireRoom(long bytes)
    {
        long available = new DriveInfo(Path.GetTempPath()).AvailableFreeSpace + Length;
        if (bytes > available)
        {
            throw new InputException(
                $"This study needs at least {bytes / 1e9:G2} GB of temporary files, but {Path.GetTempPath()} has room for "
                + $"{available / 1e9:G2} GB. Set TMPDIR to a folder on a larger disk.");
        }
    }

    public void Dispose() => file.Dispose();

    private (int Handle, Extent[] Extents) Allocate(int length)
    {
        List<Extent> extents = [];
        lock (pieces)
        {
            while (length > 0 && free.TryPop(out var gap))
            {
                int used = Math.Min(length, gap.Length);
                extents.Add(gap with { Length = used });
                length -= used;
                if (used < gap.Length)
                {
                    free.Push(new Extent(gap.Offset + used, gap.Length - used));
                }
            }

            if (length > 0)
            {
                extents.Add(new Extent(Length, length));
                Length += length;
            }

            pieces.Add([.. extents]);
            return (pieces.Count - 1, pieces[^1]!);
        }
    }

    private readonly record struct Extent(long Offset, int Length);
}
