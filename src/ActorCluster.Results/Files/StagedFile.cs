namespace ActorCluster.Results;

/// <summary>A file that appears whole or not at all. It is written under a hidden name, and vanishes unless committed.</summary>
internal sealed class StagedFile : IDisposable
{
    private readonly FileStream stream;
    private bool committed;

    public StagedFile(string path)
    {
        Path = System.IO.Path.GetFullPath(path);
        Directory.CreateDirectory(System.IO.Path.GetDirectoryName(Path)!);
        stream = new FileStream(DraftOf(Path), FileMode.Create, FileAccess.Write, FileShare.None, bufferSize: 0);
    }

    public string Path { get; }

    /// <summary>Unbuffered, so that disposing never writes.</summary>
    public Stream Stream => stream;

    /// <summary>The name is fixed, so the next attempt takes over what a killed process left.</summary>
    public static string DraftOf(string path) =>
        System.IO.Path.Combine(System.IO.Path.GetDirectoryName(path) ?? "", $".{System.IO.Path.GetFileName(path)}.partial");

    /// <summary>Puts all on disk. After this a full disk cannot stop <see cref="Commit"/>.</summary>
    public void Seal()
    {
        if (stream.CanWrite)
        {
            stream.Flush(flushToDisk: true);
            stream.Dispose();
        }
    }

    /// <summary>Whether a sealed file differs from the one that it will replace.</summary>
    public bool ChangesTarget()
    {
        if (!File.Exists(Path) || new FileInfo(Path).Length != new FileInfo(DraftOf(Path)).Length)
        {
            return true;
        }

        using var draft = File.OpenRead(DraftOf(Path));
        using var target = File.OpenRead(Path);
        byte[] left = new byte[1 << 16], right = new byte[1 << 16];
        while (draft.Read(left) is > 0 and var count)
        {
            if (target.ReadAtLeast(right.AsSpan(0, count), count, throwOnEndOfStream: false) < count
                || !left.AsSpan(0, count).SequenceEqual(right.AsSpan(0, count)))
            {
                return true;
            }
        }

        return false;
    }

    public void Commit()
    {
        Seal();
        File.Move(DraftOf(Path), Path, overwrite: true);
        committed = true;
    }

    public void Dispose()
    {
        stream.Dispose();
        if (!committed)
        {
            File.Delete(DraftOf(Path));
        }
    }
}
