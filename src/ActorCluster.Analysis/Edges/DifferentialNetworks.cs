using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>One model fitted to every edge. Each edge has its own place, so the threads' order changes nothing.</summary>
internal sealed class DifferentialNetworks
{
    private const int ValuesPerBlock = 1 << 19;
    private const int MostEdgesPerBlock = 128;

    private readonly Lock gate = new();
    private (int Pair, string Reason)? firstUnfitted;

    private DifferentialNetworks(ImmutableArray<string> terms, int pairs) =>
        Terms = [.. terms.Select(term => new TermTests(term, pairs))];

    public ImmutableArray<TermTests> Terms { get; }

    public int Tested { get; private set; }

    public int Singular { get; private set; }

    public int NotConverged { get; private set; }

    /// <summary>The first edge that the model could not be fitted to, and why.</summary>
    public (int Pair, string Reason)? FirstUnfitted => firstUnfitted;

    public static DifferentialNetworks Fit(LinearModel model, EdgeValues values, bool[] kept, ParallelOptions parallel)
    {
        var result = new DifferentialNetworks(model.Formula.Terms, values.Pairs);
        int size = Math.Clamp(ValuesPerBlock / values.Networks, 1, MostEdgesPerBlock);
        Parallel.For(
            0,
            ((values.Pairs - 1) / size) + 1,
            parallel,
            () => new double[size * values.Networks],
            (block, _, buffer) =>
            {
                int first = block * size, count = Math.Min(size, values.Pairs - first);
                result.FitBlock(model, values, first, kept.AsSpan(first, count), buffer, parallel.CancellationToken);
                return buffer;
            },
            _ => { });
        return result;
    }

    private void FitBlock(
        LinearModel model, EdgeValues values, int first, ReadOnlySpan<bool> kept, double[] buffer, CancellationToken cancellation)
    {
        if (!kept.Contains(true))
        {
            return;
        }

        for (int network = 0; network < values.Networks; network++)
        {
            values.Read(network, first, buffer.AsSpan(network * kept.Length, kept.Length));
        }

        var outcome = new double[model.Data.Rows];
        for (int edge = 0; edge < kept.Length; edge++)
        {
            if (kept[edge])
            {
                cancellation.ThrowIfCancellationRequested();
                for (int network = 0; network < values.Networks; network++)
                {
                    outcome[model.Rows[network]] = buffer[(network * kept.Length) + edge];
                }

                FitEdge(model, first + edge, outcome);
            }
        }
    }

    private void FitEdge(LinearModel model, int pair, double[] outcome)
    {
        if (!model.TryFit(outcome, out var fit, out string? reason))
        {
            lock (gate)
            {
                firstUnfitted = firstUnfitted?.Pair < pair ? firstUnfitted : (pair, reason);
            }

            return;
        }

        foreach (var term in Terms)
        {
            var test = fit.Test(term.Name);
            (term.F[pair], term.Df1[pair], term.Df2[pair], term.P[pair]) = (test.F, test.Df1, test.Df2, test.P);
        }

        lock (gate)
        {
            Tested++;
            Singular += fit.IsSingular ? 1 : 0;
            NotConverged += fit.Converged ? 0 : 1;
        }
    }
}

/// <summary>One term's test at each pair of regions. P is NaN where there is none.</summary>
public sealed class TermTests(string name, int pairs)
{
    public string Name => name;

    public double[] F { get; } = new double[pairs];

    public int[] Df1 { get; } = new int[pairs];

    public double[] Df2 { get; } = new double[pairs];

    public double[] P { get; } = [.. Enumerable.Repeat(double.NaN, pairs)];

    /// <summary>Over all pairs. It is worked out on first use, when every P is known.</summary>
    public double[] Q => field ??= FalseDiscovery.QValues(P);
}
