using System.Text;

namespace ActorCluster.Formats;

/// <summary>How a table of numbers is written, judged from its first lines.</summary>
/// <param name="FirstLine">Lines above it are titles, comments and the header.</param>
/// <param name="WordColumns">How many of the first columns may hold labels.</param>
/// <param name="Header">The line above the numbers, if it may name the columns.</param>
internal sealed record GridDialect(byte Separator, int FirstLine, int WordColumns, HeaderLine? Header)
{
    private const int MostWordColumns = 6, MostHeaderLines = 3;

    public static GridDialect Of(LineReader reader, byte? separator)
    {
        var sample = new List<(int Number, byte[] Bytes)>();
        var comments = new Dictionary<int, (int Number, byte[] Bytes)>();
        int start = 1;
        for (long bytes = 0; sample.Count < 40 && (sample.Count < 6 || bytes < 4096) && reader.Read();)
        {
            if (reader.Number == 1 && reader.Line is [(byte)'s', (byte)'e', (byte)'p', (byte)'=', var stated])
            {
                (separator, start) = (stated, 2);
            }
            else if (Cells.IsComment(reader.Line))
            {
                comments[sample.Count] = (reader.Number, reader.Line.ToArray());
            }
            else if (reader.Line.IndexOfAnyExcept(" \t,;\""u8) >= 0)
            {
                // An odd number of quotes is a label that goes on in the next line.
                for (int more = 0; more < InputLimits.Regions && reader.Line.Count((byte)'"') % 2 == 1 && Opens(reader.Line)
                    && reader.Extend();)
                {
                    more++;
                }

                sample.Add((reader.Number, reader.Line.ToArray()));
                bytes += reader.Line.Length;
            }
        }

        reader.Rewind();
        byte chosen = separator ?? ChooseSeparator(sample);
        var lines = sample.ConvertAll(line => new Shape(line.Number, line.Bytes, chosen));
        var numeric = lines.FindAll(line => line.Values > 0);
        if (numeric.Count == 0)
        {
            throw new BadFileException(sample.Count == 0
                ? "it holds no rows of numbers. Copy or save it again."
                : $"it holds no numbers, and starts with {Wording.Quote(Encoding.UTF8.GetString(sample[0].Bytes))}. "
                    + "A manifest needs a column named 'file'.");
        }

        var typical = numeric[(numeric.Count / 2)..];
        int width = typical.Max(line => line.Width), lead = typical.Min(line => line.Lead);
        int fewestWords = width - lead == 3 ? lead + 2 : lead + 1;
        int words = Math.Clamp(typical.Min(line => line.WordsEnd), fewestWords, lead + MostWordColumns);
        int first = 0, header = -1;
        for (; first < lines.Count - 1 && IsProse(lines[first], lines[first + 1], width, words); first++)
        {
            header = lines[first].Width >= width - 1 && lines[first].Filled > 1 && lines[first].Fractions == 0 ? first : header;

            // No title has a cell for every column, so what follows is the table, however it looks.
            if (header == first && chosen != Cells.Whitespace
                && lines[first].Filled == width - Math.Min(lines[first].Lead, lead + 1))
            {
                break;
            }
        }

        if (Headers(lines, header >= 0 ? header : first, width, words) is [.., var last] headers && last > header)
        {
            var all = headers.ConvertAll(
                line => HeaderLine.Of(sample[line].Number, sample[line].Bytes, chosen, isComment: false));
            var best = all.FindLast(line => line.Names.Skip(words).Distinct().Count() == line.Names.Length - words) ?? all[^1];
            return new GridDialect(chosen, sample[last].Number + 1, words, best);
        }

        // R and pandas leave out the corner of a header that is split at spaces, even where the names are numbers.
        if (header < 0 && lines[first] is { Words: 0, Fractions: 0, Rises: true, Filled: > 2 } numbered
            && numbered.Cells == width - 1)
        {
            var numbers = HeaderLine.Of(numbered.Number, sample[first].Bytes, chosen, isComment: false) with
            {
                MayBeProse = false,
            };
            return new GridDialect(chosen, numbers.Number + 1, words, numbers);
        }

        if (header >= 0)
        {
            var names = HeaderLine.Of(sample[header].Number, sample[header].Bytes, chosen, isComment: false);
            return new GridDialect(chosen, names.Number + 1, words, names);
        }

        var commented = comments.TryGetValue(first, out var comment)
            ? HeaderLine.Of(comment.Number, comment.Bytes, chosen, true)
            : null;
        return new GridDialect(chosen, first == 0 ? start : lines[first - 1].Number + 1, words, commented);
    }

    /// <summary>
    /// The lines that have a word over every column, where there are several, or where numbers head the columns first.
    /// </summary>
    private static List<int> Headers(List<Shape> lines, int start, int width, int words) => width - words < 3 ? []
        : [.. Enumerable.Range(start, Math.Clamp(lines.Count - 1 - start, 0, MostHeaderLines))
            .TakeWhile(line => lines[line].Fractions == 0 || lines[line].Words > 1)
            .Where(line => lines[line].Width == width && lines[line].Words >= width - words && lines[line].WordsEnd == width)];

    private static bool Opens(ReadOnlySpan<byte> line) =>
        line[..line.LastIndexOf((byte)'"')] is [] or [.., (byte)',' or (byte)';' or (byte)'\t'];

    /// <summary>The separator that makes the most of the text into numbers.</summary>
    private static byte ChooseSeparator(List<(int Number, byte[] Bytes)> sample)
    {
        var (best, most) = ((byte)',', long.MinValue);
        foreach (byte separator in "\t;,| "u8)
        {
            if (separator == Cells.Whitespace && best == '\t' && sample.TrueForAll(line => SpacesAreInLabels(line.Bytes)))
            {
                break;
            }

            var (score, splits) = (0L, false);
            foreach (var (_, line) in sample[(sample.Count / 2)..])
            {
                if (separator == Cells.Whitespace || line.AsSpan().Contains(separator))
                {
                    score += Score(line.AsSpan().TrimStart(",;\t"u8), separator, ref splits);
                }
            }

            (best, most) = splits && score > most ? (separator, score) : (best, most);
        }

        return best;
    }

    /// <summary>Between tabs, the number that ends a label such as Area 12 is no cell of its own.</summary>
    private static bool SpacesAreInLabels(byte[] line) =>
        Encoding.UTF8.GetString(line.AsSpan(0, Math.Min(line.Length, 400))).Split('\t', StringSplitOptions.TrimEntries)
            .All(cell => !cell.Contains(' ') || (char.IsLetter(cell[0]) && !cell.Contains('.')));

    private static int Score(ReadOnlySpan<byte> line, byte separator, ref bool splits)
    {
        var marks = DecimalMarks.None;
        int score = 0, count = 0;
        for (var cells = new Cells(line[..Math.Min(line.Length, 400)], separator); cells.MoveNext(); count++)
        {
            bool word = NumberParser.Read(cells.Current, out _, ref marks) == CellKind.Word;
            bool joined = !cells.IsQuoted && separator is Cells.Whitespace or (byte)',' && cells.Current.ContainsAny(",;\t"u8);
            score += !word ? cells.Current.Length : joined ? -cells.Current.Length : 0;
        }

        splits |= count > 1;
        return score;
    }

    /// <summary>
    /// Whether a line is a title or a header. A row of the table with a slip in it is neither, so that it is reported.
    /// </summary>
    private static bool IsProse(Shape line, Shape next, int width, int words) =>
        line.Words > 0 && (line.Values == 0 ? !IsEmptyRow(line, next, width)
            : (line.WordsEnd > words
                ? line.Width != width || (line.Fractions == 0 && 2 * line.Words >= line.Filled)
                : line.Width < width && !(next.Words > 0 && next.Values == line.Values + 1)));

    /// <summary>A region's name with no values, as the first row of a lower triangle is, or that of a missing region.</summary>
    private static bool IsEmptyRow(Shape line, Shape next, int width) =>
        line.Width == 1 && line.Cells >= width && next is { WordsEnd: 1, Values: > 0 }
            && (next.Values == 1 || next.Filled < next.Width);

    /// <summary>What kinds of cell a line holds.</summary>
    private sealed class Shape
    {
        public Shape(int number, byte[] line, byte separator)
        {
            Number = number;
            var marks = DecimalMarks.None;
            double previous = double.NegativeInfinity;
            for (var cells = new Cells(line, separator); cells.MoveNext(); Cells++)
            {
                var kind = NumberParser.Read(cells.Current, out double value, ref marks);
                if (kind != CellKind.Blank)
                {
                    (Lead, Width) = (Filled++ == 0 ? Cells : Lead, Cells + 1);
                    (Words, WordsEnd) = kind == CellKind.Word ? (Words + 1, Width) : (Words, WordsEnd);
                    Fractions += double.IsFinite(value) && !double.IsInteger(value) ? 1 : 0;
                    (Rises, previous) = (Rises && value > previous, value);
                }
            }
        }

        public int Number { get; }

        public int Cells { get; }

        /// <summary>The empty cells before the first that is not.</summary>
        public int Lead { get; }

        /// <summary>The cells up to the last that is not empty.</summary>
        public int Width { get; }

        public int Filled { get; }

        public int Words { get; }

        /// <summary>The column after the last word.</summary>
        public int WordsEnd { get; }

        public int Values => Filled - Words;

        public int Fractions { get; }

        public bool Rises { get; } = true;
    }
}
