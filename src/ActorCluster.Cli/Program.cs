using System.CommandLine;
using System.Runtime.InteropServices;
using ActorCluster.Cli;

var root = new RootCommand("Compare brain networks by their wiring alone: graph metrics integrated over every cost.");
root.Add(CommonOptions.Progress);
var commands = typeof(ICliCommand).Assembly.GetTypes()
    .Where(type => type.IsClass && type.IsAssignableTo(typeof(ICliCommand)))
    .Select(type => (ICliCommand)Activator.CreateInstance(type)!);
foreach (var command in commands.OrderBy(command => command.Order))
{
    var built = command.Build();
    if (built.Name is "run" or "check" or "compare" or "edges" or "merge" or "fetch" or "report")
    {
        built.Add(CommonOptions.Labels);
    }

    root.Add(built);
}

string[] words = args.Length == 0 ? ["--help"] : [.. PlanOptionSet.WithChecksNamed(args)];
var parsed = root.Parse(words, new ParserConfiguration { ResponseFileTokenReplacer = null });
Terminal.IsJson = parsed.GetResult(CommonOptions.Progress) is { Tokens: [.., { Value: "json" }] };
if (parsed.Errors.Count > 0 && parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
{
    string command = parsed.CommandResult.Command is RootCommand ? "" : $" {parsed.CommandResult.Command.Name}";
    Terminal.Errors(parsed.Errors.Select(error => error.Message));
    Terminal.Note($"See 'costint{command} --help'.");
    return ExitCode.BadInput;
}

// The first signal asks for a clean stop. A second one ends the process, which loses no saved work either.
using var stop = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, RequestStop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, RequestStop);
try
{
    var configuration = new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null };
    return await parsed.InvokeAsync(configuration, stop.Token);
}
catch (Exception error)
{
    return Failures.Report(error, stop.IsCancellationRequested);
}

void RequestStop(PosixSignalContext signal)
{
    signal.Cancel = !stop.IsCancellationRequested;
    _ = stop.CancelAsync();
}
