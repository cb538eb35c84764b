namespace ActorCluster.Networks;

/// <summary>
/// Lays a domain's levels along a line, each as long as its guessed share of the integral, and cuts the line into strata that
/// should be equally noisy. A stratum may end within a level, so a domain of one level has as many as any other.
/// </summary>
internal sealed class LevelStrata
{
    private const int MostBlocks = 4096;

    private readonly LevelRange levels;
    private readonly Func<int, double> lengthOf;
    private readonly int blockSize;

    // Where on the line each block of levels starts, and each stratum. Both end with the whole length.
    private readonly double[] blockStarts;
    private readonly double[] starts;

    /// <param name="levels">The domain.</param>
    /// <param name="lengthOf">A level's mass times the guess of the metric there.</param>
    /// <param name="spreadAt">The relative noise at a level that has a length.</param>
    /// <param name="count">The number of strata.</param>
    public LevelStrata(LevelRange levels, Func<int, double> lengthOf, Func<int, double> spreadAt, int count)
    {
        this.levels = levels;
        this.lengthOf = lengthOf;
        blockSize = (levels.Count / MostBlocks) + 1;
        var spreads = new double[(levels.Count + blockSize - 1) / blockSize];
        blockStarts = new double[spreads.Length + 1];
        for (int block = 0; block < spreads.Length; block++)
        {
            double end = blockStarts[block];
            for (int level = FirstOf(block); level < FirstOf(block + 1); level++)
            {
                end += lengthOf(level);
            }

            blockStarts[block + 1] = end;
            spreads[block] = end > blockStarts[block] ? spreadAt(FirstOf(block)) : 0;
            MeanSpread += spreads[block] * (end - blockStarts[block]);
        }

        MeanSpread = Length > 0 ? MeanSpread / Length : 0;

        // The pilot's noise is itself noisy, and misses how rough the metric is. So no part of the line counts for nothing.
        double least = MeanSpread > 0 ? MeanSpread / 4 : 1;
        starts = Cut(Array.ConvertAll(spreads, spread => spread + least), count);
    }

    /// <summary>The length of the line, which is the guess of the integral.</summary>
    public double Length => blockStarts[^1];

    /// <summary>The mean of the noise along the line.</summary>
    public double MeanSpread { get; }

    public double LengthOf(int stratum) => starts[stratum + 1] - starts[stratum];

    /// <summary>The level that lies a share of the way through a stratum. The line must have a length.</summary>
    public int LevelAt(int stratum, double share)
    {
        double place = Math.Min(starts[stratum] + (share * LengthOf(stratum)), Math.BitDecrement(Length));
        int low = 0, high = blockStarts.Length - 2;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = blockStarts[middle + 1] > place ? (low, middle) : (middle + 1, high);
        }

        // The same sums as before, so one of them passes the place.
        int level = FirstOf(low);
        for (double end = blockStarts[low] + lengthOf(level); end <= place; end += lengthOf(level))
        {
            level++;
        }

        return level;
    }

    private int FirstOf(int block) => Math.Min(levels.First + (block * blockSize), levels.Last + 1);

    private double[] Cut(double[] spreads, int count)
    {
        double Noise(int block) => spreads[block] * (blockStarts[block + 1] - blockStarts[block]);

        var cuts = new double[count + 1];
        double each = Enumerable.Range(0, spreads.Length).Sum(Noise) / count, before = 0;
        for (int block = 0, next = 1; block < spreads.Length; before += Noise(block++))
        {
            for (; next < count && next * each < before + Noise(block); next++)
            {
                cuts[next] = blockStarts[block] + (((next * each) - before) / spreads[block]);
            }
        }

        cuts[count] = Length;
        return cuts;
    }
}
