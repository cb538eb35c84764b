using System.Diagnostics.Metrics;

namespace ActorCluster.Cluster;

/// <summary>What the actors of this process count. A node publishes it at /metrics.</summary>
internal static class Telemetry
{
    public const string MeterName = "costint";

    private static readonly Meter Meter = new(MeterName);

    public static Counter<long> UnitsCompleted { get; } =
        Meter.CreateCounter<long>("units.completed", description: "Units that this node has evaluated");

    public static Counter<long> UnitsRetried { get; } =
        Meter.CreateCounter<long>(
            "units.retried", description: "Units that coordinators on this node have sent again after a fault");

    public static Histogram<double> JournalWrite { get; } =
        Meter.CreateHistogram<double>("journal.write", "s", "Time that one commit to the journal takes");
}
