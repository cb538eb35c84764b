using System.Text;

namespace ActorCluster.Cli;

/// <summary>Where one command prints, and what it has printed. Tests run several commands in one process.</summary>
internal sealed class TerminalState(StandardStream output, StandardStream error)
{
    private static readonly AsyncLocal<TerminalState?> Running = new();

    public static TerminalState OfProcess { get; } = new(
        new StandardStream(() => Console.IsOutputRedirected ? Utf8(Console.OpenStandardOutput()) : Console.Out, descriptor: 1),
        new StandardStream(() => Console.IsErrorRedirected ? Utf8(Console.OpenStandardError()) : Console.Error, descriptor: 2))
    {
        CanRedraw = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb",
    };

    public static TerminalState Current
    {
        get => Running.Value ?? OfProcess;
        set => Running.Value = value;
    }

    public StandardStream Output => output;

    public StandardStream Error => error;

    public ProgressDisplay Progress { get; } = new();

    /// <summary>Reads a variable of its environment.</summary>
    public Func<string, string?> Variable { get; init; } = Environment.GetEnvironmentVariable;

    public bool CanRedraw { get; private init; }

    /// <summary>Whether standard error takes one JSON object a line, in place of text.</summary>
    public bool IsJson { get; set; }

    /// <summary>The length of the line that can still be redrawn.</summary>
    public int Drawn { get; set; }

    public bool HasOutput { get; set; }

    // A file or a pipe gets the same bytes under every locale.
    private static TextWriter Utf8(Stream stream) =>
        TextWriter.Synchronized(new StreamWriter(stream, new UTF8Encoding(false)) { AutoFlush = true });
}
