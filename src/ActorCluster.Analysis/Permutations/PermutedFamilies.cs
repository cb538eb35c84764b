using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>Gathers all the families of one command, and has them permuted as one job.</summary>
internal sealed class PermutedFamilies(AnalysisHost host)
{
    // What a batch sends back must fit in one message between nodes.
    private const int MostMaxima = 25_000;
    private const int EnoughArrangements = 100;

    private readonly List<PermutedFamily> families = [];

    public IEnumerable<Remark> Doubts =>
        from test in families.Take(1).Select(family => family.Test)
        where test.Arrangements < EnoughArrangements
        select new FewArrangements(test.Arrangements, test.Scheme);

    private IPermutationEngine Engine => host.Engine ?? throw new InvalidOperationException("Permutations need an engine.");

    /// <summary>Null if the sample is not permuted.</summary>
    public PermutedFamily? Add(Sample sample, OutcomeFamily outcomes, bool refit)
    {
        if (sample.Permuter is not { } permuter)
        {
            return null;
        }

        families.Add(new PermutedFamily(permuter, outcomes, refit, Engine.Blobs));
        return families[^1];
    }

    /// <summary>Gives each family that has an outcome its <see cref="PermutedFamily.Nulls"/>.</summary>
    /// <param name="running">Describes the p value to show, given the first of those families.</param>
    public void Run(ModelOptions options, Func<PermutedFamily, RunningTest> running)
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
        var request = new PermutationRequest(Engine.Blobs.PutBlob(plan.ToBytes()), options.Seed, options.Permutations);
        foreach (var (family, draws) in filled.Zip(Engine.Run(request, running(filled[0]), host.Cancellation)))
        {
            family.Nulls = new NullDistribution(draws);
        }
    }
}
