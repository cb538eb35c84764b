namespace ActorCluster.Statistics;

/// <summary>A connected set of edges of one sign, all higher than a threshold.</summary>
/// <param name="Sign">1 or −1.</param>
/// <param name="Regions">How many regions its edges touch.</param>
/// <param name="Pairs">Its edges, as places in the upper triangle, row by row.</param>
public sealed record EdgeComponent(int Sign, int Regions, ImmutableArray<int> Pairs);

/// <summary>
/// The network-based statistic (Zalesky et al. 2010) and its threshold-free form (Baggio et al. 2018) of one network of t values.
/// </summary>
public sealed class EdgeComponents
{
    /// <summary>Finds both.</summary>
    /// <param name="family">A family of edges.</param>
    /// <param name="tValues">Each pair's t or √F, and 0 where it has none.</param>
    public EdgeComponents(OutcomeFamily family, double[] tValues)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(tValues.Length, family.Regions * (family.Regions - 1) / 2);
        var tree = new ComponentTree(family.Regions);
        tree.Grow(tValues);
        var scores = new double[tValues.Length];
        for (int node = 0; node < tree.Nodes; node++)
        {
            scores[tree.PairOf(node)] = tree.ScoreOf(node);
        }

        Scores = [.. scores];
        Components =
        [
            .. tree.RootsAbove(family.Threshold).Index().GroupBy(root => root.Item, root => root.Index)
                .Select(nodes => new EdgeComponent(
                    Math.Sign(tValues[tree.PairOf(nodes.Key)]),
                    nodes.Select(tree.EndsOf).SelectMany(edge => (int[])[edge.A, edge.B]).Distinct().Count(),
                    [.. nodes.Select(tree.PairOf).Order()]))
                .OrderByDescending(component => component.Pairs.Length).ThenBy(component => component.Pairs[0]),
        ];
    }

    /// <summary>The components, the largest first, and those of one size in the order of their first edges.</summary>
    public ImmutableArray<EdgeComponent> Components { get; }

    /// <summary>Each pair's TFNBS score: ∫ size(h)^0.4 h³ dh from 0 to its t.</summary>
    public ImmutableArray<double> Scores { get; }
}
