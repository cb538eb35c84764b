using ActorCluster.Jobs;
using ActorCluster.Networks;

namespace ActorCluster.Results;

/// <summary>The networks in which an adaptive integral ran out of samples before it was as precise as was asked.</summary>
internal sealed class CeilingTally(AdaptiveGoal goal)
{
    private readonly List<string> networks = [];
    private double largestSe;
    private bool missesWhole;

    public void Add(string network, IntegralResult integral)
    {
        if (integral.Method == Estimator.Adaptive && !goal.IsMet(integral.Estimate, integral.Se, integral.NodalErrors))
        {
            networks.Add(network);
            largestSe = Math.Max(largestSe, integral.Se);
            missesWhole |= !goal.IsMet(integral.Estimate, integral.Se, []);
        }
    }

    public string? Warning(string integral)
    {
        if (networks.Count == 0)
        {
            return null;
        }

        string target = goal.TargetSe > 0 ? Wording.Number(goal.TargetSe) : "0.1% of the estimate";
        string shortfall = missesWhole
            ? $"Its se is up to {Wording.Number(largestSe, "G2")}, above the target of {target}. Raise --samples, or accept that "
                + "with --target-se."
            : "The regions' median se is still above 1% of their mean. Raise --samples.";
        return $"{integral} hit the ceiling of {goal.MostSamples:N0} samples in {Wording.Count(networks.Count, "network")} "
            + $"({Wording.List(networks, most: 3)}). {shortfall}";
    }
}
