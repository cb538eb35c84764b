using ActorCluster.Jobs;
using ActorCluster.Networks;
using Google.Protobuf;

namespace ActorCluster.Cluster;

/// <summary>What is to be computed, to and from Protocol Buffers.</summary>
internal static class PlanWire
{
    public static Proto.JobSpec ToWire(this JobSpec spec) => new()
    {
        Weighting = spec.Weighting.ToWire(),
        RegionOrders = { spec.RegionOrders.Select(order => new Proto.RegionOrder { Regions = { order } }) },
        Matrices = { spec.Networks.Select(network => HashToWire(network.MatrixHash)) },
        NetworkOrders = { spec.Networks.Select(network => network.RegionOrder) },
        Measures = { spec.Measures.Select(ToWire) },
    };

    public static JobSpec FromWire(this Proto.JobSpec spec) => new(
        spec.Weighting.FromWire(),
        [.. spec.RegionOrders.Select(order => order.Regions.ToImmutableArray())],
        [.. spec.Matrices.Zip(spec.NetworkOrders, (matrix, order) => new JobNetwork(HashFromWire(matrix), order))],
        [.. spec.Measures.Select(FromWire)]);

    public static Proto.Measure ToWire(this Measure measure) => new()
    {
        Kind = (int)measure.Kind,
        Metric = measure.Metric,
        FirstLevel = measure.Levels.First,
        LastLevel = measure.Levels.Last,
        Prior = (int)measure.Prior.Kind,
        PriorA = measure.Prior.A,
        PriorB = measure.Prior.B,
        Nodal = measure.Nodal,
        Estimator = (int)measure.Estimator,
        Samples = measure.Samples,
        TargetSe = measure.TargetSe,
        Seed = measure.Seed,
        Nulls = measure.Nulls,
        Cutoff = measure.Cutoff,
        Pieces = measure.Pieces,
        PieceSize = measure.PieceSize,
        ReadsSweep = measure.ReadsSweep,
    };

    public static Measure FromWire(this Proto.Measure measure) => new((MeasureKind)measure.Kind, measure.Metric)
    {
        Levels = new LevelRange(measure.FirstLevel, measure.LastLevel),
        Prior = new Prior((PriorKind)measure.Prior, measure.PriorA, measure.PriorB),
        Nodal = measure.Nodal,
        Estimator = (Estimator)measure.Estimator,
        Samples = measure.Samples,
        TargetSe = measure.TargetSe,
        Seed = measure.Seed,
        Nulls = measure.Nulls,
        Cutoff = measure.Cutoff,
        Pieces = measure.Pieces,
        PieceSize = measure.PieceSize,
        ReadsSweep = measure.ReadsSweep,
    };

    public static Proto.Weighting ToWire(this Weighting weighting) =>
        new() { Kind = (int)weighting.Kind, Negative = (int)weighting.Negative };

    public static Weighting FromWire(this Proto.Weighting weighting) =>
        new((WeightKind)weighting.Kind, (NegativeWeights)weighting.Negative);

    public static ByteString HashToWire(string hash) => UnsafeByteOperations.UnsafeWrap(Convert.FromHexString(hash));

    public static string HashFromWire(ByteString hash) => Convert.ToHexStringLower(hash.Span);
}
