using System.Buffers;

namespace ActorCluster.Networks;

/// <summary>One part's share of one metric. The sum over a sweep's parts, in part order, is the metric.</summary>
/// <param name="Values">By level, from 0 to the last one asked for; the array may be longer. NaN means undefined.</param>
/// <param name="Nodal">For each domain asked for, the integral at each region. Empty for a metric without nodal values.</param>
internal sealed record SweepValues(double[] Values, IReadOnlyList<double[]> Nodal) : IDisposable
{
    // Shared with any copy made by `with`, so that the array goes back once.
    private double[]?[] Lease { get; init; } = [null];

    /// <summary>Gives <see cref="Values"/> back for reuse. Do not read it afterwards.</summary>
    public void Dispose()
    {
        if (Interlocked.Exchange(ref Lease[0], null) is { } rented)
        {
            ArrayPool<double>.Shared.Return(rented);
        }
    }

    internal static SweepValues Rent(int lastLevel, int domains, int regions)
    {
        var values = ArrayPool<double>.Shared.Rent(lastLevel + 1);
        var nodal = new double[domains][];
        for (int domain = 0; domain < domains; domain++)
        {
            nodal[domain] = new double[regions];
        }

        return new SweepValues(values, nodal) { Lease = [values] };
    }
}
