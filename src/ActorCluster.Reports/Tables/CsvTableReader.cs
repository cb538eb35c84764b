using System.Globalization;
using ActorCluster.Formats;

namespace ActorCluster.Reports;

/// <summary>
/// Streams a table that <see cref="CsvTableWriter"/> wrote. Unlike the reader of users' tables it guesses nothing and trims
/// nothing, so every cell comes back as it went in, and it makes no string for a number.
/// </summary>
internal sealed class CsvTableReader : IDisposable
{
    private readonly string path;
    private readonly StreamReader reader;
    private readonly char[] block = new char[1 << 15];
    private readonly List<int> ends = [];
    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> words =
        new HashSet<string>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    private char[] row = new char[256];
    private int next;
    private int filled;
    private int line;

    public CsvTableReader(string path)
    {
        this.path = path;
        reader = File.Exists(path) ? new StreamReader(path, System.Text.Encoding.UTF8, true, 1 << 16)
            : throw new InputException($"{path} is missing. Repeat the command that wrote this folder.");
        Header = ReadCells() ? [.. Enumerable.Range(0, ends.Count).Select(Text)] : [];
    }

    public ImmutableArray<string> Header { get; }

    public ReadOnlySpan<char> this[int column] =>
        SpreadsheetGuard.Remove(row.AsSpan()[(column == 0 ? 0 : ends[column - 1])..ends[column]]);

    public bool StartsWith(IReadOnlyList<string> columns) => Header.Take(columns.Count).SequenceEqual(columns);

    /// <summary>Each row as a record, after checking that the table starts with the given columns.</summary>
    public IEnumerable<T> Rows<T>(IReadOnlyList<string> columns, Func<CsvTableReader, T> read)
    {
        if (!StartsWith(columns))
        {
            throw Damaged($"expected the columns {string.Join(",", columns)}");
        }

        while (ReadCells())
        {
            yield return ends.Count == Header.Length ? read(this)
                : throw Damaged($"found {ends.Count} cells under {Header.Length} headers");
        }
    }

    public string Text(int column) => this[column].ToString();

    /// <summary>Text that many rows repeat, and so share.</summary>
    public string Word(int column)
    {
        if (!words.TryGetValue(this[column], out string? word))
        {
            words.Set.Add(word = Text(column));
        }

        return word;
    }

    /// <summary>An empty cell is NaN.</summary>
    public double Number(int column) => this[column] switch
    {
        "" => double.NaN,
        "Inf" => double.PositiveInfinity,
        "-Inf" => double.NegativeInfinity,
        _ => Parse<double>(column, NumberStyles.Float),
    };

    public int Whole(int column) => Parse<int>(column, NumberStyles.Integer);

    public decimal Cost(int column) => Parse<decimal>(column, NumberStyles.Float);

    public InputException Unexpected(int column, string wanted) =>
        Damaged($"column {Header[column]} holds '{Text(column)}', which is not {wanted}");

    public void Dispose() => reader.Dispose();

    private InputException Damaged(string what) =>
        new($"{path}, line {line}: {what}. The table was changed after costint wrote it: repeat the command that wrote it.");

    private T Parse<T>(int column, NumberStyles style)
        where T : struct, System.Numerics.INumberBase<T> =>
        T.TryParse(this[column], style, CultureInfo.InvariantCulture, out T value) ? value : throw Unexpected(column, "a number");

    private bool ReadCells()
    {
        ends.Clear();
        line++;
        int length = 0;
        bool quoted = false;
        char previous = '\0';
        while (next < filled || Refill())
        {
            char letter = block[next++];
            if (letter == '"')
            {
                quoted = !quoted;
                if (quoted && previous == '"')
                {
                    Append(ref length, letter);
                }
            }
            else if (quoted || letter is not (',' or '\n' or '\r'))
            {
                Append(ref length, letter);
            }
            else if (letter != '\r')
            {
                ends.Add(length);
                if (letter == '\n')
                {
                    return true;
                }
            }

            previous = letter;
        }

        // Every row is written with its line end, and a number that was cut short would still parse.
        return length > 0 || ends.Count > 0 ? throw Damaged("the file ends in the middle of a row") : false;
    }

    private void Append(ref int length, char letter)
    {
        if (length == row.Length)
        {
            Array.Resize(ref row, 2 * length);
        }

        row[length++] = letter;
    }

    private bool Refill()
    {
        (next, filled) = (0, reader.Read(block));
        return filled > 0;
    }
}
