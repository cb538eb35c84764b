namespace ActorCluster.Networks;

/// <summary>
/// The metrics of given systems. Each follows from a few integer counts for each region or system, of which a new edge changes
/// those at its two ends. So every level takes constant time, and each metric keeps only the counts that it needs.
/// </summary>
internal sealed class SystemSweep : Sweep
{
    public static SystemSweep Instance { get; } = new();

    public override double Cost(int regions) => 15.0 * regions * regions;

    private protected override void Fill(SweepRequest request)
    {
        foreach (var metric in request.Metrics.Cast<SystemMetric>())
        {
            double[] values = request.ValuesOf(metric)!;
            if (request.Network.Systems is { } systems)
            {
                metric.Climb(request, systems, values);
                continue;
            }

            Array.Fill(values, double.NaN, 0, request.LastLevel + 1);
            foreach (var (_, integrals) in request.NodalDomainsOf(metric))
            {
                Array.Fill(integrals, double.NaN);
            }
        }
    }
}
