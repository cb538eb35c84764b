using System.Buffers;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace ActorCluster.Results;

/// <summary>
/// The one writer of CSV: UTF-8, numbers that round-trip, text that no spreadsheet runs. A <see cref="FolderUpdate"/> hands
/// one out, and puts its file in place. It is ours because Sep, the fastest library, took 1.6 to 2.4 times as long a row, and
/// tables of regions have millions.
/// </summary>
public sealed class CsvTableWriter : IDisposable
{
    private const int LongestNumber = 40;
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",\"\r\n");

    private readonly IncrementalHash hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
    private readonly int columns;
    private byte[] buffer = new byte[1 << 16];
    private int used;
    private int cells;

    internal CsvTableWriter(StagedFile file, IReadOnlyList<string> header)
    {
        File = file;
        columns = header.Count;
        foreach (string name in header)
        {
            Text(name);
        }

        EndRow();
    }

    internal StagedFile File { get; }

    public CsvTableWriter Text(string? text)
    {
        text ??= "";
        bool quoted = text.AsSpan().ContainsAny(NeedQuotes) || (cells == 0 && text is ['#' or '%', ..]);
        if (SpreadsheetGuard.IsNeeded(text))
        {
            text = "'" + text;
        }

        if (quoted)
        {
            text = $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
        }

        return EndCell(Encoding.UTF8.GetBytes(text, BeginCell(Encoding.UTF8.GetMaxByteCount(text.Length))));
    }

    /// <summary>Null and NaN are an empty cell, which R and pandas read as missing.</summary>
    public CsvTableWriter Number(double? number) => number switch
    {
        null or double.NaN => Text(null),
        double.PositiveInfinity => Ascii("Inf"u8),
        double.NegativeInfinity => Ascii("-Inf"u8),
        double value => EndCell(Format(value + 0.0, BeginCell(LongestNumber))),
    };

    public CsvTableWriter Whole(long? number) =>
        number is { } value ? EndCell(Format(value, BeginCell(LongestNumber))) : Text(null);

    /// <summary>A cost, without trailing zeros.</summary>
    public CsvTableWriter Cost(decimal? cost)
    {
        if (cost is not { } value)
        {
            return Text(null);
        }

        var cell = BeginCell(LongestNumber);
        var digits = cell[..Format(value, cell)];
        return EndCell(value.Scale == 0 ? digits.Length : digits.TrimEnd((byte)'0').TrimEnd((byte)'.').Length);
    }

    public void EndRow()
    {
        if (cells != columns)
        {
            throw new InvalidOperationException($"A row of {File.Path} has {cells} cells under {columns} headers.");
        }

        buffer[used - 1] = (byte)'\n';
        cells = 0;
    }

    public void Dispose() => hash.Dispose();

    /// <summary>Puts all on disk, and returns its SHA-256.</summary>
    internal string Seal()
    {
        if (used > 0)
        {
            Flush();
        }

        File.Seal();
        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }

    private static int Format<T>(T value, Span<byte> cell)
        where T : IUtf8SpanFormattable
    {
        value.TryFormat(cell, out int written, default, CultureInfo.InvariantCulture);
        return written;
    }

    private CsvTableWriter Ascii(ReadOnlySpan<byte> word)
    {
        word.CopyTo(BeginCell(word.Length));
        return EndCell(word.Length);
    }

    private Span<byte> BeginCell(int mostBytes)
    {
        if (buffer.Length - used <= mostBytes)
        {
            Flush();
            if (buffer.Length <= mostBytes)
            {
                buffer = new byte[mostBytes + 1];
            }
        }

        return buffer.AsSpan(used);
    }

    /// <summary>Every cell ends in a comma, and the row's end overwrites the last one.</summary>
    private CsvTableWriter EndCell(int bytes)
    {
        used += bytes;
        buffer[used++] = (byte)',';
        cells++;
        return this;
    }

    private void Flush()
    {
        hash.AppendData(buffer, 0, used);
        File.Stream.Write(buffer, 0, used);
        used = 0;
    }
}
