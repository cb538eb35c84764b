namespace ActorCluster.Formats;

/// <summary>Lines of the formats that programs write with spaces between their cells.</summary>
internal static class SpacedLine
{
    public static List<string> Words(LineReader reader)
    {
        var words = new List<string>();
        for (var cells = new Cells(reader.Line, Cells.Whitespace); cells.MoveNext();)
        {
            words.Add(cells.Text);
        }

        return words;
    }

    /// <summary>Reads the line's first numbers, as many as fit, and returns how many cells it has in all.</summary>
    public static int Numbers(LineReader reader, Span<double> values)
    {
        var marks = DecimalMarks.None;
        int count = 0;
        for (var cells = new Cells(reader.Line, Cells.Whitespace); cells.MoveNext(); count++)
        {
            if (count < values.Length && (NumberParser.Read(cells.Current, out values[count], ref marks) == CellKind.Word
                || cells.Current.Contains((byte)',')))
            {
                throw Grid.NotANumber(cells.Text, $"line {reader.Number}, column {count + 1}");
            }
        }

        return count;
    }

    /// <summary>Reads a line that must hold just so many numbers.</summary>
    public static void Exactly(LineReader reader, Span<double> values)
    {
        if (Numbers(reader, values) is var count && count != values.Length)
        {
            throw new BadFileException(
                $"the row has {Wording.Count(count, "cell")}, but should have {values.Length}. Copy or save the file again.",
                $"line {reader.Number}");
        }
    }

    /// <summary>Moves to the next line that is neither empty nor a comment.</summary>
    public static bool Next(LineReader reader)
    {
        while (reader.Read())
        {
            if (!reader.Line.Trim(Cells.Blanks).IsEmpty && !Cells.IsComment(reader.Line))
            {
                return true;
            }
        }

        return false;
    }
}
