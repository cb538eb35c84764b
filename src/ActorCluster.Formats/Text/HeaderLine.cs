namespace ActorCluster.Formats;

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

        int width = names.FindLastIndex(name => name.Length > 0) + 1;
        return new HeaderLine(number, [.. names[..width]], isComment || separator == Cells.Whitespace);
    }
}
