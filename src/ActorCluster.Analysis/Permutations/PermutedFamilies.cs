using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>Gathers all the families of one command, and has them permuted as one job.</summary>
internal sealed class PermutedFamilies(IPermutationEngine? engine)
{
    // What a batch sends back must fit in one message between nodes.
    private const int MostMaxima = 50_000;
    private const int FewArrangements = 100;

    private readonly List<PermutedFamily> families = [];

    public IEnumerable<string> Warnings =>
        from test in families.Take(1).Select(family => family.Test)
        where test.Arrangements < FewArrangements
        select $"There are only {test.Arrangements} ways of {test.Scheme}, so no p can be much below 1 in as many.";

    private IPermutationEngine Engine => engine ?? throw new InvalidOperationException("Permutations need an engine.");

    public PermutedFamily Add(PermutationTest test, OutcomeFamily outcomes)
    {
        families.Add(new PermutedFamily(test, outcomes, Engine.Blobs));
        return families[^1];
    }

    /// <summary>Gives each family that has an outcome its <see cref="PermutedFamily.Nulls"/>.</summary>
    /// <param name="running">Describes the p value to show, given the first of those families.</param>
    public void Run(long seed, int permutations, Func<PermutedFamily, RunningTest> running, CancellationToken cancellation)
    {
        var filled = families.FindAll(family => !family.IsEmpty);
        if (filled.Count == 0)
        {
            return;
        }

        double seconds = filled.Sum(family => family.Seconds);
        var tests = filled.Select(family => family.Test).Distinct()
            .ToDictionary(test => test, test => Engine.Blobs.PutBlob(test.ToBytes()));
        var plan = new PermutationPlan(
            [.. filled.Select(family => new StoredFamily(tests[family.Test], family.Outcomes, [.. family.Blocks]))],
            Math.Min(filled.Min(family => family.Test.BatchSize(family.Outcomes, seconds)), (MostMaxima / filled.Count) + 1),
            seconds);
        var request = new PermutationRequest(Engine.Blobs.PutBlob(plan.ToBytes()), seed, permutations);
        foreach (var (family, draws) in filled.Zip(Engine.Run(request, running(filled[0]), cancellation)))
        {
            family.Nulls = new NullDistribution(draws);
        }
    }
}
