namespace ActorCluster.Networks;

/// <summary>The library's front door: one network's exact integral, on the calling thread.</summary>
public static class CostIntegral
{
    /// <summary>The mean of a swept metric over a domain. It is NaN if the metric is defined at none of its levels.</summary>
    /// <param name="network">The network. Levels past its last edge are left out.</param>
    /// <param name="metric">A metric that has a sweep. <see cref="LevelEvaluator"/> gives the others.</param>
    /// <param name="costs">The domain.</param>
    /// <param name="prior">Uniform by default.</param>
    /// <param name="cancellation">Stops the sweep.</param>
    public static double Of(
        RankedNetwork network, Metric metric, CostDomain costs, Prior prior = default, CancellationToken cancellation = default)
    {
        var sweep = metric.Sweep
            ?? throw new ArgumentException($"{metric.Name} has no sweep. Use {nameof(LevelEvaluator)}.", nameof(metric));
        var levels = costs.Levels(network.Pairs);
        levels = levels with { Last = Math.Min(levels.Last, network.Edges) };
        if (levels.Count == 0)
        {
            return double.NaN;
        }

        var masses = LevelMasses.Of(prior, levels, network);
        var (total, mass) = (0.0, 0.0);
        for (int part = 0; part < sweep.PartCount(network.Regions); part++)
        {
            // The parts' values add up, and each covers every level.
            using var swept = sweep.Run(network, [metric], levels.Last, part, [], cancellation)[0];
            var sum = LevelSum.Of(swept.Values, masses);
            (total, mass) = (total + sum.Total, sum.Mass);
        }

        return total / mass;
    }
}
