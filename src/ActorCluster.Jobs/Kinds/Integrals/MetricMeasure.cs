using ActorCluster.Networks;

namespace ActorCluster.Jobs;

/// <summary>What the kinds that measure one metric of a ranked network have in common.</summary>
internal abstract record MetricMeasure(Metric Metric) : Measure
{
    public LevelRange Levels { get; init; }

    public Prior Prior { get; init; }

    /// <summary>Each region's value too.</summary>
    public bool Nodal { get; init; }

    internal override int Numbers(int regions) => base.Numbers(regions) + (Nodal ? regions : 0);

    internal override Fields Write(Fields fields) =>
        fields.Add(nameof(Metric), Metric.Name).Add(nameof(Levels), Levels).Add(nameof(Prior), Prior).Add(nameof(Nodal), Nodal);

    protected static Metric MetricIn(Fields fields)
    {
        string name = fields.Text(nameof(Metric));
        return Metrics.Find(name) ?? throw new InvalidDataException($"This version of costint has no metric '{name}'. Upgrade it.");
    }

    /// <summary>Reads the fields of this class into a measure.</summary>
    protected static T WithDomain<T>(T measure, Fields fields)
        where T : MetricMeasure => measure with
        {
            Levels = fields.Levels(nameof(Levels)),
            Prior = fields.Prior(nameof(Prior)),
            Nodal = fields.Flag(nameof(Nodal)),
        };

    /// <summary>The unit's network, which has every level that its measures need.</summary>
    protected static RankedNetwork NetworkOf(Unit unit, UnitContext context) =>
        context.Input.Ranked(unit.Measures.Max(measure => ((MetricMeasure)measure).Levels.Last));
}
