namespace ActorCluster.Networks;

/// <summary>
/// The Leiden method (Traag, Waltman and van Eck 2019): move nodes between communities, split each community into well-knit
/// groups, merge each group into one node, and go on with that smaller graph. Gains are integers, so no rounding steers it.
/// </summary>
internal sealed class Leiden
{
    private const int Restarts = 4;

    private readonly WeightedGraph regions;
    private readonly long ends;
    private readonly LinkTally tally;
    private readonly CancellationToken cancellation;
    private readonly int[] totals;
    private readonly int[] order;
    private readonly int[] labels;
    private readonly bool[] flags;
    private RandomStream random;

    private Leiden(BinaryGraph graph, RandomStream random, CancellationToken cancellation)
    {
        (this.random, this.cancellation) = (random, cancellation);
        regions = new WeightedGraph(graph);
        ends = 2L * graph.Edges;
        tally = new LinkTally(graph.Regions);
        (totals, order, labels, flags) =
            (new int[graph.Regions], new int[graph.Regions], new int[graph.Regions], new bool[graph.Regions]);
    }

    /// <summary>The best partition of several runs, and Newman's Q of it, which is NaN for a graph with no edge.</summary>
    public static (int[] Communities, double Q) Best(BinaryGraph graph, RandomStream random, CancellationToken cancellation)
    {
        var leiden = new Leiden(graph, random, cancellation);
        var (best, bestScore) = (new int[graph.Regions], 0L);
        for (int run = 0; run < Restarts; run++)
        {
            int[] communities = [.. Enumerable.Range(0, graph.Regions)];
            long score = leiden.Improve(communities);
            for (long last = long.MinValue; score > last;)
            {
                (last, score) = (score, leiden.Improve(communities));
            }

            (best, bestScore) = score > bestScore ? (communities, score) : (best, bestScore);
        }

        return (best, bestScore / ((double)leiden.ends * leiden.ends));
    }

    // One pass from the regions up to whole communities. Returns Q times the square of the number of edge ends.
    private long Improve(int[] communityOfRegion)
    {
        var (graph, communities) = (regions, (int[])communityOfRegion.Clone());
        int[] nodeOfRegion = [.. Enumerable.Range(0, regions.Nodes)];
        while (true)
        {
            Move(graph, communities);
            int count = Renumber(communities);
            if (count == graph.Nodes)
            {
                break;
            }

            var groups = Refine(graph, communities);
            int groupCount = Renumber(groups);
            (groups, groupCount) = groupCount < graph.Nodes ? (groups, groupCount) : (communities, count);
            var communityOfGroup = new int[groupCount];
            for (int node = 0; node < graph.Nodes; node++)
            {
                communityOfGroup[groups[node]] = communities[node];
            }

            for (int region = 0; region < nodeOfRegion.Length; region++)
            {
                nodeOfRegion[region] = groups[nodeOfRegion[region]];
            }

            (graph, communities) = (graph.Merge(groups, groupCount, tally), communityOfGroup);
        }

        nodeOfRegion.CopyTo(communityOfRegion, 0);
        return Score(graph);
    }

    private long Score(WeightedGraph communities)
    {
        long score = 0;
        for (int node = 0; node < communities.Nodes; node++)
        {
            long degree = communities.Degrees[node], inside = degree;
            foreach (int weight in communities.Weights(node))
            {
                inside -= weight;
            }

            score += (ends * inside) - (degree * degree);
        }

        return score;
    }

    // Takes nodes from a queue, each to the community that gains most. A move queues the neighbours that it may unsettle.
    private void Move(WeightedGraph graph, int[] communities)
    {
        var queue = order.AsSpan(0, graph.Nodes);
        var queued = flags.AsSpan(0, graph.Nodes);
        random.Permutation(queue);
        queued.Fill(true);
        SumDegrees(graph, communities);
        for (int head = 0, tail = 0, waiting = graph.Nodes; waiting > 0; waiting--)
        {
            cancellation.ThrowIfCancellationRequested();
            int node = queue[head], from = communities[node], degree = graph.Degrees[node];
            head = head + 1 == queue.Length ? 0 : head + 1;
            queued[node] = false;
            totals[from] -= degree;
            tally.Add(graph, node, communities);
            var (to, bestGain) = (from, Gain(from, degree));
            foreach (int community in tally.Groups)
            {
                long gain = Gain(community, degree);
                (to, bestGain) = gain > bestGain ? (community, gain) : (to, bestGain);
            }

            tally.Clear();
            to = bestGain < 0 ? Array.IndexOf(totals, 0) : to;
            totals[to] += degree;
            communities[node] = to;
            foreach (int neighbour in to == from ? [] : graph.Targets(node))
            {
                if (!queued[neighbour] & communities[neighbour] != to)
                {
                    (queue[tail], queued[neighbour]) = (neighbour, true);
                    tail = tail + 1 == queue.Length ? 0 : tail + 1;
                    waiting++;
                }
            }
        }
    }

    // Starts from single nodes. Each that is still alone joins the group of its own community that gains most, if any gains.
    private int[] Refine(WeightedGraph graph, int[] communities)
    {
        int[] groups = [.. Enumerable.Range(0, graph.Nodes)];
        var alone = flags.AsSpan(0, graph.Nodes);
        alone.Fill(true);
        graph.Degrees.CopyTo(totals, 0);
        random.Permutation(order.AsSpan(0, graph.Nodes));
        foreach (int node in order.AsSpan(0, graph.Nodes))
        {
            if (!alone[node])
            {
                continue;
            }

            cancellation.ThrowIfCancellationRequested();
            tally.Add(graph, node, groups);
            var (to, bestGain) = (node, 0L);
            foreach (int group in tally.Groups)
            {
                long gain = Gain(group, graph.Degrees[node]);
                (to, bestGain) = gain > bestGain & communities[group] == communities[node] ? (group, gain) : (to, bestGain);
            }

            tally.Clear();
            totals[node] -= graph.Degrees[node];
            totals[to] += graph.Degrees[node];
            (groups[node], alone[to]) = (to, false);
        }

        return groups;
    }

    private long Gain(int group, int degree) => (ends * tally[group]) - ((long)degree * totals[group]);

    private void SumDegrees(WeightedGraph graph, int[] communities)
    {
        Array.Clear(totals);
        for (int node = 0; node < graph.Nodes; node++)
        {
            totals[communities[node]] += graph.Degrees[node];
        }
    }

    // Numbers the groups from 0 with no gap, and returns how many there are.
    private int Renumber(int[] groups)
    {
        Array.Clear(labels);
        int count = 0;
        for (int node = 0; node < groups.Length; node++)
        {
            ref int label = ref labels[groups[node]];
            label = label == 0 ? ++count : label;
            groups[node] = label - 1;
        }

        return count;
    }
}
