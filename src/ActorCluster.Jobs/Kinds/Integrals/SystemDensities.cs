using ActorCluster.Networks;

namespace ActorCluster.Jobs;

/// <summary>The integrated density of every pair of systems. One short pass gives it, so it is never sampled.</summary>
internal sealed record SystemDensities(Partition Systems, LevelRange Levels, Prior Prior) : Measure
{
    public static SystemDensities Read(Fields fields) =>
        new(new Partition(fields.Numbers<int>(nameof(Systems))), fields.Levels(nameof(Levels)), fields.Prior(nameof(Prior)));

    internal override Fields Write(Fields fields) =>
        fields.Add(nameof(Systems), Systems.SystemOf).Add(nameof(Levels), Levels).Add(nameof(Prior), Prior);

    internal override double Nanoseconds(int regions) => 10.0 * Levels.Last;

    internal override int Numbers(int regions) => base.Numbers(regions) + regions + Systems.Pairs.Count();

    internal override ImmutableArray<PartialSum> Evaluate(Unit unit, UnitContext context)
    {
        var network = context.Input.Ranked(Levels.Last);
        return [new PartialSum { Values = [.. SystemDensity.Of(network, Systems, LevelMasses.Of(Prior, Levels, network))] }];
    }

    internal override MeasureResult Result(Fold fold) => new(0) { Values = fold.Sum.Values };
}
