using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>The p value to show while permutations run.</summary>
/// <param name="Subject">What it is of, such as "the largest component".</param>
/// <param name="P">Gives it from the first family's permutations so far.</param>
public sealed record RunningTest(string Subject, Func<NullDistribution, double> P)
{
    internal static Func<PermutedFamily, RunningTest> OfHighest(string noun) => family =>
    {
        double t = family.Highest;
        return new RunningTest($"the clearest {noun}", nulls => nulls.FamilyP(t));
    };
}

/// <summary>Whatever works permutations out: the actors of this process, or a cluster's.</summary>
public interface IPermutationEngine
{
    /// <summary>Where a plan and its blobs are put.</summary>
    IStudyStore Blobs { get; }

    /// <summary>All the permutations of each of the plan's families.</summary>
    IReadOnlyList<NullDraws> Run(PermutationRequest request, RunningTest running, CancellationToken cancellation);
}
