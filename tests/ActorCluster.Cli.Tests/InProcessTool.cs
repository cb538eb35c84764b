using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace ActorCluster.Cli.Tests;

/// <summary>Makes <see cref="Costint.Run"/> call the tool in this process, where its code is compiled only once.</summary>
internal static class InProcessTool
{
    [ModuleInitializer]
    [SuppressMessage("Usage", "CA2255", Justification = "Nothing refers to a project of tests.")]
    public static void Use()
    {
        // Commands wait on the pool's threads, which would otherwise be added only twice a second.
        ThreadPool.SetMinThreads(32, 32);
        Costint.InProcess = Run;
    }

    private static Outcome Run(string[] words, string folder, IReadOnlyDictionary<string, string> variables)
    {
        // A process has one current folder, so the paths are made full instead.
        words = folder is null ? words : [.. CommandWords.ToRepeat(Tool.Commands().Parse(words), folder)];
        using var output = new StringWriter();
        using var error = new StringWriter();
        var terminal = new TerminalState(new StandardStream(() => output), new StandardStream(() => error))
        {
            Variable = name => variables?.GetValueOrDefault(name),
        };
        int status = Task.Run(() => Tool.RunAsync(words, terminal, default)).GetAwaiter().GetResult();
        return new Outcome(status, output.ToString(), error.ToString());
    }
}
