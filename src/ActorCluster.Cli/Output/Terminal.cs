using System.Buffers;
using System.Text;
using System.Text.Json;

namespace ActorCluster.Cli;

/// <summary>
/// All printing. Results go to standard output; notes, warnings and errors to standard error. Neither stream can fail a command.
/// </summary>
internal static class Terminal
{
    private static readonly Lock Gate = new();

    public static bool IsJson => State.IsJson;

    public static bool CanRedraw => State.CanRedraw;

    public static bool HasLostOutput => Output.Fault is not null;

    private static TerminalState State => TerminalState.Current;

    private static StandardStream Output => State.Output;

    private static StandardStream Error => State.Error;

    public static void Line(string text = "")
    {
        lock (Gate)
        {
            EndRedrawing();
            State.HasOutput = true;
            if (!HasLostOutput && !Output.TryWrite(Printable(text) + Environment.NewLine))
            {
                Warnings([$"Standard output cannot be written ({Output.Fault}). Files are written all the same."]);
            }
        }
    }

    /// <summary>An empty line, unless it would be the first.</summary>
    public static void Gap()
    {
        if (State.HasOutput)
        {
            Line();
        }
    }

    /// <summary>The answer in words, which a program that follows the events gets too.</summary>
    public static void Finding(string text)
    {
        Line(text);
        if (IsJson)
        {
            Tell("finding", "", text);
        }
    }

    public static void Note(string text) => Tell("note", "", text);

    public static void Warnings(IEnumerable<string> warnings) => Prefixed("warning", warnings);

    public static void Errors(IEnumerable<string> errors) => Prefixed("error", errors);

    /// <summary>One line of JSON on standard error. It is ASCII, so that no reader has to guess the encoding.</summary>
    public static void Event(string kind, Action<Utf8JsonWriter> members)
    {
        var line = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(line))
        {
            json.WriteStartObject();
            json.WriteString("event", kind);
            members(json);
            json.WriteEndObject();
        }

        Error.TryWrite(Encoding.UTF8.GetString(line.WrittenSpan) + "\n");
    }

    /// <summary>Replaces the last line of standard error, until anything else is printed.</summary>
    public static void Redraw(string text)
    {
        lock (Gate)
        {
            // A line that wraps could not be taken back.
            int width = Console.WindowWidth > 1 ? Console.WindowWidth - 1 : 79;
            string line = Printable(text.ReplaceLineEndings(" "));
            line = line[..Math.Min(line.Length, width)];
            Error.TryWrite($"\r{line.PadRight(Math.Min(State.Drawn, width))}");
            State.Drawn = line.Length;
        }
    }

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
    private static string Printable(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) && letter is not ('\n' or '\t') ? '?' : letter));

    private static void Prefixed(string kind, IEnumerable<string> lines)
    {
        foreach (string line in lines)
        {
            Tell(kind, $"{kind}: ", line);
        }
    }

    private static void Tell(string kind, string prefix, string text)
    {
        if (IsJson)
        {
            Event(kind, json => json.WriteString("message", Printable(text)));
            return;
        }

        lock (Gate)
        {
            EndRedrawing();
            Error.TryWrite(prefix + Printable(text) + Environment.NewLine);
        }
    }

    private static void EndRedrawing()
    {
        if (State.Drawn > 0)
        {
            Error.TryWrite(Environment.NewLine);
            State.Drawn = 0;
        }
    }
}
