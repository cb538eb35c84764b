using ActorCluster.Formats;
using ActorCluster.Networks;

namespace ActorCluster.Jobs;

/// <summary>A network that is decoded and ranked once, and then evaluates any of its units, on many threads at a time.</summary>
public sealed class LoadedNetwork
{
    private readonly NetworkSource source;
    private readonly byte[] blob;
    private readonly RankedNetwork ranked;

    public LoadedNetwork(NetworkSource source, byte[] blob)
    {
        (this.source, this.blob) = (source, blob);
        ranked = RankedNetwork.Rank(Decode(), source.Weighting);
    }

    /// <summary>One sum for each of the unit's measures.</summary>
    public ImmutableArray<PartialSum> Evaluate(Unit unit, CancellationToken cancellation)
    {
        var (measures, piece) = (unit.Measures, unit.Id.Piece);
        if (measures.Any(measure => measure.Levels.Last > ranked.Edges))
        {
            throw new InvalidDataException($"The matrix has {ranked.Edges} edges, which is fewer than the domains need.");
        }

        return measures[0].Kind switch
        {
            MeasureKind.Swept or MeasureKind.Curve => SweepPiece.Evaluate(ranked, measures, piece, cancellation),
            MeasureKind.EveryLevel => LevelPiece.Evaluate(ranked, measures, piece, cancellation),
            MeasureKind.Sampled => DrawPiece.Evaluate(ranked, measures, piece, cancellation),
            MeasureKind.Cutoff => LevelPiece.AtCutoff(ranked, measures, cancellation),
            _ => [new PartialSum { Total = WeightedEfficiency.Part(Decode(), source.Weighting, piece, cancellation) }],
        };
    }

    private ConnectivityMatrix Decode() => MatrixBlob.Decode(blob).Select(source.RegionOrder.AsSpan());
}
