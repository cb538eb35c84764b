namespace ActorCluster.Jobs;

/// <summary>Roughly the bytes in a job's journal since its last snapshot, which decides when to take the next.</summary>
internal sealed class JournalWeight
{
    private const long HeavyWhileRunning = 8 << 20;

    /// <summary>Less than this is not worth the time that compacting would add to a short run.</summary>
    private const long HeavyAtTheEnd = 256 << 10;

    private long bytes;

    public void Add(JobEvent happened) =>
        bytes += 200 + (happened is SumsArrived arrived ? arrived.Arrivals.Sum(arrival => Bytes(arrival.Sum)) : 0);

    public bool TakeIfHeavy(bool ended)
    {
        bool heavy = bytes >= (ended ? HeavyAtTheEnd : HeavyWhileRunning);
        bytes = heavy ? 0 : bytes;
        return heavy;
    }

    public static long Bytes(PartialSum sum) =>
        50 + sum.Data.Length + (8L * sum.Values.Length)
        + sum.Draws.Sum(draws => draws.Strata.Sum(stratum => 10 + (16L * stratum.Means.Length)));
}
