using ActorCluster.Networks;

namespace ActorCluster.Jobs;

/// <summary>What the kinds that measure one metric of a ranked network have in common.</summary>
internal abstract record MetricMeasure(Metric Metric) : Measure
{
    public LevelRange Levels { get; init; }

    public Prior Prior { get; init; }

    /// <summary>Each region's value too.</summary>
    public bool Nodal { get; init; }

    /// <summary>Null unless the metric needs them, so that other systems leave the other metrics' keys alone.</summary>
    public Partition? Systems { get; init; }

    /// <summary>Likewise.</summary>
    public Coordinates? Coordinates { get; init; }

    public static Metric MetricIn(Fields fields)
    {
        string name = fields.Text(nameof(Metric));
        return Metrics.Find(name)
            ?? throw new InvalidDataException($"This version of costint has no metric '{name}'. Upgrade it.");
    }

    internal override int Numbers(int regions) =>
        base.Numbers(regions) + (Nodal || Systems is not null ? regions : 0) + (Coordinates is null ? 0 : 9 * regions);

    internal override Fields Write(Fields fields) => fields
        .Add(nameof(Metric), Metric.Name)
        .Add(nameof(Levels), Levels)
        .Add(nameof(Prior), Prior)
        .Add(nameof(Nodal), Nodal)
        .Add(nameof(Systems), Systems?.SystemOf ?? [])
        .Add(nameof(Coordinates), Coordinates?.Values ?? []);

    /// <summary>Reads the fields of this class into a measure.</summary>
    protected static T WithDomain<T>(T measure, Fields fields)
        where T : MetricMeasure => measure with
        {
            Levels = fields.Levels(nameof(Levels)),
            Prior = fields.Prior(nameof(Prior)),
            Nodal = fields.Flag(nameof(Nodal)),
            Systems = fields.Numbers<int>(nameof(Systems)) is [_, ..] systemOf ? new Partition(systemOf) : null,
            Coordinates = fields.Numbers<double>(nameof(Coordinates)) is [_, ..] xyz ? new Coordinates(xyz) : null,
        };

    /// <summary>The unit's network, which has every level that its measures need.</summary>
    protected RankedNetwork NetworkOf(Unit unit, UnitContext context)
    {
        var network = context.Input.Ranked(unit.Measures.Max(measure => ((MetricMeasure)measure).Levels.Last));
        network = Coordinates is null ? network : network.WithCoordinates(Coordinates);
        return Systems is null ? network : network.WithSystems(Systems);
    }
}
