using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>
/// The z-score of a region's edges into its own system, among that system's regions. The scores' mean is always 0.
/// </summary>
/// <remarks>
/// A new edge changes every score in its system. But each score is slope × k − offset, with one slope and one offset for the
/// system. So the sweep integrates those two, and visits a region only when its own k changes.
/// </remarks>
internal sealed class WithinSystemDegree() : SystemMetric("within-system-degree", "Within-system degree")
{
    public static WithinSystemDegree Instance { get; } = new();

    public override bool HasNodal => true;

    public override bool HasWhole => false;

    public override void Climb(SweepRequest request, Partition systems, double[] values)
    {
        Array.Clear(values, 0, request.LastLevel + 1);
        foreach (var (masses, integrals) in request.NodalDomainsOf(this))
        {
            Integrate(request, systems, masses, integrals);
        }
    }

    protected override double Measure(int[][] links, Partition systems, Span<double> nodal)
    {
        var moments = systems.Sizes.Select(size => new Moments { Size = size }).ToArray();
        int[] own = [.. links.Select((into, region) => into[systems.SystemOf[region]])];
        foreach (var (degree, system) in own.Zip(systems.SystemOf))
        {
            moments[system].Total += degree;
            moments[system].Squares += (long)degree * degree;
        }

        for (int region = 0; region < nodal.Length; region++)
        {
            var system = moments[systems.SystemOf[region]];
            nodal[region] = ((system.Size * own[region]) - system.Total) * system.Scale();
        }

        return 0;
    }

    [MethodImpl(Jit.Hot)]
    private static void Integrate(SweepRequest request, Partition systems, LevelMasses masses, double[] integrals)
    {
        var systemOf = systems.SystemOf.AsSpan();
        var order = request.Network.Order;
        var lines = systems.Sizes.Select(size => new Line(size)).ToArray();
        var own = new int[systemOf.Length];

        // Each edge counts towards its ends' k from its level on: by the slope's final integral, minus what had passed by then.
        var passed = default(CompensatedSum);
        for (int level = 1; level <= masses.Levels.Last; level++)
        {
            request.CheckCancellation(level);
            var (a, b) = order[level - 1];
            if (systemOf[a] == systemOf[b])
            {
                var line = lines[systemOf[a]];
                line.Advance(passed.Value);
                line.Link(own[a]++, own[b]++);
                integrals[a] -= line.Slope;
                integrals[b] -= line.Slope;
            }

            passed.Add(masses[level]);
        }

        for (int region = 0; region < own.Length; region++)
        {
            var line = lines[systemOf[region]];
            line.Advance(passed.Value);
            integrals[region] += (own[region] * line.Slope) - line.Offset;
        }
    }

    /// <summary>Of one system's k.</summary>
    private struct Moments
    {
        public long Size;
        public long Total;
        public long Squares;

        /// <summary>What turns size × k − total into a z-score. It is 0 where all k are equal.</summary>
        [MethodImpl(Jit.Inline)]
        public readonly double Scale()
        {
            long spread = (Size * Squares) - (Total * Total);
            return spread == 0 ? 0 : Math.Sqrt((Size - 1) / ((double)Size * spread));
        }
    }

    /// <summary>One system's slope and offset, integrated so far.</summary>
    private sealed class Line(int size)
    {
        private Moments moments = new() { Size = size };
        private CompensatedSum slope;
        private CompensatedSum offset;
        private double reached;

        public double Slope => slope.Value;

        public double Offset => offset.Value;

        /// <summary>Integrates the scores as they stand, up to this much of the prior's mass.</summary>
        [MethodImpl(Jit.Inline)]
        public void Advance(double passed)
        {
            double weight = (passed - reached) * moments.Scale();
            slope.Add(weight * moments.Size);
            offset.Add(weight * moments.Total);
            reached = passed;
        }

        /// <summary>Joins two regions that had these k.</summary>
        [MethodImpl(Jit.Inline)]
        public void Link(int one, int other)
        {
            moments.Total += 2;
            moments.Squares += 2 * (one + other + 1);
        }
    }
}
