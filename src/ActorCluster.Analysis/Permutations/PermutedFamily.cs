using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>Outcomes that share a family-wise error: their observed t values and, once it is known, their null.</summary>
/// <param name="refit">Whether a mixed model's variances are found again in every permutation.</param>
internal sealed class PermutedFamily(Permuter permuter, OutcomeFamily outcomes, bool refit, IStudyStore store)
{
    private readonly SortedDictionary<int, (string Hash, double Seconds)> blocks = [];

    public PermutationTest Test => permuter.Test;

    public OutcomeFamily Outcomes => outcomes;

    /// <summary>Each place's t or √F. NaN where the outcome is constant, fitted exactly, incomplete or absent.</summary>
    public double[] TValues { get; } = [.. Enumerable.Repeat(double.NaN, outcomes.Size)];

    public bool IsEmpty => blocks.Count == 0;

    public double Seconds => blocks.Values.Sum(block => block.Seconds);

    public IEnumerable<string> Blocks => blocks.Values.Select(block => block.Hash);

    public double Highest => TValues.Where(double.IsFinite).Max(Math.Abs);

    /// <summary>Null until the permutations have run, and for an empty family.</summary>
    public NullDistribution? Nulls { get; set; }

    /// <summary>Fits and stores one block. Safe for many threads, in any order.</summary>
    public void Add(IEnumerable<(int Place, Outcome Outcome)> some)
    {
        var block = Test.Prepare(some.Select(each => (each.Place, permuter.ValuesOf(each.Outcome))), refit);
        var observed = block.Observed.ToList();
        if (observed.Count == 0)
        {
            return;
        }

        string hash = store.PutBlob(block.Bytes);
        observed.ForEach(outcome => TValues[outcome.Place] = outcome.T);
        lock (blocks)
        {
            blocks.Add(observed[0].Place, (hash, block.Seconds));
        }
    }

    /// <summary>NaN for an outcome that is not in the family.</summary>
    public double FamilyP(int place) => double.IsNaN(TValues[place]) ? double.NaN : Nulls!.FamilyP(TValues[place]);
}
