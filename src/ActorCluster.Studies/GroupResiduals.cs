using System.Buffers;
using ActorCluster.Networks;

namespace ActorCluster.Studies;

/// <summary>All that the networks of structural covariance, and their null, are made from.</summary>
/// <param name="Values">One region after another, each scaled to mean 0 and variance 1 within each group.</param>
/// <param name="Groups">Each subject's group, from 0.</param>
/// <param name="Sites">Each subject's site, from 0. Groups are shuffled within these.</param>
public sealed record GroupResiduals(double[] Values, int[] Groups, int[] Sites)
{
    /// <summary>One network for each group.</summary>
    /// <param name="groups">The true ones, or a shuffle of them.</param>
    public ConnectivityMatrix[] Networks(int[] groups)
    {
        int regions = Values.Length / groups.Length;
        var networks = new ConnectivityMatrix[groups.Max() + 1];
        for (int group = 0; group < networks.Length; group++)
        {
            int[] members = [.. Enumerable.Range(0, groups.Length).Where(subject => groups[subject] == group)];
            double[] own = ArrayPool<double>.Shared.Rent(regions * members.Length);
            for (int region = 0, next = 0; region < regions; region++)
            {
                var values = Values.AsSpan(region * groups.Length, groups.Length);
                foreach (int subject in members)
                {
                    own[next++] = values[subject];
                }
            }

            networks[group] = Correlations.Of(own.AsSpan(0, regions * members.Length), regions, Connectivity.Pearson);
            ArrayPool<double>.Shared.Return(own);
        }

        return networks;
    }

    /// <summary>The groups, shuffled within sites. It is a pure function of the seed and the permutation's number.</summary>
    public int[] Shuffle(long seed, int permutation)
    {
        var random = new RandomStream(seed, permutation);
        var shuffled = new int[Groups.Length];
        foreach (var site in Enumerable.Range(0, Sites.Length).GroupBy(subject => Sites[subject]))
        {
            int[] members = [.. site];
            var order = new int[members.Length];
            random.Permutation(order);
            for (int at = 0; at < members.Length; at++)
            {
                shuffled[members[at]] = Groups[members[order[at]]];
            }
        }

        return shuffled;
    }
}
