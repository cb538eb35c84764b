namespace ActorCluster.Formats;

/// <summary>How a table with a header is written, judged from its first lines.</summary>
/// <param name="HeaderLine">Lines above it are titles and comments.</param>
/// <param name="HasRowNames">The header lacks a first cell, as R writes it.</param>
internal sealed record TableDialect(byte Separator, int HeaderLine, bool HasRowNames = false, bool DecimalComma = false)
{
    /// <summary>A separator that no text holds, for a table of one column.</summary>
    private const byte None = 0;
    private const int SampleLines = 60;

    public static TableDialect? Of(LineReader reader, string? expectedColumn)
    {
        var lines = new List<(int Number, byte[] Bytes)>();
        byte? stated = null;
        for (long bytes = 0; lines.Count < SampleLines && bytes < 1 << 22 && reader.Read(); bytes += reader.Line.Length)
        {
            if (reader.Number == 1 && reader.Line is [(byte)'s', (byte)'e', (byte)'p', (byte)'=', var separator])
            {
                stated = separator;
            }
            else if (reader.Line.IndexOfAnyExcept(" \t,;"u8) >= 0
                && (!Cells.IsComment(reader.Line) || IsNumberSign(reader.Line)))
            {
                lines.Add((reader.Number, reader.Line.ToArray()));
            }
        }

        reader.Rewind();
        byte[] separators = stated is { } only ? [only] : [.. "\t;,| "u8, None];
        return lines.Count == 0 ? null : separators
            .Select(separator => Try(separator, [.. lines.Select(line => Split(line.Number, line.Bytes, separator))],
                expectedColumn))
            .MaxBy(trial => trial.Score).Dialect;
    }

    /// <summary>A first column that is headed by a lone #.</summary>
    private static bool IsNumberSign(ReadOnlySpan<byte> line) => line is [(byte)'#', (byte)',' or (byte)';' or (byte)'\t', ..];

    private static TableRow Split(int number, byte[] line, byte separator)
    {
        var texts = new List<string>();
        for (var cells = new Cells(line, separator); cells.MoveNext();)
        {
            texts.Add(cells.Text.Trim());
        }

        return new TableRow(number, [.. texts]);
    }

    private static (TableDialect Dialect, double Score) Try(byte separator, List<TableRow> rows, string? expectedColumn)
    {
        int named = expectedColumn is null ? -1
            : rows.FindIndex(row => TextTable.Find(row.Cells, expectedColumn) >= 0 && !IsTitle(row));
        int header = named >= 0 ? named : Math.Max(0, rows.FindIndex(row => !IsTitle(row)));
        var body = rows[(header + 1)..];
        int width = rows[header].Cells.Length;
        bool rowNames = body.Count > 0 && body.TrueForAll(row => row.Cells.Length == width + 1)
            && body.Exists(row => Width(row) > width)
            && (body.Count > 1 || body[0][0] == "1") && body.DistinctBy(row => row[0]).Count() == body.Count
            && (separator == Cells.Whitespace || body.TrueForAll(row => row[0].All(char.IsAsciiDigit)));
        double agreement =
            (1.0 + body.Count(row => rowNames || (row.Cells.Length >= Width(rows[header]) && Width(row) <= width)))
            / (1 + body.Count);

        // Spaces occur in any prose, so they must explain every line. Of two separators that fit, the first listed wins.
        double score = separator == None ? 0.3
            : width < 2 || (separator == Cells.Whitespace && agreement < 1) ? 0
            : separator == Cells.Whitespace ? (header == 0 && body.Count > 1 ? 0.95 : 0.35)
            : 0.4 + (agreement * (rows.Count - header) / rows.Count);
        bool decimalComma = separator == ';' || body.Exists(row => row.Cells.Any(DecimalCommas.Proves));
        return (new TableDialect(separator, rows[header].Line, rowNames, decimalComma), named >= 0 ? score + 2 : score);

        // A title is narrower than the table or has gaps, and what follows it holds no number, as a header does not.
        bool IsTitle(TableRow row)
        {
            var below = rows.FindAll(other => other.Line > row.Line);
            int usual = below.Count == 0 ? 0 : below.Select(Width).Order().ElementAt(below.Count / 2);
            bool gaps = row.Cells.Take(usual).Skip(1).Contains("") && below.Count > 1
                && !below[0].Cells.Take(usual).Skip(1).Contains("")
                && !below[0].Cells.Any(LooksNumeric) && below[1].Cells.Any(LooksNumeric);
            return gaps
                || (Width(row) < usual && (Width(row) < usual - 1 || Width(row) == 1 || !below[0].Cells.Any(LooksNumeric)));
        }
    }

    private static int Width(TableRow row) => Array.FindLastIndex(row.Cells, cell => cell.Length > 0) + 1;

    private static bool LooksNumeric(string cell) =>
        cell.Length > 0 && char.IsAsciiDigit(cell[0]) && char.IsAsciiDigit(cell[^1]);
}
