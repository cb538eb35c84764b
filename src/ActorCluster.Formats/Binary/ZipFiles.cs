using System.IO.Compression;

namespace ActorCluster.Formats;

/// <summary>Zip archives, which NPZ files and workbooks both are.</summary>
internal static class ZipFiles
{
    /// <summary>Whether the content is an archive with such an entry.</summary>
    public static bool Has(ReadOnlySpan<byte> head, Stream content, Func<string, bool> entry) =>
        head.StartsWith("PK\x03\x04"u8) && Has(content, entry);

    /// <summary>Opens an archive whose stated sizes are within the limit.</summary>
    public static ZipArchive Open(Stream content)
    {
        var archive = new ZipArchive(content, ZipArchiveMode.Read, leaveOpen: true);
        Variables.CheckCount(archive.Entries.Count);
        InputLimits.CheckFileBytes(archive.Entries.Sum(entry => Math.Clamp(entry.Length, 0, InputLimits.FileBytes + 1)));
        return archive;
    }

    private static bool Has(Stream content, Func<string, bool> entry) => BadFileException.InLibrary("zip archive", () =>
    {
        using var archive = Open(content);
        return archive.Entries.Any(found => entry(found.FullName));
    });
}
