using System.Collections.Concurrent;
using ActorCluster.Networks;

namespace ActorCluster.Jobs;

/// <summary>
/// An integral that stops at its target error. A piece is a run of draws under a plan that any worker can make anew.
/// The first piece is usually enough, so later ones are sent only as the running error shows the need.
/// </summary>
internal sealed record AdaptiveSampling(Metric Metric, int Samples) : MetricMeasure(Metric)
{
    /// <summary>Counts the changes to how rewirings are drawn, each of which gives other digits.</summary>
    internal const int CurrentDesign = 1;

    // A sum's values are these three for each of its runs of draws.
    private const int SamplesAt = 0;
    private const int CheckpointAt = 1;
    private const int LastAt = 2;
    private const int ValuesInRun = 3;

    /// <summary>0 for a thousandth of the estimate.</summary>
    public double TargetSe { get; init; }

    public long Seed { get; init; }

    /// <summary>The graphs in each piece.</summary>
    public int PieceSize { get; init; }

    /// <summary>Draws of two designs have other strata, and cannot be folded together.</summary>
    public int Design { get; init; } = CurrentDesign;

    private AdaptiveGoal Goal => new(TargetSe, Samples, Nodal);

    public static AdaptiveSampling Read(Fields fields) => WithDomain(
        new AdaptiveSampling(MetricIn(fields), fields.Number<int>(nameof(Samples)))
        {
            TargetSe = fields.Number<double>(nameof(TargetSe)),
            Seed = fields.Number<long>(nameof(Seed)),
            PieceSize = fields.Number<int>(nameof(PieceSize)),
            Design = fields.Number<int>(nameof(Design)),
        },
        fields);

    public AdaptiveSampling Cut(int regions) => InPiecesOf(AdaptiveCost.GraphsInPiece(Metric, regions, Nodal));

    public AdaptiveSampling InPiecesOf(int size) => this with { PieceSize = size, Pieces = ((Samples - 1) / size) + 1 };

    internal override Fields Write(Fields fields) => base.Write(fields)
        .Add(nameof(Samples), Samples)
        .Add(nameof(TargetSe), TargetSe)
        .Add(nameof(Seed), Seed)
        .Add(nameof(PieceSize), PieceSize)
        .Add(nameof(Design), Design);

    internal override double Nanoseconds(int regions) =>
        Math.Min(Samples, AdaptiveCost.TypicalGraphs(Metric, regions)) * AdaptiveCost.Graph(Metric, regions);

    internal override double PieceNanoseconds(int regions) =>
        Math.Min(Nanoseconds(regions), PieceSize * AdaptiveCost.Graph(Metric, regions));

    internal override ImmutableArray<PartialSum> Evaluate(Unit unit, UnitContext context)
    {
        if (Design != CurrentDesign && Metric.IsNullNormalized && unit.Id.Piece > 0)
        {
            throw new InvalidOperationException("Another version of costint began its rewirings. Submit the study again.");
        }

        var network = NetworkOf(unit, context);
        AdaptiveIntegral Plan(AdaptiveSampling _) =>
            new(network, Metric, LevelMasses.Of(Prior, Levels, network), Seed, Goal, context.Cancellation);

        // A plan holds a number for each level, so it is kept only for an integral that has proved long.
        var plan = unit.Id.Piece == 0
            ? Plan(this)
            : context.Input.Once(() => new ConcurrentDictionary<AdaptiveSampling, AdaptiveIntegral>()).GetOrAdd(this, Plan);
        return [Pack([.. plan.Piece(unit.Id.Piece, PieceSize, context.Cancellation)])];
    }

    internal override Fold Append(Fold fold, PartialSum piece)
    {
        foreach (var run in Unpack(piece))
        {
            var total = TotalOf(fold).Then(run);
            fold = fold with
            {
                Sum = Pack([total]),
                Convergence = total.IsCheckpoint ? fold.Convergence.Add(total.Estimate()) : fold.Convergence,
            };
            if (total.IsFinished(Goal))
            {
                return fold with { IsComplete = true };
            }
        }

        return fold;
    }

    /// <summary>Most of what the error foretells, but never far past what that rests on.</summary>
    internal override long Horizon(Fold fold)
    {
        double graphs = AdaptiveCost.FewestGraphs(Metric);
        if (fold.Convergence is [.., var latest])
        {
            graphs = Math.Max(graphs, latest.Samples * Math.Min(0.8 / ShareDone(latest), 8));
        }

        return Math.Max(fold.Folded + 1, (long)(graphs / PieceSize));
    }

    internal override double Fraction(Fold fold) => fold.Convergence
        .Select(point => Math.Min(ShareDone(point), (double)point.Samples / AdaptiveCost.FewestGraphs(Metric)))
        .Append((double)fold.Folded / Pieces)
        .Max() * 0.99;

    internal override LiveEstimate? Live(int network, Fold fold) =>
        fold.Convergence.IsEmpty ? null : new LiveEstimate(network, Metric.Name, Levels, Estimator.Adaptive, fold.RecentPoints());

    internal override MeasureResult Result(Fold fold)
    {
        var total = TotalOf(fold);
        var whole = total.Estimate();
        var nodal = total.NodalEstimates();
        return new MeasureResult(whole.Estimate, whole.Se, total.Samples, total.Undefined)
        {
            Values = [.. nodal.Select(region => region.Estimate)],
            Errors = [.. nodal.Select(region => region.Se)],
            Convergence = [.. fold.Convergence],
        };
    }

    private static AdaptiveSums TotalOf(Fold fold) => Unpack(fold.Sum).SingleOrDefault(AdaptiveSums.Empty);

    private static PartialSum Pack(AdaptiveSums[] runs) => new()
    {
        Draws = [.. runs.Select(run => run.Draws)],
        Undefined = runs is [var first, ..] ? first.Undefined : 0,
        Values = [.. runs.SelectMany(run => new double[] { run.Samples, run.IsCheckpoint ? 1 : 0, run.IsLast ? 1 : 0 })],
    };

    private static IEnumerable<AdaptiveSums> Unpack(PartialSum sum) => sum.Draws.Zip(
        sum.Values.Chunk(ValuesInRun),
        (draws, values) =>
            new AdaptiveSums(draws, (int)values[SamplesAt], sum.Undefined, values[CheckpointAt] > 0, values[LastAt] > 0));

    // The error falls as the square root of the work.
    private double ShareDone(RunningEstimate point)
    {
        double ratio = Goal.TargetFor(point.Estimate) / point.Se;
        return ratio < 1 ? ratio * ratio : 1;
    }
}
