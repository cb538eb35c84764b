using ActorCluster.Networks;

namespace ActorCluster.Jobs;

/// <summary>
/// One measure of one network, part of the way. Pieces fold in their own order, however they arrive and however often,
/// which is why a result has the same bits under any spread of the work.
/// </summary>
public sealed record Fold
{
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

    public MeasureResult Result(Measure measure) => measure.Kind switch
    {
        MeasureKind.Sampled => SampledResult(measure, Sum.Draws[0]),
        MeasureKind.Swept or MeasureKind.EveryLevel =>
            new MeasureResult(Sum.Total / Sum.Mass, Math.Sqrt(Sum.Variance) / Sum.Mass, measure.Levels.Count, Sum.Undefined)
            {
                Values = [.. Sum.Values.Select(total => total / Sum.Mass)],
                Errors = [.. Sum.Values.Select(_ => 0 / Sum.Mass)],
            },
        _ => new MeasureResult(Sum.Total) { Level = Sum.Level, Values = Sum.Values },
    };

    private Fold Append(Measure measure, PartialSum piece)
    {
        var fold = this with { Folded = Folded + 1, IsComplete = Folded + 1 == measure.Pieces };
        if (measure.Kind != MeasureKind.Sampled)
        {
            return fold with { Sum = Sum.Plus(piece) };
        }

        foreach (var draws in piece.Draws)
        {
            fold = fold with { Sum = fold.Sum.Plus(new PartialSum { Draws = [draws] }) };
            int drawn = fold.Sum.Draws[0].Drawn;
            if (drawn % Sampler.BatchSize == 0 || drawn == measure.Samples)
            {
                var running = fold.Sum.Draws[0].Estimate(measure.Estimator);
                fold = fold with { Convergence = fold.Convergence.Add(running) };
                if (measure.TargetSe > 0 && drawn >= Sampler.FewestDrawsForTarget && running.Se <= measure.TargetSe)
                {
                    return fold with { IsComplete = true, Early = fold.Early.Clear() };
                }
            }
        }

        return fold;
    }

    private MeasureResult SampledResult(Measure measure, SampleSums draws)
    {
        int regions = draws.Strata.Max(stratum => stratum.Means.Length - 1);
        var nodal = Enumerable.Range(1, Math.Max(regions, 0)).Select(region => draws.Estimate(measure.Estimator, region))
            .ToList();
        return new MeasureResult(Convergence[^1].Estimate, Convergence[^1].Se, draws.Drawn, draws.Undefined)
        {
            Values = [.. nodal.Select(region => region.Estimate)],
            Errors = [.. nodal.Select(region => region.Se)],
            Convergence = [.. Convergence],
        };
    }
}
