namespace ActorCluster.Analysis;

/// <summary>How far a stage of an analysis has come. It may be told from any thread.</summary>
public delegate void StageListener(string stage, long done, long total, string things);

/// <summary>What an analysis borrows from its caller, since it does no I/O of its own.</summary>
/// <param name="Engine">Needed only for permutations.</param>
public sealed record AnalysisHost(StageListener Progress, IPermutationEngine? Engine = null)
{
    public static AnalysisHost Silent { get; } = new((_, _, _, _) => { });

    public int Threads { get; init; } = Environment.ProcessorCount;

    public CancellationToken Cancellation { get; init; }

    internal ParallelOptions Parallel => new() { MaxDegreeOfParallelism = Threads, CancellationToken = Cancellation };
}
