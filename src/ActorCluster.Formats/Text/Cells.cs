using System.Runtime.CompilerServices;
using System.Text;

namespace ActorCluster.Formats;

/// <summary>Walks the cells of one line. A space as the separator means any run of spaces and tabs.</summary>
internal ref struct Cells(ReadOnlySpan<byte> line, byte separator)
{
    public const byte Whitespace = (byte)' ';

    private readonly ReadOnlySpan<byte> line = line;
    private int position;

    /// <summary>The cell without its quotes, or without the spaces around it.</summary>
    public ReadOnlySpan<byte> Current { get; private set; }

    public bool IsQuoted { get; private set; }

    /// <summary>The line ended inside quotes.</summary>
    public bool IsOpen { get; private set; }

    public readonly bool IsDone => position > line.Length;

    /// <summary>The cell as it was meant, without the ' that keeps a spreadsheet from running it.</summary>
    public readonly string Text
    {
        get
        {
            string text = Encoding.UTF8.GetString(Current);
            text = IsQuoted ? text.Replace("\"\"", "\"", StringComparison.Ordinal) : text;
            return text is ['\'', '=' or '+' or '-' or '@' or '\t' or '\r', ..] ? text[1..] : text;
        }
    }

    public static ReadOnlySpan<byte> Blanks => " \t"u8;

    /// <summary>Whether a line starts with # or %. A spreadsheet's error, such as #N/A or #DIV/0!, is a cell.</summary>
    public static bool IsComment(ReadOnlySpan<byte> line) =>
        line is [<= (byte)'%', ..] && line.TrimStart(Blanks) is [(byte)'#' or (byte)'%', .. var rest]
        && !(rest.StartsWith("N/A"u8) || rest.StartsWith("DIV/0!"u8) || rest.StartsWith("NUM!"u8) || rest.StartsWith("VALUE!"u8)
            || rest.StartsWith("REF!"u8) || rest.StartsWith("NULL!"u8) || rest.StartsWith("NAME?"u8));

    /// <summary>Reads on until the reader's line holds no open quote.</summary>
    public static void CloseQuotes(LineReader reader, byte separator)
    {
        const int MostLinesInACell = 200;
        for (int lines = 0; reader.Line.Contains((byte)'"'); lines++)
        {
            var cells = new Cells(reader.Line, separator);
            while (cells.MoveNext())
            {
            }

            if (!cells.IsOpen)
            {
                return;
            }

            if (lines == MostLinesInACell || !reader.Extend())
            {
                throw new BadFileException("a quote is opened and never closed. Close or remove it.", $"line {reader.Number}");
            }
        }
    }

    /// <summary>The fast path: takes cells for as long as they are bare numbers and fit, and returns how many it took.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int TakeNumbers(scoped Span<double> values, scoped ref DecimalMarks marks)
    {
        var text = line;
        byte between = separator, otherMark = between == ',' ? (byte)'.' : (byte)',';
        int count = 0, at = position;
        while (count < values.Length && at < text.Length)
        {
            if (text[at] <= ' ' && IsPadding(text[at]))
            {
                at++;
                continue;
            }

            int end = NumberParser.Parse(text, at, otherMark, out double value, out var seen);
            if (end == at || (end < text.Length && text[end] != between && !(between == Whitespace && text[end] == '\t')))
            {
                break;
            }

            values[count++] = value;
            marks |= seen;
            at = end + 1;
        }

        position = at;
        return count;
    }

    public bool MoveNext()
    {
        while (position < line.Length && IsPadding(line[position]))
        {
            position++;
        }

        if (position > line.Length || (position == line.Length && separator == Whitespace))
        {
            return false;
        }

        var rest = line[position..];
        int close = rest is [(byte)'"', ..] ? ClosingQuote(rest) : 0;
        IsOpen = close == rest.Length && close > 0;
        int length = separator == Whitespace ? rest[close..].IndexOfAny(Blanks) : rest[close..].IndexOf(separator);
        length = length < 0 ? rest.Length : close + length;
        position += length + 1;
        Current = rest[..length].TrimEnd(Blanks);
        IsQuoted = close > 0 && close == Current.Length - 1;
        Current = IsQuoted ? rest[1..close] : Current;
        return true;
    }

    private static int ClosingQuote(ReadOnlySpan<byte> cell)
    {
        for (int i = 1; i < cell.Length; i++)
        {
            if (cell[i] == '"' && (++i == cell.Length || cell[i] != '"'))
            {
                return i - 1;
            }
        }

        return cell.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool IsPadding(byte letter) => letter == ' ' || (letter == '\t' && separator != '\t');
}
