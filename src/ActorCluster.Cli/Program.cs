using System.Runtime.InteropServices;
using ActorCluster.Cli;

ScratchFolder.RemoveLeftovers(Path.GetTempPath());

// The first signal asks for a clean stop. A second one ends the process, which loses no saved work either.
using var stop = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, RequestStop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, RequestStop);
return await Tool.RunAsync(args, TerminalState.OfProcess, stop.Token);

void RequestStop(PosixSignalContext signal)
{
    signal.Cancel = !stop.IsCancellationRequested;
    _ = stop.CancelAsync();
}
