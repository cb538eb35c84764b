using ActorCluster.Networks;

namespace ActorCluster.Jobs;

/// <summary>Something that measures levels one at a time. The measures of a unit differ in their metric alone.</summary>
internal abstract record LevelMeasure(Metric Metric) : MetricMeasure(Metric)
{
    private const double NanosecondsInPiece = 4e8;

    public long Seed { get; init; }

    public int Nulls { get; init; }

    /// <summary>Null-normalised metrics share their rewirings.</summary>
    internal override object Sharing => Metric.IsNullNormalized ? this with { Metric = null! } : this;

    internal override Fields Write(Fields fields) => base.Write(fields).Add(nameof(Seed), Seed).Add(nameof(Nulls), Nulls);

    protected static T WithRandomness<T>(T measure, Fields fields)
        where T : LevelMeasure =>
        WithDomain(measure with { Seed = fields.Number<long>(nameof(Seed)), Nulls = fields.Number<int>(nameof(Nulls)) }, fields);

    /// <summary>How many levels take about half a second.</summary>
    protected double LevelsInPiece(int regions)
    {
        if (!Metric.IsNullNormalized)
        {
            return NanosecondsInPiece / Metric.LevelCost(regions, Nulls);
        }

        // Those that share rewirings must be cut alike. One fixed model of the slowest serves all, so that neither a new
        // metric nor a faster kernel recuts the others.
        double rewiring = 45.0 * regions * regions;
        double measuring = (20 + (0.08 * regions)) * regions * regions;
        return NanosecondsInPiece / ((Nulls * rewiring) + ((Nulls + 1) * measuring));
    }

    /// <summary>Each of the unit's metrics at one level.</summary>
    protected LevelValue[] At(RankedNetwork network, Unit unit, int level, long draw, UnitContext context)
    {
        var metrics = unit.Measures.Select(measure => ((LevelMeasure)measure).Metric).ToList();
        var visit = new LevelDraw(level, Seed, draw, Nulls);
        return LevelEvaluator.Evaluate(network, metrics, visit, Nodal, context.Advanced, context.Cancellation);
    }
}
