using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ActorCluster.Formats;

/// <summary>The rows of a text as they were typed: their numbers end to end, with NaN for every other cell.</summary>
internal sealed class TextRows(GridDialect dialect, bool columnsAreRegions, int capacity) : IDisposable
{
    private readonly Scratch scratch = new(capacity);
    private readonly HashSet<string> knownWords = [];
    private readonly HashSet<double> rowIds = [];
    private readonly int mostColumns = columnsAreRegions ? InputLimits.Regions + dialect.WordColumns + 1 : int.MaxValue;
    private int used, commaLine, pointLine;
    private DecimalMarks marks;

    public List<Row> Rows { get; } = [];

    /// <summary>For each column that may hold labels, its words by row.</summary>
    public List<string?>?[] Words { get; } = new List<string?>?[dialect.WordColumns];

    public double[] Values => scratch.Values;

    /// <summary>Reads on to the end, or until there are so many values, and says whether there were any rows.</summary>
    public bool Read(LineReader reader, int enough)
    {
        Rows.Clear();
        Array.Clear(Words);
        used = 0;

        // A single column, with or without labels, is one network and comes whole.
        while ((used < enough || used <= 2 * Rows.Count) && reader.Read())
        {
            if (reader.Number < dialect.FirstLine - 1 || reader.Line.IsEmpty)
            {
                continue;
            }

            if (Cells.IsComment(reader.Line))
            {
                if (used > 0 && reader.Line.StartsWith("# name: "u8))
                {
                    throw new BadFileException("a second Octave variable starts here. Save with -v7.", $"line {reader.Number}");
                }
            }
            else if (reader.Number < dialect.FirstLine)
            {
                // The header may go on over several lines.
                Cells.CloseQuotes(reader, dialect.Header is null ? (byte)0 : dialect.Separator);
            }
            else
            {
                Cells.CloseQuotes(reader, dialect.Separator);
                Add(reader.Line, reader.Number);
            }
        }

        return Rows.Exists(row => row.Width > 0);
    }

    /// <summary>Refuses numbers whose marks may not be decimal ones.</summary>
    public void CheckMarks()
    {
        const string Remedy = "Save the numbers with one decimal mark and no thousands separator.";
        if (commaLine > 0 && pointLine > 0)
        {
            throw new BadFileException($"numbers have a comma here, but a point in line {pointLine}. {Remedy}",
                $"line {commaLine}");
        }

        // Semicolons come from where the comma is the decimal mark, and the point groups thousands.
        if (dialect.Separator == ';'
            ? marks == DecimalMarks.Point && Values.Take(used).Any(value => value > 1 && double.IsInteger(value))
            : marks == DecimalMarks.Comma)
        {
            throw new BadFileException(
                $"the mark in a number such as {(commaLine > 0 ? "1,234" : "1.234")} may be a decimal one, or may group "
                    + $"thousands. {Remedy}",
                $"line {commaLine + pointLine}");
        }
    }

    public void Dispose() => scratch.Dispose();

    private static BadFileException TooWide(int line) => new(
        $"the row is past the limit of {InputLimits.Regions:N0} regions. Use a coarser atlas. If each row is a region's time "
            + "series, add --layout regions-by-time; if it is a network, --layout row-per-network.",
        $"line {line}");

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(ReadOnlySpan<byte> line, int number)
    {
        int count = 0, width = 0, lead = -1;
        var cells = new Cells(line, dialect.Separator);
        while (true)
        {
            int taken = cells.TakeNumbers(Values.AsSpan(used + count), ref marks);
            (lead, width, count) = taken > 0 ? (lead < 0 ? count : lead, count + taken, count + taken) : (lead, width, count);
            if (width > mostColumns)
            {
                throw TooWide(number);
            }

            if (used + count == Values.Length)
            {
                InputLimits.CheckTableValues(Values.Length);
                scratch.Grow((int)Math.Min(InputLimits.TableValues + 1, 2L * Values.Length), Values.Length);
                continue;
            }

            if (cells.IsDone || !cells.MoveNext())
            {
                break;
            }

            var kind = NumberParser.Read(cells.Current, out Values[used + count], ref marks);
            if (kind == CellKind.Word)
            {
                AddWord(cells.Text.Trim(), number, count);
            }

            (lead, width) = kind == CellKind.Blank ? (lead, width) : (lead < 0 ? count : lead, count + 1);
            count++;
        }

        // A row may be past the limit by its labels, but not by a value. Waiting for the whole table would take 600 MB.
        if (columnsAreRegions && width - lead > InputLimits.Regions
            && Values[used + width - InputLimits.Regions - 1] is var id && !double.IsNaN(id)
            && !(double.IsInteger(id) && rowIds.Add(id)))
        {
            throw TooWide(number);
        }

        commaLine = commaLine == 0 && (marks & DecimalMarks.Comma) != 0 ? number : commaLine;
        pointLine = pointLine == 0 && (marks & DecimalMarks.Point) != 0 ? number : pointLine;
        if (width > 0 || count > 1)
        {
            Rows.Add(new Row(number, used, count, lead, width));
            used += width;
        }
    }

    private void AddWord(string word, int line, int column)
    {
        if (column >= Words.Length)
        {
            throw Grid.NotANumber(word, $"line {line}, column {column + 1}");
        }

        if (!knownWords.TryGetValue(word, out string? known))
        {
            knownWords.Add(known = word);
        }

        var words = Words[column] ??= [];
        CollectionsMarshal.SetCount(words, Rows.Count);
        words.Add(known);
    }

    /// <param name="Cells">All cells, the empty ones at the end too.</param>
    /// <param name="Lead">The empty cells before the first that is not.</param>
    /// <param name="Width">
    /// The cells up to the last that is not empty, which are the ones kept. It is 0 for an empty row.
    /// </param>
    public readonly record struct Row(int Line, int Start, int Cells, int Lead, int Width);
}
