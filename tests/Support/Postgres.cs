namespace ActorCluster.Testing;

/// <summary>A real PostgreSQL server on loopback, in a scratch folder.</summary>
internal sealed class Postgres : IDisposable
{
    private readonly TempFolder folder = new();
    private int databases;

    public Postgres()
    {
        if (Environment.IsPrivilegedProcess)
        {
            ChildProcess.Run("chown", "postgres", folder.Path).Succeeded();
        }

        Run("initdb", "-D", folder["data"], "-U", "costint", "-A", "trust", "-E", "UTF8", "--no-sync").Succeeded();
        Start();
    }

    /// <summary>The folder of the server's programs, or null if it is not installed.</summary>
    public static string? Programs { get; } =
        (Directory.Exists("/usr/lib/postgresql")
            ? Directory.GetFiles("/usr/lib/postgresql", "initdb", SearchOption.AllDirectories)
            : [])
        .Select(Path.GetDirectoryName).Max() ?? Path.GetDirectoryName(ChildProcess.Find("initdb"));

    public int Port { get; } = Loopback.FreePort();

    /// <summary>The connection string of a new, empty database.</summary>
    public string NewDatabase()
    {
        string name = $"test{Interlocked.Increment(ref databases)}";
        Run("createdb", "-h", "127.0.0.1", "-p", $"{Port}", "-U", "costint", name).Succeeded();
        return $"Host=127.0.0.1;Port={Port};Username=costint;Database={name}";
    }

    public void Start() =>
        Run("pg_ctl", "start", "-w", "-D", folder["data"], "-l", folder["log"], "-o", $"-h 127.0.0.1 -p {Port} -k '' -N 200")
            .Succeeded();

    /// <summary>As in a power cut: the next start recovers from the log.</summary>
    public void Crash() => Run("pg_ctl", "stop", "-w", "-D", folder["data"], "-m", "immediate");

    public void Dispose()
    {
        Crash();
        folder.Dispose();
    }

    // PostgreSQL refuses to run as root.
    private Outcome Run(string program, params string[] arguments)
    {
        string[] command = [Path.Combine(Programs!, program), .. arguments];
        command = Environment.IsPrivilegedProcess
            ? ["setpriv", "--reuid=postgres", "--regid=postgres", "--clear-groups", .. command]
            : command;
        using var child = new ChildProcess(command[0], command[1..], folder: folder.Path);
        return child.Wait();
    }
}
