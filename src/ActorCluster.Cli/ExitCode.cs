namespace ActorCluster.Cli;

internal static class ExitCode
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;
    public const int Interrupted = 130;

    /// <summary>For a command that writes no file, and so has failed if what it printed was lost.</summary>
    public static int OfPrinting => Terminal.HasLostOutput ? Failed : Done;

    public static int Of(RunSummary summary) => summary.Failures.IsEmpty ? Done : Failed;
}
