using ActorCluster.Networks;
using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>What an edge analysis found. Its arrays have a place for each of <see cref="PairsOf"/>.</summary>
public sealed record EdgeFindings
{
    public required Study Study { get; init; }

    public required ModelOptions Options { get; init; }

    /// <summary>The term of interest.</summary>
    public required string Term { get; init; }

    /// <summary>What an edge's value is, in words for a header, such as "Fisher z".</summary>
    public required string Scale { get; init; }

    /// <summary>The number of networks that the model was fitted to.</summary>
    public required int Networks { get; init; }

    public required int EdgesTested { get; init; }

    /// <summary>One for each fixed term.</summary>
    public required ImmutableArray<TermTests> Terms { get; init; }

    /// <summary>What the term's estimate is, such as "autism less control". Null if it has several degrees of freedom.</summary>
    public string? EffectMeaning { get; init; }

    /// <summary>Null without permutations.</summary>
    public PermutedEdges? Permuted { get; init; }

    /// <summary>Every term's test of each pair of systems' mean edge value. Empty without systems.</summary>
    public ImmutableArray<TestRow> SystemTests { get; init; } = [];

    /// <summary>Null without a column of motion, and from sums.</summary>
    public MotionCheck? Motion { get; init; }

    /// <summary>One for each level of the term of interest.</summary>
    public required ImmutableArray<EdgeLevel> Levels { get; init; }

    /// <summary>Those of the analysis, without the study's.</summary>
    public required ImmutableArray<Remark> Remarks { get; init; }

    /// <summary>The model's own checks of its design.</summary>
    public required ImmutableArray<string> Warnings { get; init; }

    /// <summary>Null for any term but that of interest, and for an edge that was not permuted.</summary>
    public PermutedEdge? PermutedAt(TermTests term, int pair) => term.Name == Term ? Permuted?[pair] : null;

    /// <summary>The pairs of regions, row by row, each with its place in an upper triangle.</summary>
    public static IEnumerable<(int Pair, int A, int B)> PairsOf(int regions)
    {
        for (int a = 0, pair = 0; a < regions; a++)
        {
            for (int b = a + 1; b < regions; b++)
            {
                yield return (pair++, a, b);
            }
        }
    }
}

/// <summary>A level of the term of interest.</summary>
public sealed record EdgeLevel(string Name, int Networks, MeanNetwork Mean);

/// <summary>One term's test at each pair of regions, in columns, since edges can be millions. Df1 is 0 without one.</summary>
public sealed class TermTests(string name, int pairs)
{
    private readonly double[] cautiousP = [.. Enumerable.Repeat(double.NaN, pairs)];

    public string Name => name;

    public double[] F { get; } = new double[pairs];

    public int[] Df1 { get; } = new int[pairs];

    public double[] Df2 { get; } = new double[pairs];

    public double[] P { get; } = new double[pairs];

    /// <summary>NaN where there is none.</summary>
    public double[] PRobust { get; } = new double[pairs];

    public double[] DfRobust { get; } = new double[pairs];

    /// <summary>Null where the term has several degrees of freedom, or no test.</summary>
    public Effect?[] Effects { get; } = new Effect?[pairs];

    /// <summary>Of the larger p, over all pairs. It is worked out on first use, when every p is known.</summary>
    public double[] Q => field ??= FalseDiscovery.QValues(cautiousP);

    /// <summary>Each pair's t, or √F where it has none.</summary>
    public double[] TValues() => [.. F.Select((f, pair) => Effects[pair]?.T ?? Math.Sqrt(f))];

    internal void Put(int pair, TestRow test)
    {
        F[pair] = test.F;
        Df1[pair] = (int)test.Df1;
        Df2[pair] = test.Df2;
        P[pair] = test.P;
        PRobust[pair] = test.PRobust;
        DfRobust[pair] = test.DfRobust;
        cautiousP[pair] = test.CautiousP;
        Effects[pair] = test.Effect;
    }
}
