using System.Text;
using System.Text.RegularExpressions;

namespace ActorCluster.Formats;

/// <summary>Files that are often given in place of a network, and what to do about each.</summary>
internal static partial class ForeignFiles
{
    private const string Convert = "Save the networks as CSV, NPY or MAT.";
    private const string AsGraph = "Save the network as GraphML.";

    /// <summary>Null for what may be a text table.</summary>
    public static string? Explain(ReadOnlySpan<byte> head) => head switch
    {
        [] => "the file is empty. Copy or save it again.",
        _ when head.StartsWith("version https://git-lfs"u8) =>
            "it is a Git LFS pointer, not the data. Fetch them with 'git lfs pull'.",
        _ when head.StartsWith("/annex/objects/"u8) => "it is a git-annex pointer, not the data. Fetch them with 'datalad get'.",
        _ when XmlFiles.Opens(head, "gexf") => $"it is GEXF, which is not read. {AsGraph}",
        _ when head.IndexOf("graph"u8) >= 0 && Gml().IsMatch(Encoding.Latin1.GetString(head)) =>
            $"it is GML, which is not read. {AsGraph}",
        _ when IsWebPage(head.TrimStart(" \r\n\t"u8)) => "it is a web page or XML, not the data. Download the raw file.",
        [(byte)'{', (byte)'"' or <= (byte)' ', ..] => $"it is JSON. {Convert}",
        [0x80, >= 2 and <= 5, ..] => $"it is a Python pickle, which is never loaded because it can run code. {Convert}",
        [(byte)'R', (byte)'D', (byte)'X', _, 10, ..] or [(byte)'X', 10, 0, ..] => $"it is R's own format. {Convert}",
        [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..] or [(byte)'B', (byte)'Z', (byte)'h', _, (byte)'1', (byte)'A', ..]
            or [0xFD, (byte)'7', ..] or [0x28, 0xB5, 0x2F, 0xFD, ..] or [0x1F, 0x8B, ..] =>
            "it is an archive, or a damaged one. Unpack it, and name the files or their folder.",
        [0x5C, 1, 0, 0, ..] or [0, 0, 1, 0x5C, ..] =>
            "it is a NIfTI image. Extract each region's time series with an atlas first.",
        _ when head is not ([0xFF, 0xFE, ..] or [0xFE, 0xFF, ..]) && head.IndexOfAnyInRange((byte)0, (byte)8) >= 0 =>
            $"it is neither text nor a format that is read (MAT, NPY, NPZ, HDF5, xlsx, CIFTI), or it is damaged. {Convert} "
                + "Save text as UTF-8.",
        _ => null,
    };

    [GeneratedRegex(@"(?:^|\s)graph\s*\[\s", RegexOptions.Multiline)]
    private static partial Regex Gml();

    private static bool IsWebPage(ReadOnlySpan<byte> text) => text.Length > 5
        && (Ascii.EqualsIgnoreCase(text[..5], "<!doc"u8) || Ascii.EqualsIgnoreCase(text[..5], "<html"u8)
            || text.StartsWith("<?xml"u8));
}
