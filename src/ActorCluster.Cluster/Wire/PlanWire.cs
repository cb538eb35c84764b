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
        Measures = { spec.Measures.Take(spec.OwnMeasures).Select(MeasureWire.ToWire) },
        Copies = spec.Copies?.ToWire(),
        MethodVersionAfterFirst = spec.MethodVersion - 1,
    };

    public static JobSpec FromWire(this Proto.JobSpec spec) => new(
        spec.Weighting.FromWire(),
        [.. spec.RegionOrders.Select(order => order.Regions.ToImmutableArray())],
        [.. spec.Matrices.Zip(spec.NetworkOrders, (matrix, order) => new JobNetwork(HashFromWire(matrix), order))],
        [.. spec.Measures.Select(MeasureWire.FromWire)],
        spec.Copies?.FromWire())
    {
        MethodVersion = spec.MethodVersionAfterFirst + 1,
    };

    public static Proto.Weighting ToWire(this Weighting weighting) =>
        new() { Kind = (int)weighting.Kind, Negative = (int)weighting.Negative, Connect = weighting.Connect };

    public static Weighting FromWire(this Proto.Weighting weighting) =>
        new((WeightKind)weighting.Kind, (NegativeWeights)weighting.Negative) { Connect = weighting.Connect };

    public static ByteString HashToWire(string hash) => UnsafeByteOperations.UnsafeWrap(Convert.FromHexString(hash));

    public static string HashFromWire(ByteString hash) => Convert.ToHexStringLower(hash.Span);

    private static Proto.NoisyCopies ToWire(this NoisyCopies copies) => new()
    {
        Networks = { copies.Matrices.Select(hashes => new Proto.Hashes { Matrices = { hashes.Select(HashToWire) } }) },
        RegionOrder = copies.RegionOrder,
        Measures = { copies.Measures },
    };

    private static NoisyCopies FromWire(this Proto.NoisyCopies copies) => new(
        [.. copies.Networks.Select(network => network.Matrices.Select(HashFromWire).ToImmutableArray())],
        copies.RegionOrder,
        [.. copies.Measures]);
}
