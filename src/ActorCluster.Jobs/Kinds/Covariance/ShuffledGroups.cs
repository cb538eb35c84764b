namespace ActorCluster.Jobs;

/// <summary>
/// A range of permutations of structural covariance. Its input is a <see cref="CovarianceJob"/>, and its result every value of
/// every group's network in each of them.
/// </summary>
internal sealed record ShuffledGroups : Measure
{
    public int First { get; init; }

    public int Count { get; init; }

    /// <summary>Rough nanoseconds for one permutation.</summary>
    public double Each { get; init; }

    public static ShuffledGroups Read(Fields fields) => new()
    {
        First = fields.Number<int>(nameof(First)),
        Count = fields.Number<int>(nameof(Count)),
        Each = fields.Number<double>(nameof(Each)),
    };

    internal override Fields Write(Fields fields) =>
        fields.Add(nameof(First), First).Add(nameof(Count), Count).Add(nameof(Each), Each);

    internal override double Nanoseconds(int regions) => Each * Count;

    internal override ImmutableArray<PartialSum> Evaluate(Unit unit, UnitContext context)
    {
        var job = context.Input.Once(() => CovarianceJob.FromBytes(context.Input.Blob(unit.Source.MatrixHash)));
        var values = ImmutableArray.CreateBuilder<double>();
        for (int done = 0; done < Count; done++)
        {
            values.AddRange(job.Draw(First + done, context.Cancellation));
            context.Advanced((done + 1.0) / Count);
        }

        return [new PartialSum { Values = values.DrainToImmutable() }];
    }

    internal override MeasureResult Result(Fold fold) => new(double.NaN, Samples: Count) { Values = fold.Sum.Values };
}
