using System.Buffers;
using System.Text;

namespace ActorCluster.Formats;

/// <summary>The lines of a text, in UTF-8, whatever its line ends.</summary>
internal sealed class LineReader : IDisposable
{
    private const int LongestLine = 1 << 29;

    private Stream source;
    private bool isDecoded;
    private byte[] buffer = ArrayPool<byte>.Shared.Rent(1 << 16);
    private int start, end, next, filled, linesRead;
    private bool exhausted;

    public LineReader(Stream content)
    {
        source = content;
        Rewind();
    }

    public ReadOnlySpan<byte> Line => buffer.AsSpan(start, end - start);

    /// <summary>The number of the current line, from 1.</summary>
    public int Number { get; private set; }

    public void Rewind()
    {
        source.Position = 0;
        start = end = next = filled = linesRead = 0;
        exhausted = false;
    }

    public bool Read()
    {
        start = next;
        Number = linesRead + 1;
        return Extend();
    }

    /// <summary>Adds the next line to the current one, for a quoted cell that holds a line end.</summary>
    public bool Extend()
    {
        int found;
        while (((found = buffer.AsSpan(next, filled - next).IndexOfAny((byte)'\n', (byte)'\r')) < 0
            || next + found + 1 == filled)
            && !exhausted)
        {
            Fill();
        }

        if (next == filled)
        {
            return false;
        }

        end = found < 0 ? filled : next + found;
        next = found < 0 ? filled : end + (buffer.AsSpan(end, filled - end).StartsWith("\r\n"u8) ? 2 : 1);
        linesRead++;
        return true;
    }

    public void Dispose()
    {
        if (isDecoded)
        {
            source.Dispose();
        }

        if (buffer.Length > 0)
        {
            ArrayPool<byte>.Shared.Return(buffer);
            buffer = [];
        }
    }

    private void Fill()
    {
        var kept = buffer.AsSpan(start, filled - start);
        if (kept.Length >= LongestLine)
        {
            throw new BadFileException("the line is longer than the limit of 512 MiB. Save the table as NPY.", $"line {Number}");
        }

        var target = kept.Length > buffer.Length / 2 && buffer.Length < LongestLine
            ? ArrayPool<byte>.Shared.Rent(buffer.Length * 2)
            : buffer;
        kept.CopyTo(target);
        if (target != buffer)
        {
            ArrayPool<byte>.Shared.Return(buffer);
        }

        (buffer, end, next, filled, start) = (target, Math.Max(0, end - start), next - start, kept.Length, 0);
        filled += source.ReadAtLeast(buffer.AsSpan(filled), buffer.Length - filled, throwOnEndOfStream: false);

        // ASCII needs no decoding, and has the same places in the decoded copy. So most files are read only once.
        if (!isDecoded && !Ascii.IsValid(buffer.AsSpan(0, filled)))
        {
            long place = source.Position - filled;
            source = TextFile.Decode(source);
            isDecoded = true;
            source.Position = place;
            filled = source.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        }

        exhausted = filled < buffer.Length;
    }
}
