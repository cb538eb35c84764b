using ActorCluster.Networks;

namespace ActorCluster.Jobs;

/// <summary>
/// One measure of one network, part of the way. Pieces fold in their own order, however they arrive and however often,
/// which is why a result has the same bits under any spread of the work.
/// </summary>
public sealed record Fold
{
    private const int MostPoints = 100;

    public static Fold Empty { get; } = new();

    /// <summary>The pieces that are in <see cref="Sum"/>.</summary>
    public int Folded { get; init; }

    public PartialSum Sum { get; init; } = new();

    /// <summary>Pieces that wait for an earlier one.</summary>
    public ImmutableSortedDictionary<int, PartialSum> Early { get; init; } = ImmutableSortedDictionary<int, PartialSum>.Empty;

    public ImmutableList<RunningEstimate> Convergence { get; init; } = [];

    public bool IsComplete { get; init; }

    internal bool Lacks(int piece) => !IsComplete && piece >= Folded && !Early.ContainsKey(piece);

    internal Fold Add(Measure measure, int piece, PartialSum sum)
    {
        if (!Lacks(piece))
        {
            return this;
        }

        if (piece > Folded)
        {
            return this with { Early = Early.Add(piece, sum) };
        }

        var fold = Append(measure, sum);
        while (!fold.IsComplete && fold.Early.TryGetValue(fold.Folded, out var next))
        {
            fold = (fold with { Early = fold.Early.Remove(fold.Folded) }).Append(measure, next);
        }

        return fold;
    }

    public MeasureResult Result(Measure measure) => measure.Result(this);

    /// <summary>The running estimates, thinned to what a report can carry. The last is always among them.</summary>
    internal ImmutableArray<RunningEstimate> RecentPoints()
    {
        int stride = (Convergence.Count / MostPoints) + 1;
        return [.. Convergence.Where((_, i) => (Convergence.Count - 1 - i) % stride == 0)];
    }

    private Fold Append(Measure measure, PartialSum piece)
    {
        var fold = measure.Append(this with { Folded = Folded + 1, IsComplete = Folded + 1 == measure.Pieces }, piece);
        return fold.IsComplete ? fold with { Early = fold.Early.Clear() } : fold;
    }
}
