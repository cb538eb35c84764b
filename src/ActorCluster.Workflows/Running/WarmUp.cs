using ActorCluster.Networks;

namespace ActorCluster.Workflows;

/// <summary>Most of a short run goes to compiling. This has another core do some of that while the files are read.</summary>
internal static class WarmUp
{
    private const int Regions = 40;

    public static void Start(AnalysisOptions analysis) => _ = Task.Run(() =>
    {
        double[] values = new double[ConnectivityMatrix.PairsOf(Regions)];
        for (int pair = 0; pair < values.Length; pair++)
        {
            values[pair] = Math.Sin(pair * pair);
        }

        var network = RankedNetwork.Rank(new ConnectivityMatrix(Regions, values), new Weighting(WeightKind.Correlation));
        foreach (string name in analysis.Metrics)
        {
            if (Metrics.Find(name) is { Sweep: not null, NeedsSystems: false, NeedsCoordinates: false } metric)
            {
                CostIntegral.Of(network, metric, CostDomain.Whole);
            }
        }

        ResultWriter.WarmUp();
    });
}
