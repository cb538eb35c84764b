using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>The mean over regions of how evenly their edges spread over the systems, which is 0 for an isolated one.</summary>
internal sealed class Participation() : SystemMetric("participation", "Participation")
{
    // The regions' total is kept as an integer in these units, so that millions of updates leave no drift.
    private const double Unit = 1L << 47;

    public static Participation Instance { get; } = new();

    public override bool HasNodal => true;

    [MethodImpl(Jit.Hot)]
    public override void Climb(SweepRequest request, Partition systems, double[] values)
    {
        int count = systems.Count;
        var systemOf = systems.SystemOf.AsSpan();
        var links = new int[systemOf.Length * count];
        var tallies = new Tally[systemOf.Length];
        var nodal = request.NodalOf(this);
        var order = request.Network.Order;
        double whole = Unit * systemOf.Length;
        long total = 0;
        values[0] = 0;
        for (int level = 1; level <= request.LastLevel; level++)
        {
            request.CheckCancellation(level);
            var (a, b) = order[level - 1];
            double atA = tallies[a].Link(ref links[(a * count) + systemOf[b]], ref total);
            double atB = tallies[b].Link(ref links[(b * count) + systemOf[a]], ref total);
            values[level] = total / whole;
            if (nodal is not null)
            {
                nodal.Set(a, atA);
                nodal.Set(b, atB);
                nodal.Pass(level);
            }
        }
    }

    protected override double Measure(int[][] links, Partition systems, Span<double> nodal) =>
        MeanOverRegions(links.Length, nodal, region => Of(links[region].Sum(), links[region].Sum(into => (long)into * into)));

    [MethodImpl(Jit.Inline)]
    private static double Of(long degree, long squares) =>
        degree == 0 ? 0 : (double)((degree * degree) - squares) / (degree * degree);

    private struct Tally
    {
        private long degree;
        private long squares;
        private long units;

        /// <summary>Counts one more edge into a system, and returns the region's new value.</summary>
        [MethodImpl(Jit.Inline)]
        public double Link(ref int intoSystem, ref long total)
        {
            squares += (2 * intoSystem++) + 1;
            double value = Of(++degree, squares);
            total -= units;
            units = double.ConvertToIntegerNative<long>((value * Unit) + 0.5);
            total += units;
            return value;
        }
    }
}
