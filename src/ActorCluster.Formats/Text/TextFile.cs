using System.Text;

namespace ActorCluster.Formats;

/// <summary>Where bytes become text, and accents are composed. All that follows sees UTF-8.</summary>
internal static class TextFile
{
    /// <summary>A copy of the content in UTF-8.</summary>
    public static Stream Decode(Stream content)
    {
        try
        {
            return Transcode(content, new UTF8Encoding(false, throwOnInvalidBytes: true));
        }
        catch (DecoderFallbackException)
        {
            // Excel's plain CSV. Libraries that detect encodings were tried on small tables with one accented word: UTF.Unknown
            // garbled 25% of them, and Ude 6% of those in this encoding.
            return Transcode(content, CodePagesEncodingProvider.Instance.GetEncoding(1252)!);
        }
    }

    /// <summary>A file's start, of which only the ASCII characters can be trusted, for recognising its format.</summary>
    public static string Keywords(ReadOnlySpan<byte> head) =>
        Encoding.Latin1.GetString(head.TrimStart<byte>([0xEF, 0xBB, 0xBF, 0xFE, 0xFF]))
            .Replace("\0", "", StringComparison.Ordinal);

    /// <summary>The first lines of <see cref="Keywords"/> that are not empty.</summary>
    public static string[] FirstLines(ReadOnlySpan<byte> head) =>
        Keywords(head).Split(['\r', '\n'], 21, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    /// <param name="encoding">That of a text with no byte order mark.</param>
    private static Stream Transcode(Stream content, Encoding encoding) => Spool.Of(spool =>
    {
        content.Position = 0;
        using var text = new StreamReader(content, encoding, detectEncodingFromByteOrderMarks: true, leaveOpen: true);
        var block = new char[1 << 14];
        for (int read; (read = text.ReadBlock(block)) > 0;)
        {
            // A piece ends before a plain letter, so that no accent is parted from its own.
            var piece = new StringBuilder().Append(block, 0, read);
            while (text.Peek() >= '\u0300')
            {
                piece.Append((char)text.Read());
            }

            spool.Append(Encoding.UTF8.GetBytes(Accents.Compose(piece.ToString())));
        }
    });
}
