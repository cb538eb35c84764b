namespace ActorCluster.Formats;

/// <summary>How a table of numbers is written, judged from its first lines.</summary>
/// <param name="FirstLine">Lines above it are titles, comments and the header.</param>
/// <param name="WordColumns">How many of the first columns may hold labels.</param>
/// <param name="Header">The line above the numbers, if it may name the columns.</param>
internal sealed record GridDialect(byte Separator, int FirstLine, int WordColumns, HeaderLine? Header)
{
    public static GridDialect Of(LineReader reader, byte? separator)
    {
        var sample = new List<(int Number, byte[] Bytes)>();
        var comments = new Dictionary<int, (int Number, byte[] Bytes)>();
        for (long bytes = 0; sample.Count < 40 && (sample.Count < 6 || bytes < 4096) && reader.Read();)
        {
            if (reader.Number == 1 && reader.Line is [(byte)'s', (byte)'e', (byte)'p', (byte)'=', var stated])
            {
                separator = stated;
            }
            else if (Cells.IsComment(reader.Line))
            {
                comments[sample.Count] = (reader.Number, reader.Line.ToArray());
            }
            else if (reader.Line.IndexOfAnyExcept(" \t,;\""u8) >= 0)
            {
                // An odd number of quotes is a label that goes on in the next line.
                for (int more = 0; more < InputLimits.Regions && reader.Line.Count((byte)'"') % 2 == 1 && Opens(reader.Line) && reader.Extend();)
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
                : $"it holds no numbers, and starts with {Wording.Quote(Cells.Decode(sample[0].Bytes))}. "
                    + "A manifest needs a column named 'file'.");
        }

        var typical = numeric[(numeric.Count / 2)..];
        int width = typical.Max(line => line.Width), lead = typical.Min(line => line.Lead);
        int words = Math.Clamp(typical.Min(line => line.WordsEnd), width - lead == 3 ? lead + 2 : lead + 1, lead + 3);
        int first = 0, header = -1;
        for (; first < lines.Count - 1 && IsProse(lines[first], lines[first + 1], width, words); first++)
        {
            header = lines[first].Width >= width - 1 && lines[first].Filled > 1 && lines[first].Fractions == 0 ? first : header;
        }

        if (header < 0 && first + 1 < lines.Count && HasNumberedHeader(lines[first], lines[first + 1]))
        {
            header = first;
        }

        if (header >= 0)
        {
            var names = HeaderLine.Of(sample[header].Number, sample[header].Bytes, chosen, isComment: false);
            return new GridDialect(chosen, names.Number + 1, words, names);
        }

        var commented = comments.TryGetValue(first, out var comment) ? HeaderLine.Of(comment.Number, comment.Bytes, chosen, true) : null;
        return new GridDialect(chosen, first == 0 ? 1 : lines[first - 1].Number + 1, words, commented);
    }

    private static bool Opens(ReadOnlySpan<byte> line) =>
        line[..line.LastIndexOf((byte)'"')] is [] or [.., (byte)',' or (byte)';' or (byte)'\t'];

    /// <summary>The separator that makes the most of the text into numbers.</summary>
    private static byte ChooseSeparator(List<(int Number, byte[] Bytes)> sample)
    {
        var (best, most) = ((byte)',', long.MinValue);
        foreach (byte separator in "\t;,| "u8)
        {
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

    /// <summary>Whether a line is a title or a header. A row of the table with a slip in it is neither, so that it is reported.</summary>
    private static bool IsProse(Shape line, Shape next, int width, int words) =>
        line.Words > 0 && (line.Values == 0
            || (line.WordsEnd > words
                ? line.Width != width || (line.Fractions == 0 && 2 * line.Words >= line.Filled)
                : line.Width < width && !(next.Words > 0 && next.Values == line.Values + 1)));

    /// <summary>Regions labelled by an atlas's numbers, after a corner that is empty or a word.</summary>
    private static bool HasNumberedHeader(Shape line, Shape next) =>
        line.Values > 1 && line.Distinct && line.Fractions == 0 && line.Width == line.Values + 1 && next.Lead == 0
        && (line.Lead == 1 ? next.Words > 0 || (next.StartsWhole && (next.SecondFilled || line.Counts)) : line.WordsEnd == 1
            && line.Rising && next.StartsWhole);

    /// <summary>What kinds of cell a line holds.</summary>
    private sealed class Shape
    {
        public Shape(int number, byte[] line, byte separator)
        {
            Number = number;
            var marks = DecimalMarks.None;
            var whole = new HashSet<double>();
            double previous = double.NaN;
            int column = 0;
            for (var cells = new Cells(line, separator); cells.MoveNext(); column++)
            {
                var kind = NumberParser.Read(cells.Current, out double value, ref marks);
                if (kind == CellKind.Blank)
                {
                    continue;
                }

                Lead = Filled++ == 0 ? column : Lead;
                Width = column + 1;
                SecondFilled |= column == 1;
                StartsWhole |= column == 0 && double.IsInteger(value);
                if (kind == CellKind.Word)
                {
                    (Words, WordsEnd) = (Words + 1, column + 1);
                    continue;
                }

                Fractions += double.IsFinite(value) && !double.IsInteger(value) ? 1 : 0;
                Distinct = Distinct && double.IsInteger(value) && whole.Add(value);
                Rising &= !(value <= previous);
                Counts &= double.IsNaN(previous) ? value is 0 or 1 : value == previous + 1;
                previous = value;
            }
        }

        public int Number { get; }

        /// <summary>The empty cells before the first that is not.</summary>
        public int Lead { get; }

        public int Width { get; }

        public int Filled { get; }

        public int Words { get; }

        /// <summary>The column after the last word.</summary>
        public int WordsEnd { get; }

        public int Values => Filled - Words;

        public int Fractions { get; }

        public bool StartsWhole { get; }

        public bool SecondFilled { get; }

        public bool Distinct { get; } = true;

        public bool Rising { get; } = true;

        public bool Counts { get; } = true;
    }
}

/// <summary>The cells of a line that may name the columns.</summary>
/// <param name="MayBeProse">It is a comment, or split at spaces, so it is the header only if it fits the table.</param>
internal sealed record HeaderLine(int Number, string[] Names, bool MayBeProse)
{
    public static HeaderLine Of(int number, ReadOnlySpan<byte> line, byte separator, bool isComment)
    {
        var names = new List<string>();
        for (var cells = new Cells(isComment ? line.TrimStart(Cells.Blanks)[1..] : line, separator); cells.MoveNext();)
        {
            names.Add((isComment ? cells.Text.TrimStart('#') : cells.Text).Trim());
        }

        return new HeaderLine(number, [.. names[..(names.FindLastIndex(name => name.Length > 0) + 1)]], isComment || separator == Cells.Whitespace);
    }
}
