using System.CommandLine;
using System.CommandLine.Invocation;

namespace ActorCluster.Cli;

/// <summary>From a command line to an exit status.</summary>
internal static class Tool
{
    private static readonly ParserConfiguration Parsing = new() { ResponseFileTokenReplacer = null };

    public static RootCommand Commands()
    {
        var root = new RootCommand("Compare brain networks by their wiring alone: graph metrics integrated over every cost.");
        root.Add(CommonOptions.Progress());
        var commands = typeof(ICliCommand).Assembly.GetTypes()
            .Where(type => type.IsClass && type.IsAssignableTo(typeof(ICliCommand)))
            .Select(type => (ICliCommand)Activator.CreateInstance(type)!);
        foreach (var command in commands.OrderBy(command => command.Order).Select(command => command.Build()))
        {
            if (command.Name is "run" or "check" or "compare" or "edges" or "sensitivity" or "covariance" or "merge" or "fetch"
                or "report")
            {
                command.Add(CommonOptions.Labels());
            }

            root.Add(command);
        }

        return root;
    }

    public static async Task<int> RunAsync(string[] words, TerminalState terminal, CancellationToken cancellation)
    {
        TerminalState.Current = terminal;
        try
        {
            var parsed = Commands().Parse(words.Length == 0 ? ["--help"] : CommandWords.Expand(words), Parsing);
            terminal.IsJson = parsed.GetResult("--progress") is { Tokens: [.., { Value: "json" }] };
            if (parsed.Errors.Count > 0 && parsed.Action is ParseErrorAction)
            {
                string command = parsed.CommandResult.Command is RootCommand ? "" : $" {parsed.CommandResult.Command.Name}";
                Terminal.Errors(parsed.Errors.Select(error => error.Message));
                Terminal.Note($"See 'costint{command} --help'.");
                return ExitCode.BadInput;
            }

            var configuration = new InvocationConfiguration
            {
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
                Output = terminal.Output.Writer,
            };
            return await parsed.InvokeAsync(configuration, cancellation);
        }
        catch (Exception error)
        {
            return Failures.Report(error, cancellation.IsCancellationRequested);
        }
    }
}
