using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>One model fitted to every edge. Each edge has its own place, so the threads' order changes nothing.</summary>
internal sealed class DifferentialNetworks
{
    private const int ValuesPerBlock = 1 << 19;
    private const int MostEdgesPerBlock = 128;

    private readonly Lock gate = new();
    private (int Pair, string Reason)? firstUnfitted;

    public DifferentialNetworks(ImmutableArray<string> terms, int pairs) =>
        Terms = [.. terms.Select(term => new TermTests(term, pairs))];

    public ImmutableArray<TermTests> Terms { get; }

    public int Tested { get; private set; }

    public int Singular { get; private set; }

    public int NotConverged { get; private set; }

    /// <summary>The first edge that the model could not be fitted to, and why.</summary>
    public (int Pair, string Reason)? FirstUnfitted => firstUnfitted;

    /// <param name="family">Takes each block too, if the edges are to be permuted.</param>
    public static DifferentialNetworks Fit(
        LinearModel model, EdgeValues values, bool[] kept, PermutedFamily? family, ParallelOptions parallel,
        StageListener progress)
    {
        var result = new DifferentialNetworks(model.Formula.Terms, values.Pairs);
        int size = family?.Test.BlockSize ?? Math.Clamp(ValuesPerBlock / values.Networks, 1, MostEdgesPerBlock);
        int done = 0;
        Parallel.For(0, ((values.Pairs - 1) / size) + 1, parallel, block =>
        {
            int first = block * size, count = Math.Min(size, values.Pairs - first);
            var columns = values.Columns(model, first, kept.AsSpan(first, count));
            foreach (var (pair, outcome) in columns)
            {
                parallel.CancellationToken.ThrowIfCancellationRequested();
                model.TryFit(outcome, out var fit, out string? reason);
                result.Put(pair, fit, reason);
            }

            family?.Add(columns, refit: false);
            progress("fitting", Interlocked.Add(ref done, count), values.Pairs, "edges");
        });
        return result;
    }

    /// <summary>Enters one edge's fit, or the reason why it has none. Safe for many threads.</summary>
    public void Put(int pair, ModelFit? fit, string? reason)
    {
        if (fit is null)
        {
            lock (gate)
            {
                firstUnfitted = firstUnfitted?.Pair < pair ? firstUnfitted : (pair, reason!);
            }

            return;
        }

        foreach (var term in Terms)
        {
            term.Put(pair, fit.Test(term.Name));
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

    /// <summary>Null where the term has several degrees of freedom, or no test.</summary>
    public Effect?[] Effects { get; } = new Effect?[pairs];

    /// <summary>Over all pairs. It is worked out on first use, when every P is known.</summary>
    public double[] Q => field ??= FalseDiscovery.QValues(P);

    /// <summary>Each pair's t, or √F where it has none.</summary>
    public double[] Heights() => [.. F.Select((f, pair) => Effects[pair]?.T ?? Math.Sqrt(f))];

    public void Put(int pair, TermTest test)
    {
        (F[pair], Df1[pair], Df2[pair], P[pair]) = (test.F, test.Df1, test.Df2, test.P);
        Effects[pair] = Effect.Of(test);
    }
}
