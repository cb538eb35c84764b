using System.Buffers;
using System.Globalization;
using System.Text;

namespace ActorCluster.Reports;

/// <summary>
/// The one writer of CSV: UTF-8, numbers that round-trip, text that no spreadsheet runs. The file appears on
/// <see cref="Commit"/>; disposing before that leaves whatever was there.
/// </summary>
public sealed class CsvTableWriter : IDisposable
{
    private const int LongestNumber = 40;
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",\"\r\n");

    private readonly int columns;
    private byte[] buffer = new byte[1 << 16];
    private int used;
    private int cells;

    public CsvTableWriter(string path, params IReadOnlyList<string> header)
    {
        File = new StagedFile(path);
        columns = header.Count;
        foreach (string name in header)
        {
            Text(name);
        }

        EndRow();
    }

    internal StagedFile File { get; }

    /// <summary>Commits tables that belong together. A full disk stops all of them or none.</summary>
    public static void CommitAll(params IReadOnlyList<CsvTableWriter> tables)
    {
        foreach (var table in tables)
        {
            table.Seal();
        }

        foreach (var table in tables)
        {
            table.File.Commit();
        }
    }

    public CsvTableWriter Text(string? text)
    {
        text ??= "";
        bool quoted = text.AsSpan().ContainsAny(NeedQuotes);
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

    public void Commit() => CommitAll(this);

    public void Dispose() => File.Dispose();

    internal void Seal()
    {
        if (used > 0)
        {
            Flush();
        }

        File.Seal();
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
        File.Stream.Write(buffer, 0, used);
        used = 0;
    }
}
