namespace ActorCluster.Results;

/// <summary>Opens files that another process may hold.</summary>
internal static class SharedFiles
{
    private const int Tries = 10;

    // EWOULDBLOCK on Linux and on macOS, and ERROR_SHARING_VIOLATION on Windows.
    public static bool IsHeld(Exception error) => error is IOException { HResult: 11 or 35 or unchecked((int)0x80070020) };

    /// <summary>Waits a moment for a holder that is only passing.</summary>
    public static T Patiently<T>(Func<T> open)
    {
        for (int tried = 1; ; tried++)
        {
            try
            {
                return open();
            }
            catch (IOException error) when (IsHeld(error) && tried < Tries)
            {
                Thread.Sleep(20);
            }
        }
    }
}
