using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>
/// Random graphs with a given graph's degrees (Maslov and Sneppen 2002): two edges a–b and c–d become a–d and c–b, unless that
/// makes a loop or a double edge. Where edges outnumber gaps most such swaps fail, so the gaps are swapped instead.
/// </summary>
internal sealed class Rewiring
{
    public const int AttemptsPerEdge = 10;

    // Hubs block most swaps. Rounds are added to bring the swaps that succeed up to this many for each edge that is swapped.
    private const int WantedSwaps = 3;
    private const int MostRounds = 5;
    private const int AttemptsBetweenChecks = 1 << 18;

    private readonly BinaryGraph rewired;
    private readonly bool swapsGaps;
    private readonly long attemptsPerRound;
    private readonly Edge[] original;
    private readonly Edge[] edges;

    // A byte for each ordered pair. The diagonal is taken too, so the one test refuses loops.
    private readonly byte[] taken;

    public Rewiring(BinaryGraph graph)
    {
        rewired = new BinaryGraph(graph.Regions);
        rewired.CopyFrom(graph);
        attemptsPerRound = (long)AttemptsPerEdge * graph.Edges;
        swapsGaps = graph.Edges > ConnectivityMatrix.PairsOf(graph.Regions) / 2;
        if (swapsGaps)
        {
            rewired.Complement();
        }

        (original, edges) = (new Edge[rewired.Edges], new Edge[rewired.Edges]);
        taken = new byte[graph.Regions * graph.Regions];
        for (int a = 0, next = 0; a < graph.Regions; a++)
        {
            foreach (int b in new SetBits(rewired.Row(a)))
            {
                if (b > a)
                {
                    original[next++] = new Edge((ushort)a, (ushort)b);
                }
            }
        }
    }

    /// <summary>Rough nanoseconds for one rewiring at a middling cost.</summary>
    public static double Cost(int regions) => 45.0 * regions * regions;

    /// <summary>A rewiring that depends on the graph and the stream alone. It lasts until the next is drawn.</summary>
    public BinaryGraph Draw(RandomStream random, CancellationToken cancellation)
    {
        Reset();
        long swaps = edges.Length < 2 ? 0 : Round(ref random, cancellation);

        // The first round fixes the number of the others. Stopping on a count of successes would favour graphs that swap easily.
        for (int rounds = 1; swaps > 0 && rounds < MostRounds && rounds * swaps < (long)WantedSwaps * edges.Length; rounds++)
        {
            Round(ref random, cancellation);
        }

        rewired.CopyFrom(new BinaryGraph(rewired.Regions));
        rewired.AddAll(edges);
        if (swapsGaps)
        {
            rewired.Complement();
        }

        return rewired;
    }

    private void Reset()
    {
        int regions = rewired.Regions;
        original.CopyTo(edges, 0);
        Array.Clear(taken);
        for (int region = 0; region < regions; region++)
        {
            taken[(region * regions) + region] = 1;
        }

        foreach (var (a, b) in edges)
        {
            taken[(a * regions) + b] = taken[(b * regions) + a] = 1;
        }
    }

    private long Round(ref RandomStream random, CancellationToken cancellation)
    {
        long swaps = 0;
        for (long left = attemptsPerRound; left > 0; left -= AttemptsBetweenChecks)
        {
            cancellation.ThrowIfCancellationRequested();
            swaps += Attempt((int)Math.Min(left, AttemptsBetweenChecks), ref random);
        }

        return swaps;
    }

    [MethodImpl(Jit.Hot)]
    private int Attempt(int attempts, ref RandomStream stream)
    {
        var (random, list, pairs, regions) = (stream, edges, taken, rewired.Regions);
        int swaps = 0;
        for (; attempts > 0; attempts--)
        {
            ulong bits = random.Next();
            ref var first = ref list[RandomStream.Scale((uint)(bits >> 32), list.Length)];
            ref var second = ref list[RandomStream.Scale((uint)bits, list.Length)];
            int a = first.A, b = first.B;

            // The lowest bit turns the second edge round, without a branch.
            int turn = (second.A ^ second.B) & -(int)(bits & 1);
            int c = second.A ^ turn, d = second.B ^ turn;
            if ((pairs[(a * regions) + d] | pairs[(c * regions) + b]) == 0)
            {
                pairs[(a * regions) + b] = pairs[(b * regions) + a] = pairs[(c * regions) + d] = pairs[(d * regions) + c] = 0;
                pairs[(a * regions) + d] = pairs[(d * regions) + a] = pairs[(c * regions) + b] = pairs[(b * regions) + c] = 1;
                (first, second) = (new Edge((ushort)a, (ushort)d), new Edge((ushort)c, (ushort)b));
                swaps++;
            }
        }

        stream = random;
        return swaps;
    }
}
