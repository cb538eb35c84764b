using ActorCluster.Formats;
using ActorCluster.Statistics;

namespace ActorCluster.Cli;

/// <summary>Turns whatever ended a command into a message and an exit status.</summary>
internal static class Failures
{
    public static int Report(Exception error, bool interrupted)
    {
        if (Environment.GetEnvironmentVariable("COSTINT_DEBUG") == "1")
        {
            Console.Error.WriteLine(error);
        }

        switch (error)
        {
            case AggregateException { InnerException: { } inner }:
                return Report(inner, interrupted);
            case OperationCanceledException when interrupted:
                Terminal.Note("Interrupted. The same command goes on from what was saved.");
                return ExitCode.Interrupted;
            case InputException input:
                Terminal.Errors(input.Problems);
                return ExitCode.BadInput;
            case ModelException:
                Terminal.Errors([error.Message]);
                return ExitCode.BadInput;
            default:
                Terminal.Errors([error.Message]);
                return ExitCode.Failed;
        }
    }
}
