using ActorCluster.Statistics;

namespace ActorCluster.Cli;

/// <summary>Turns whatever ended a command into a message and an exit status.</summary>
internal static class Failures
{
    public static int Report(Exception error, bool interrupted)
    {
        if (Environment.GetEnvironmentVariable("COSTINT_DEBUG") == "1")
        {
            Terminal.Note(error.ToString());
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
                Terminal.Errors([WithCauses(error)]);
                return ExitCode.Failed;
        }
    }

    /// <summary>An outer message often says only that something failed, such as a type's initialiser.</summary>
    internal static string WithCauses(Exception error)
    {
        string text = error.Message;
        for (var cause = error.InnerException; cause is not null; cause = cause.InnerException)
        {
            if (!text.Contains(cause.Message.TrimEnd('.'), StringComparison.Ordinal))
            {
                text += $"\n  caused by: {cause.Message}";
            }
        }

        return text;
    }
}
