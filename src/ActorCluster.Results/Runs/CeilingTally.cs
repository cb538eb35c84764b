using ActorCluster.Jobs;
using ActorCluster.Networks;

namespace ActorCluster.Results;

/// <summary>Finds the networks in which an adaptive integral ran out of samples before it was as precise as was asked.</summary>
internal sealed class CeilingTally
{
    // Only the regions' errors can miss it.
    private static readonly AdaptiveGoal RegionsAlone = new(TargetSe: double.PositiveInfinity);

    private readonly List<(string Network, double Estimate, double Se, bool HasPreciseRegions)> ends = [];

    public void Add(string network, IntegralResult integral)
    {
        if (integral.Method == Estimator.Adaptive)
        {
            bool hasPreciseRegions = RegionsAlone.IsMet(integral.Estimate, integral.Se, integral.NodalErrors);
            ends.Add((network, integral.Estimate, integral.Se, hasPreciseRegions));
        }
    }

    public string? Warning(string integral, AdaptiveGoal goal)
    {
        var stopped = ends.FindAll(end => !goal.IsMet(end.Estimate, end.Se, []) || !end.HasPreciseRegions);
        if (stopped.Count == 0)
        {
            return null;
        }

        string target = goal.TargetSe > 0 ? Wording.Number(goal.TargetSe) : "0.1% of the estimate";
        string shortfall = stopped.TrueForAll(end => goal.IsMet(end.Estimate, end.Se, []))
            ? "The regions' median se is still above 1% of their mean. Raise --samples."
            : $"Its se is up to {Wording.Number(stopped.Max(end => end.Se))}, above the target of {target}. "
                + "Raise --samples, or accept that with --target-se.";
        return $"{integral} hit the ceiling of {goal.MostSamples:N0} samples in {Wording.Count(stopped.Count, "network")} "
            + $"({Wording.List(stopped.Select(end => end.Network), most: 3)}). {shortfall}";
    }
}
