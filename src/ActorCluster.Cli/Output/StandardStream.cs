using System.Runtime.InteropServices;

namespace ActorCluster.Cli;

/// <summary>Standard output or error, which may be closed or on a full disk. After a fault it takes nothing more.</summary>
internal sealed class StandardStream(Func<TextWriter> open, int? descriptor = null)
{
    private const int GetFlags = 1;
    private const int CloseOnExec = 1;

    private readonly bool wasClosed = descriptor is { } number && WasClosedAtStart(number);
    private readonly Lazy<TextWriter> writer = new(open);

    public TextWriter Writer => wasClosed ? TextWriter.Null : writer.Value;

    /// <summary>Why something could not be written. Null while all was.</summary>
    public string? Fault { get; private set; }

    public bool TryWrite(string text)
    {
        Fault ??= wasClosed ? "it is closed" : null;
        try
        {
            if (Fault is null)
            {
                Writer.Write(text);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            Fault = error.GetBaseException().Message.TrimEnd('.');
        }

        return Fault is null;
    }

    // The number of a closed stream goes to the next file that the process opens, and printing would then write into that file.
    // The runtime marks all that it opens close-on-exec, which a stream that was inherited cannot be.
    private static bool WasClosedAtStart(int descriptor) =>
        !OperatingSystem.IsWindows() && (Control(descriptor, GetFlags) & CloseOnExec) != 0;

    [DllImport("libc", EntryPoint = "fcntl")]
    private static extern int Control(int descriptor, int command);
}
