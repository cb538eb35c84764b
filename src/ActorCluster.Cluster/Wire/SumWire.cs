using System.Runtime.InteropServices;
using ActorCluster.Jobs;
using ActorCluster.Networks;
using Google.Protobuf;

namespace ActorCluster.Cluster;

/// <summary>Partial sums and results, to and from Protocol Buffers.</summary>
internal static class SumWire
{
    public static Proto.PartialSum ToWire(this PartialSum sum) => new()
    {
        Total = sum.Total,
        Mass = sum.Mass,
        Variance = sum.Variance,
        Undefined = sum.Undefined,
        Level = sum.Level,
        Values = { Plain(sum.Values) },
        Draws = { sum.Draws.Select(draws => new Proto.Draws { Strata = { draws.Strata.Select(ToWire) } }) },
        Data = sum.Data.ToWire(),
    };

    public static PartialSum FromWire(this Proto.PartialSum sum) => new()
    {
        Total = sum.Total,
        Mass = sum.Mass,
        Variance = sum.Variance,
        Undefined = sum.Undefined,
        Level = sum.Level,
        Values = [.. sum.Values],
        Draws = [.. sum.Draws.Select(draws => new SampleSums([.. draws.Strata.Select(FromWire)]))],
        Data = sum.Data.FromWire(),
    };

    public static Proto.MeasureResult ToWire(this MeasureResult result) => new()
    {
        Estimate = result.Estimate,
        Se = result.Se,
        Samples = result.Samples,
        Undefined = result.Undefined,
        Level = result.Level,
        Values = { Plain(result.Values) },
        Errors = { Plain(result.Errors) },
        Convergence = { result.Convergence.Select(ToWire) },
        Data = result.Data.ToWire(),
    };

    public static MeasureResult FromWire(this Proto.MeasureResult result) =>
        new(result.Estimate, result.Se, result.Samples, result.Undefined)
        {
            Level = result.Level,
            Values = [.. result.Values],
            Errors = [.. result.Errors],
            Convergence = [.. result.Convergence.Select(FromWire)],
            Data = result.Data.FromWire(),
        };

    public static Proto.RunningEstimate ToWire(this RunningEstimate point) =>
        new() { Samples = point.Samples, Estimate = point.Estimate, Se = point.Se };

    public static RunningEstimate FromWire(this Proto.RunningEstimate point) => new(point.Samples, point.Estimate, point.Se);

    public static ByteString ToWire(this ImmutableArray<byte> data) => UnsafeByteOperations.UnsafeWrap(data.AsMemory());

    public static ImmutableArray<byte> FromWire(this ByteString data) => [.. data.Span];

    private static Proto.Stratum ToWire(StratumSums sums) => new()
    {
        Stratum_ = sums.Stratum,
        Drawn = sums.Drawn,
        Count = sums.Count,
        Means = { Plain(sums.Means) },
        Squares = { Plain(sums.Squares) },
    };

    private static StratumSums FromWire(Proto.Stratum sums) =>
        new(sums.Stratum_, sums.Drawn, sums.Count, [.. sums.Means], [.. sums.Squares]);

    // A plain array is copied into a message at once, not value by value.
    private static double[] Plain(ImmutableArray<double> values) => ImmutableCollectionsMarshal.AsArray(values)!;
}
