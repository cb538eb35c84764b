using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace ActorCluster.Testing;

internal sealed record Outcome(int ExitCode, string Output, string Error)
{
    public string Said => Output + Error;

    public Outcome Succeeded() => ExitCode == 0 ? this : throw new InvalidOperationException($"Exit {ExitCode}: {Said}");
}

/// <summary>A real process with its output captured. Disposing kills it.</summary>
internal sealed class ChildProcess : IDisposable
{
    private readonly Process process;
    private readonly StringBuilder output = new();
    private readonly StringBuilder error = new();

    public ChildProcess(
        string program,
        IEnumerable<string> arguments,
        IReadOnlyDictionary<string, string>? environment = null,
        string? folder = null)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = folder,
        };
        foreach (var (name, value) in environment ?? ImmutableDictionary<string, string>.Empty)
        {
            start.Environment[name] = value;
        }

        process = Process.Start(start)!;
        process.OutputDataReceived += (_, line) => Append(output, line.Data);
        process.ErrorDataReceived += (_, line) => Append(error, line.Data);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public int Id => process.Id;

    public bool HasExited => process.HasExited;

    public string Said => Read(output) + Read(error);

    public static Outcome Run(string program, params string[] arguments)
    {
        using var child = new ChildProcess(program, arguments);
        return child.Wait();
    }

    /// <summary>The full path of a program on PATH, or null.</summary>
    public static string? Find(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, program))
            .FirstOrDefault(File.Exists);

    public Outcome Wait(int seconds = 300)
    {
        if (!process.WaitForExit(TimeSpan.FromSeconds(seconds)))
        {
            throw new TimeoutException($"Still running after {seconds} s: {Said}");
        }

        process.WaitForExit(); // Drains the output.
        return new Outcome(process.ExitCode, Read(output), Read(error));
    }

    public void Signal(string name) => Run("sh", "-c", $"kill -s {name} {Id.ToString(CultureInfo.InvariantCulture)}").Succeeded();

    public void Kill()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        process.Dispose();
    }

    private static void Append(StringBuilder text, string? line)
    {
        lock (text)
        {
            text.Append(line is null ? "" : line + "\n");
        }
    }

    private static string Read(StringBuilder text)
    {
        lock (text)
        {
            return text.ToString();
        }
    }
}
