namespace ActorCluster.Jobs;

/// <summary>
/// A range of permutation numbers, for all families of the <see cref="PermutationPlan"/> that is its input. A piece is one batch,
/// and its partial sum is each family's counts and maxima.
/// </summary>
internal sealed record PermutationRun : Measure
{
    public long Seed { get; init; }

    public int First { get; init; }

    public int Count { get; init; }

    /// <summary>The plan's <see cref="PermutationPlan.Seconds"/>.</summary>
    public double Seconds { get; init; }

    public static PermutationRun Read(Fields fields) => new()
    {
        Seed = fields.Number<long>(nameof(Seed)),
        First = fields.Number<int>(nameof(First)),
        Count = fields.Number<int>(nameof(Count)),
        Seconds = fields.Number<double>(nameof(Seconds)),
    };

    internal override Fields Write(Fields fields) =>
        fields.Add(nameof(Seed), Seed).Add(nameof(First), First).Add(nameof(Count), Count).Add(nameof(Seconds), Seconds);

    internal override double Nanoseconds(int regions) => 1e9 * Seconds * Count;

    internal override IEnumerable<string> BlobsNamedBy(Func<byte[]> input) => PermutationPlan.Parse(input()).Blobs;

    internal override ImmutableArray<PartialSum> Evaluate(Unit unit, UnitContext context)
    {
        var loaded = context.Input.Once(() => new LoadedPlan(context.Input.Blob, unit.Source.MatrixHash));
        int skipped = unit.Id.Piece * loaded.Batch;
        var draws = loaded.Draw(Seed, First + skipped, Math.Min(loaded.Batch, Count - skipped), context.Cancellation);
        return [new PartialSum { Data = DrawBytes.Write(draws) }];
    }

    internal override Fold Append(Fold fold, PartialSum piece) =>
        fold with { Sum = new PartialSum { Data = DrawBytes.Write(DrawBytes.Join([fold.Sum.Data, piece.Data])) } };

    internal override MeasureResult Result(Fold fold) => new(double.NaN, Samples: Count) { Data = fold.Sum.Data };
}
