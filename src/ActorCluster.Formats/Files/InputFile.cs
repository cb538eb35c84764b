using System.IO.Compression;

namespace ActorCluster.Formats;

/// <summary>Opens files as streams that can seek, whether they are plain, gzipped or a pipe.</summary>
internal static class InputFile
{
    private const int MostInMemory = 32 << 20;

    /// <summary>The bytes as they are stored.</summary>
    public static Stream Open(string path)
    {
        try
        {
            var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            if (file.CanSeek)
            {
                return file;
            }

            using (file)
            {
                return Spool(file);
            }
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new BadFileException(new FileInfo(path is "" || path.Contains('\0') ? "." : path).LinkTarget is null
                ? "there is no such file. Check its name and folder."
                : "it is a link to a file that is not there. In a DataLad or git-annex data set, get the file first.");
        }
        catch (UnauthorizedAccessException)
        {
            throw new BadFileException(
                Directory.Exists(path) ? "it is a folder, where a file is needed." : "it may not be read. Check its permissions.");
        }
        catch (IOException error)
        {
            throw new BadFileException($"it cannot be opened. {error.Message}");
        }
    }

    /// <summary>The content, from its start. Disposing of it disposes of <paramref name="stored"/>.</summary>
    public static Stream Unpack(Stream stored)
    {
        if (stored.Length <= InputLimits.FileBytes && !Head(stored, stackalloc byte[3]).SequenceEqual<byte>([0x1F, 0x8B, 8]))
        {
            return stored;
        }

        using (stored)
        {
            InputLimits.CheckFileBytes(stored.Length);
            return Gunzip(stored);
        }
    }

    /// <summary>The first bytes, leaving the stream at its start.</summary>
    public static ReadOnlySpan<byte> Head(Stream content, Span<byte> buffer)
    {
        content.Position = 0;
        int read = content.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        content.Position = 0;
        return buffer[..read];
    }

    /// <summary>A copy that can seek: in memory if it is small, else in a temporary file.</summary>
    public static Stream Spool(Stream source)
    {
        Stream copy = new MemoryStream();
        try
        {
            ForEachBlock(source, (block, total) =>
            {
                if (total > MostInMemory && copy is MemoryStream memory)
                {
                    copy = Temporary();
                    memory.WriteTo(copy);
                }

                copy.Write(block);
            });
            copy.Position = 0;
            return copy;
        }
        catch
        {
            copy.Dispose();
            throw;
        }
    }

    /// <summary>A private file that is gone once it is closed, or its process is killed.</summary>
    public static FileStream Temporary()
    {
        string path = Path.GetTempFileName();
        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, 0, FileOptions.DeleteOnClose);
        File.Delete(path);
        return file;
    }

    private static Stream Gunzip(Stream stored)
    {
        try
        {
            // Deflate packs at most about a thousand to one. What may be past the limit is measured before any is kept.
            if (stored.Length > InputLimits.FileBytes / 1100)
            {
                using var measured = new GZipStream(stored, CompressionMode.Decompress, leaveOpen: true);
                ForEachBlock(measured, (_, _) => { });
                stored.Position = 0;
            }

            using var packed = new GZipStream(stored, CompressionMode.Decompress, leaveOpen: true);
            return Spool(packed);
        }
        catch (InvalidDataException)
        {
            throw BadFileException.Damaged("its gzip data do not unpack");
        }
    }

    private static void ForEachBlock(Stream source, Action<ReadOnlySpan<byte>, long> use)
    {
        Span<byte> block = stackalloc byte[1 << 16];
        long total = 0;
        for (int read; (read = source.Read(block)) > 0;)
        {
            InputLimits.CheckFileBytes(total += read);
            use(block[..read], total);
        }
    }
}
