using System.Globalization;
using nietras.SeparatedValues;

namespace ActorCluster.Results;

/// <summary>
/// Streams a table that <see cref="CsvTableWriter"/> wrote. Unlike the reader of users' tables it guesses nothing and trims
/// nothing, so every cell comes back as it went in, and it makes no string for a number.
/// </summary>
internal sealed class CsvTableReader : IDisposable
{
    private static readonly SepReaderOptions Options =
        new(new Sep(',')) { HasHeader = false, Unescape = true, DisableColCountCheck = true };

    private readonly string path;
    private readonly SepReader reader;
    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> words =
        new HashSet<string>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    private int line = 1;

    public CsvTableReader(string path)
    {
        this.path = path;
        if (!File.Exists(path))
        {
            throw new InputException($"{path} is missing. Repeat the command that wrote this folder.");
        }

        // Every row is written with its line end, and a number that was cut short would still parse.
        if (!EndsInLineEnd(path))
        {
            line = CountLineEnds(path) + 1;
            throw Damaged("the file ends in the middle of a row");
        }

        reader = Options.From(new StreamReader(path, System.Text.Encoding.UTF8, true, 1 << 16), leaveOpen: false);
        Header = MoveNext() ? [.. Enumerable.Range(0, reader.Current.ColCount).Select(Text)] : [];
    }

    public ImmutableArray<string> Header { get; }

    public ReadOnlySpan<char> this[int column] => SpreadsheetGuard.Remove(reader.Current[column].Span);

    /// <summary>Each row of a folder's table as a record, once the table is found to be the one that was written.</summary>
    public static IEnumerable<T> Read<T>(
        string folder, ResultTable table, IReadOnlyDictionary<string, string>? hashes, Func<CsvTableReader, T> read)
    {
        TableHashes.Require(folder, table, hashes);
        using var reader = new CsvTableReader(table.In(folder));
        foreach (var row in reader.Rows(table.Columns, read))
        {
            yield return row;
        }
    }

    /// <summary>Each row as a record, after checking that the table starts with the given columns.</summary>
    public IEnumerable<T> Rows<T>(IReadOnlyList<string> columns, Func<CsvTableReader, T> read)
    {
        if (!Header.Take(columns.Count).SequenceEqual(columns))
        {
            throw Damaged($"expected the columns {string.Join(",", columns)}");
        }

        while (MoveNext())
        {
            if (reader.Current.ColCount != Header.Length)
            {
                throw Damaged($"found {reader.Current.ColCount} cells under {Header.Length} headers");
            }

            yield return read(this);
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

    /// <summary>What a cell names, which must be among those that are known.</summary>
    public T Find<T>(int column, Dictionary<string, T> known, string wanted)
    {
        if (!known.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(this[column], out var found))
        {
            throw Unexpected(column, wanted);
        }

        return found;
    }

    public InputException Unexpected(int column, string wanted) =>
        Damaged($"column {Header[column]} holds '{Text(column)}', which is not {wanted}");

    public void Dispose() => reader.Dispose();

    private static bool EndsInLineEnd(string path)
    {
        using var file = File.OpenHandle(path);
        Span<byte> last = [(byte)'\n'];
        RandomAccess.Read(file, last, Math.Max(0, RandomAccess.GetLength(file) - 1));
        return last[0] == '\n';
    }

    // In blocks, since a garbled file may be one line of any length.
    private static int CountLineEnds(string path)
    {
        using var file = File.OpenRead(path);
        var block = new byte[1 << 16];
        int count = 0;
        while (file.Read(block) is > 0 and int read)
        {
            count += block.AsSpan(0, read).Count((byte)'\n');
        }

        return count;
    }

    private InputException Damaged(string what) =>
        new($"{path}, line {line}: {what}. The table was changed after costint wrote it: repeat the command that wrote it.");

    private T Parse<T>(int column, NumberStyles style)
        where T : struct, System.Numerics.INumberBase<T>
    {
        if (!T.TryParse(this[column], style, CultureInfo.InvariantCulture, out T value))
        {
            throw Unexpected(column, "a number");
        }

        return value;
    }

    private bool MoveNext()
    {
        try
        {
            if (!reader.MoveNext())
            {
                return false;
            }
        }
        catch (NotSupportedException)
        {
            throw Damaged("the next row has no end");
        }

        line = reader.Current.LineNumberFrom;
        return true;
    }
}
