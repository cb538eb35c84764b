using Row = ActorCluster.Formats.TextRows.Row;

namespace ActorCluster.Formats;

/// <summary>Delimited text. It settles which cells belong to the table, and leaves their meaning to the layouts.</summary>
internal sealed class TextFormat : IFileFormat
{
    private const int ValuesAtATime = 1 << 20;

    public bool Recognizes(ReadOnlySpan<byte> head, Stream content) => ForeignFiles.Explain(head) is null;

    public IEnumerable<Grid> Read(Stream content, InputOptions options) => Read(content, options.Layout, null);

    public static IEnumerable<Grid> Read(Stream content, Layout layout, byte? separator)
    {
        using var reader = new LineReader(content);
        var dialect = GridDialect.Of(reader, separator);
        bool byRow = layout == Layout.RowPerNetwork;
        bool columnsAreRegions = !byRow && layout is not (Layout.RegionsByTime or Layout.ColumnPerNetwork);
        using var text = new TextRows(dialect, columnsAreRegions, (int)Math.Clamp(content.Length / 6, 256, ValuesAtATime));
        while (text.Read(reader, byRow ? ValuesAtATime : int.MaxValue))
        {
            using var room = new Scratch(0);
            text.CheckMarks();
            yield return Assemble(text, dialect.Header, room);
        }
    }

    private static Grid Assemble(TextRows text, HeaderLine? header, Scratch room)
    {
        var (rows, filled, lines) = (new Row[text.Rows.Count], new int[text.Rows.Count], new int[text.Rows.Count]);
        int count = 0, width = 0, narrowest = int.MaxValue, lead = int.MaxValue, cells = int.MaxValue;
        for (int index = 0; index < rows.Length; index++)
        {
            if (text.Rows[index] is { Width: > 0 } row)
            {
                (rows[count], filled[count], lines[count++]) = (row, index, row.Line);
                (width, narrowest) = (Math.Max(width, row.Width), Math.Min(narrowest, row.Width));
                (lead, cells) = (Math.Min(lead, row.Lead), Math.Min(cells, row.Cells));
            }
        }

        (rows, filled, lines) = count == rows.Length ? (rows, filled, lines) : (rows[..count], filled[..count], lines[..count]);
        int labels = Array.FindLastIndex(text.Words, words => words is not null) + 1;
        bool shrinks = IsRagged(rows, -1, labels), grows = IsRagged(rows, 1, labels);
        if (cells < width && !shrinks && !grows)
        {
            throw OddRow(rows);
        }

        var names = header is null ? null : Align(header, text, rows, width, grows);
        width = Math.Max(width, names?.Length ?? 0);
        lead = Math.Min(lead, names is null ? lead : Array.FindIndex(names, name => name.Length > 0));
        var grid = narrowest == width ? new Grid(text.Values, count, width)
            : Padded(text, rows, width, shrinks ? labels : -1, room);
        grid = grid with
        {
            ColumnNames = names,
            Lines = lines,
            Times = filled,
            Words = [.. text.Words.Select(words => words is null ? null : Array.ConvertAll(filled, words.ElementAtOrDefault))],
        };
        var margins = new Margins(lead, Math.Max(0, cells - width), text.Rows.Count - 1 - filled[^1]);
        return grid.WithoutColumns(lead) with { Margins = margins };
    }

    /// <summary>One triangle of a matrix, typed without the empty cells of the other.</summary>
    private static bool IsRagged(Row[] rows, int step, int labels) =>
        rows.Length > 2 && rows[0].Cells != rows[^1].Cells && rows[step > 0 ? 0 : ^1].Width <= Math.Max(labels, 1) + 1
        && rows.Index().All(row => row.Item.Width == rows[0].Width + (step * row.Index));

    private static BadFileException OddRow(Row[] rows)
    {
        int usual = rows.CountBy(row => row.Width).MaxBy(group => group.Value).Key;
        var odd = Array.Find(rows, row => row.Cells < usual || row.Width > usual);
        return new BadFileException(
            $"the row has {Wording.Count(odd.Width, "cell")}, but other rows have {usual}. Complete or remove it; "
                + "write NaN for no value.",
            $"line {odd.Line}");
    }

    /// <summary>A name for each column, or null if the line is a title after all.</summary>
    private static string[]? Align(HeaderLine header, TextRows text, Row[] rows, int width, bool grows)
    {
        var names = header.Names;
        if (names.Length == width - 1 && !grows && StartsWithLabels(text, rows, header.MayBeProse))
        {
            return ["", .. names];
        }

        if (names.Length == width || (names.Length > width && (grows || rows.All(row => row.Cells >= names.Length))))
        {
            return names;
        }

        return header.MayBeProse ? null : throw new BadFileException(
            $"the header has {Wording.Count(names.Length, "name")}, but the rows have {width} cells. Give each column one name, "
            + "or start a title with #.",
            $"line {header.Number}");
    }

    /// <summary>Whether the first column is empty, or words, or distinct whole numbers, so that it needs no name.</summary>
    private static bool StartsWithLabels(TextRows text, Row[] rows, bool mustCount)
    {
        double[] first = Array.ConvertAll(rows, row => text.Values[row.Start]);
        return text.Words[0] is not null || rows[0].Lead > 0
            ? first.All(value => double.IsNaN(value) || double.IsInteger(value))
            : Labels.AreIds(first) && (!mustCount || first[0] is 0 or 1);
    }

    /// <param name="rightAlignedAfter">Where short rows lack their cells: after so many labels, or at their end if −1.</param>
    private static Grid Padded(TextRows text, Row[] rows, int width, int rightAlignedAfter, Scratch room)
    {
        int height = rows.Length;
        InputLimits.CheckTableValues((long)height * width);
        room.Grow(height * width, 0);
        room.Values.AsSpan(0, height * width).Fill(double.NaN);
        foreach (var (index, row) in rows.Index())
        {
            // A stray word far to the right looks like a column of labels, which the short rows do not even reach.
            int skipped = Math.Clamp(rightAlignedAfter, 0, row.Width), gap = rightAlignedAfter < 0 ? 0 : width - row.Width;
            text.Values.AsSpan(row.Start, row.Width)[skipped..].CopyTo(room.Values.AsSpan((index * width) + skipped + gap));
        }

        return new Grid(room.Values, height, width);
    }
}
