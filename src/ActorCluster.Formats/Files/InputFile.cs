using System.Buffers.Binary;
using System.IO.Compression;

namespace ActorCluster.Formats;

/// <summary>Opens files as streams that can seek, whether they are plain, gzipped or a pipe.</summary>
internal static class InputFile
{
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
                return Spool.Of(spool => spool.Append(file));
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
                Directory.Exists(path) ? "it is a folder, where a file is needed."
                    : "it may not be read. Check its permissions.");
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

    private static Stream Gunzip(Stream stored)
    {
        try
        {
            // Deflate packs at most about a thousand to one. What may be past the limit is measured before any is kept.
            if (stored.Length > InputLimits.FileBytes / 1100)
            {
                Measure(stored);
            }

            using var packed = new GZipStream(stored, CompressionMode.Decompress, leaveOpen: true);
            return Spool.Of(spool => CheckEnd(stored, spool.Append(packed)));
        }
        catch (InvalidDataException)
        {
            throw BadFileException.Damaged("its gzip data do not unpack");
        }
    }

    private static void Measure(Stream stored)
    {
        using var packed = new GZipStream(stored, CompressionMode.Decompress, leaveOpen: true);
        Span<byte> block = stackalloc byte[1 << 16];
        for (long total = 0, read; (read = packed.Read(block)) > 0;)
        {
            InputLimits.CheckFileBytes(total += read);
        }

        stored.Position = 0;
    }

    /// <summary>GZipStream ends quietly where a file was cut. A whole one ends with the size of its last member.</summary>
    private static void CheckEnd(Stream stored, long unpacked)
    {
        Span<byte> tail = stackalloc byte[10];
        stored.Position = Math.Max(0, stored.Length - tail.Length);
        stored.ReadAtLeast(tail, tail.Length, throwOnEndOfStream: false);
        uint size = BinaryPrimitives.ReadUInt32LittleEndian(tail[6..]);
        if (size > unpacked || (size == 0 && tail is not [3, 0, 0, 0, 0, 0, ..]))
        {
            throw BadFileException.Damaged("its gzip data end too soon");
        }
    }
}
