namespace ActorCluster.Networks;

/// <summary>The sweep of a metric that shares nothing with others, and takes about constant time for each level.</summary>
/// <param name="fill">Writes the metric at every level from 0.</param>
internal sealed class SingleMetricSweep(Action<SweepRequest, double[]> fill) : Sweep
{
    public override double Cost(int regions) => 8.0 * regions * regions;

    private protected override void Fill(SweepRequest request)
    {
        foreach (var metric in request.Metrics)
        {
            fill(request, request.ValuesOf(metric)!);
        }
    }
}
