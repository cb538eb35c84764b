namespace ActorCluster.Formats;

/// <summary>Reads a table with a header row by row, so that a large one is never in memory.</summary>
public sealed class TableReader : IDisposable
{
    internal const string NdaSubjects = "subjectkey";

    private readonly Stream content;
    private readonly LineReader lines;
    private readonly TableDialect dialect;
    private readonly List<string> cells = [];

    private TableReader(string path, Stream content, string? expectedColumn)
    {
        (Path, this.content) = (path, content);
        lines = new LineReader(content);
        dialect = TableDialect.Of(lines, expectedColumn) ?? throw Empty();
        do
        {
            if (!lines.Read())
            {
                throw Empty();
            }
        }
        while (lines.Number < dialect.HeaderLine);

        Split();
        cells.InsertRange(0, dialect.HasRowNames ? [""] : []);
        Columns = [.. cells.Take(cells.FindLastIndex(cell => cell.Length > 0) + 1)];
    }

    public string Path { get; }

    /// <summary>The header's cells. One may be empty, as pandas and R leave the one above their row names.</summary>
    public ImmutableArray<string> Columns { get; }

    internal int HeaderLine => dialect.HeaderLine;

    /// <summary>The lines of the rows so far that were skipped because they start with # or %.</summary>
    internal List<int> CommentLines { get; } = [];

    /// <summary>
    /// Opens a table as people save them: any usual separator, encoding and line end, gzip or a workbook, with titles, comments
    /// and empty rows. Cells are trimmed, decimal commas become points, and the ' that guards a cell is taken off.
    /// </summary>
    /// <param name="expectedColumn">A column that the header is likely to hold, which helps to tell it from a title.</param>
    /// <exception cref="InputException">The file is no such table. Reading a row may throw this too.</exception>
    public static TableReader Open(string path, string? expectedColumn = null) => BadFileException.Naming(path, () =>
    {
        var content = InputFile.Unpack(InputFile.Open(path));
        try
        {
            content = FileFormats.AsText(content);
            return new TableReader(path, content, expectedColumn);
        }
        catch
        {
            content.Dispose();
            throw;
        }
    });

    /// <inheritdoc cref="TextTable.IndexOf"/>
    public int IndexOf(string column) => TextTable.Find(Columns, column);

    /// <inheritdoc cref="TextTable.Require(string)"/>
    public int Require(string column) => TextTable.Require(Path, Columns, column);

    /// <summary>The rows that have not been read yet.</summary>
    public IEnumerable<TableRow> Rows()
    {
        Func<TableRow?> next = Next;
        while (BadFileException.Naming(Path, next) is { } row)
        {
            yield return row;
        }
    }

    public void Dispose()
    {
        lines.Dispose();
        content.Dispose();
    }

    private static BadFileException Empty() => new("the file is empty. It needs a header and rows.");

    private TableRow? Next()
    {
        while (lines.Read())
        {
            if (Cells.IsComment(lines.Line))
            {
                CommentLines.Add(lines.Number);
                continue;
            }

            Split();
            int last = cells.FindLastIndex(cell => cell.Length > 0);
            if (last >= Columns.Length)
            {
                throw new BadFileException(
                    $"the row has {Wording.Count(last + 1, "cell")}, but the header has {Columns.Length}. "
                        + "Give every column a name, and put quotes around a cell that holds the separator.",
                    $"line {lines.Number}");
            }

            if (last >= 0 && !DescribesColumns())
            {
                var row = new string[Columns.Length];
                cells.CopyTo(0, row, 0, last + 1);
                row.AsSpan(last + 1).Fill("");
                return new TableRow(lines.Number, row);
            }
        }

        return null;
    }

    /// <summary>NDA puts a row under the header that describes each column. Its ids hold no space.</summary>
    private bool DescribesColumns() => lines.Number == HeaderLine + 1 && IndexOf(NdaSubjects) is >= 0 and var subjects
        && cells.ElementAtOrDefault(subjects)?.Contains(' ') == true;

    private void Split()
    {
        Cells.CloseQuotes(lines, dialect.Separator);
        cells.Clear();
        for (var line = new Cells(lines.Line, dialect.Separator); line.MoveNext();)
        {
            cells.Add(DecimalCommas.Plain(line.Text.Trim(), dialect.DecimalComma));
        }
    }
}
