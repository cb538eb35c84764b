namespace ActorCluster.Cli;

/// <summary>All printing. Results go to standard output; notes, warnings and errors to standard error.</summary>
internal static class Terminal
{
    public static void Line(string text = "") => Console.Out.WriteLine(Printable(text));

    public static void Note(string text) => Console.Error.WriteLine(Printable(text));

    public static void Warnings(IEnumerable<string> warnings) => Prefixed("warning", warnings);

    public static void Errors(IEnumerable<string> errors) => Prefixed("error", errors);

    /// <summary>Prints aligned columns, never wrapped, so that a redirected summary can be searched.</summary>
    public static void Table(IReadOnlyList<string> header, IEnumerable<IReadOnlyList<string>> rows)
    {
        List<IReadOnlyList<string>> all = [header, .. rows];
        var widths = Enumerable.Range(0, header.Count).Select(column => all.Max(row => row[column].Length)).ToArray();
        all.Insert(1, [.. widths.Select(width => new string('-', width))]);
        foreach (var row in all)
        {
            Line(string.Join("  ", row.Select((cell, column) => cell.PadRight(widths[column]))).TrimEnd());
        }
    }

    /// <summary>Names come from users' files, and must not steer the terminal.</summary>
    public static string Printable(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) && letter is not ('\n' or '\t') ? '?' : letter));

    private static void Prefixed(string prefix, IEnumerable<string> lines)
    {
        foreach (string line in lines)
        {
            Note($"{prefix}: {line}");
        }
    }
}
