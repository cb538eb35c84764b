using ActorCluster.Jobs;
using ActorCluster.Networks;

namespace ActorCluster.Cluster;

/// <summary>Messages between nodes, to and from Protocol Buffers.</summary>
internal static class MessageWire
{
    public static Proto.UnitId ToWire(this UnitId unit) => new() { Network = unit.Network, Task = unit.Task, Piece = unit.Piece };

    public static UnitId FromWire(this Proto.UnitId unit) => new(unit.Network, unit.Task, unit.Piece);

    public static Proto.JobRequest ToWire(this JobRequest request) => new() { Job = request.Job };

    public static Proto.TriesRequest ToWire(this TriesRequest request) => new() { Job = request.Job, Unit = request.Unit };

    public static Proto.Evaluate ToWire(this Evaluate order) => new()
    {
        Job = order.Job,
        Lane = order.Lane,
        Submission = order.Submission,
        Suspect = order.Suspect,
        Last = order.Last,
        User = order.User,
        Unit = order.Unit.Id.ToWire(),
        Matrix = PlanWire.HashToWire(order.Unit.Source.MatrixHash),
        RegionOrder = { order.Unit.Source.RegionOrder },
        Weighting = order.Unit.Source.Weighting.ToWire(),
        Measures = { order.Unit.Measures.Select(MeasureWire.ToWire) },
        Indices = { order.Unit.Indices },
        Briefs = { order.Unit.Briefs.Select(SumWire.ToWire) },
        MethodVersionAfterFirst = order.Unit.MethodVersion - 1,
    };

    public static Evaluate FromWire(this Proto.Evaluate order)
    {
        var source = new NetworkSource(PlanWire.HashFromWire(order.Matrix), [.. order.RegionOrder], order.Weighting.FromWire());
        var unit = new Unit(order.Unit.FromWire(), source, [.. order.Measures.Select(MeasureWire.FromWire)], [.. order.Indices])
        {
            Briefs = [.. order.Briefs.Select(SumWire.FromWire)],
            MethodVersion = order.MethodVersionAfterFirst + 1,
        };
        return new Evaluate(order.Job, order.Lane, unit, order.Submission, order.Suspect, order.Last, order.User);
    }

    public static Proto.UnitDone ToWire(this UnitDone done) =>
        new() { Unit = done.Unit.ToWire(), Indices = { done.Indices }, Sums = { done.Sums.Select(SumWire.ToWire) } };

    public static UnitDone FromWire(this Proto.UnitDone done) =>
        new(done.Unit.FromWire(), [.. done.Indices], [.. done.Sums.Select(SumWire.FromWire)]);

    public static Proto.JobProgress ToWire(this JobProgress progress)
    {
        var wire = new Proto.JobProgress
        {
            Id = progress.Id,
            Status = (int)progress.Status,
            Networks = progress.Networks,
            NetworksDone = progress.NetworksDone,
            Fraction = progress.Fraction,
            Underway = progress.Underway,
            NetworksReused = progress.NetworksReused,
            Retries = progress.Retries,
            NetworksFailed = progress.NetworksFailed,
            Failures =
            {
                progress.Failures.Select(each => new Proto.NetworkFailed { Network = each.Network, Reason = each.Reason }),
            },
            Estimates = { progress.Estimates.Select(ToWire) },
        };
        if (progress.SecondsLeft is { } seconds)
        {
            wire.SecondsLeft = seconds;
        }

        return wire;
    }

    public static JobProgress FromWire(this Proto.JobProgress progress) =>
        new(progress.Id, (JobStatus)progress.Status, progress.Networks, progress.NetworksDone, progress.Fraction)
        {
            NetworksReused = progress.NetworksReused,
            Underway = progress.Underway,
            SecondsLeft = progress.HasSecondsLeft ? progress.SecondsLeft : null,
            Retries = progress.Retries,
            NetworksFailed = progress.NetworksFailed,
            Failures = [.. progress.Failures.Select(failure => new NetworkFailure(failure.Network, failure.Reason))],
            Estimates = [.. progress.Estimates.Select(FromWire)],
        };

    private static Proto.LiveEstimate ToWire(LiveEstimate live) => new()
    {
        Network = live.Network,
        Metric = live.Metric,
        FirstLevel = live.Levels.First,
        LastLevel = live.Levels.Last,
        Method = (int)live.Method,
        Points = { live.Points.Select(SumWire.ToWire) },
    };

    private static LiveEstimate FromWire(Proto.LiveEstimate live) => new(
        live.Network, live.Metric, new LevelRange(live.FirstLevel, live.LastLevel), (Estimator)live.Method,
        [.. live.Points.Select(SumWire.FromWire)]);
}
