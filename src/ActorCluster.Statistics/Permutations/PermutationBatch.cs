using System.Runtime.CompilerServices;

namespace ActorCluster.Statistics;

/// <summary>
/// Some arrangements of one family, worked out together. The design's axes are permuted rather than the outcomes, so the whole
/// batch is one matrix product with each block. Not for several threads.
/// </summary>
internal sealed class PermutationBatch
{
    private const int Width = TileProduct.TileWidth;
    private const int TilesAtOnce = 8;

    private readonly PermutationTest test;
    private readonly OutcomeFamily family;
    private readonly (int[] Sources, double[] Signs)[] arrangements;
    private readonly double[] strips;
    private readonly double[] sums;
    private readonly int[] reached;

    public PermutationBatch(PermutationTest test, OutcomeFamily family, long seed, int first, int count)
    {
        this.test = test;
        this.family = family;
        var (rows, moving, _, _) = test.Layout;
        arrangements = [.. Enumerable.Range(first, count).Select(number => test.Arrange(seed, number))];
        int columns = ((count * moving) + TileProduct.StripWidth - 1) / TileProduct.StripWidth * TileProduct.StripWidth;
        strips = new double[columns * rows];
        sums = new double[columns * Width * TilesAtOnce];
        reached = new int[family.CountsEach ? family.Size : 0];
        Heights = [.. arrangements.Select(_ => new double[family.Size])];
        foreach (var (index, (sources, signs)) in arrangements.Index())
        {
            foreach (var (axis, values) in test.Axes.Columns.Index())
            {
                for (int row = 0; row < rows; row++)
                {
                    strips[TileProduct.Place((index * moving) + axis, sources[row], rows)] = signs[row] * values[row];
                }
            }
        }
    }

    /// <summary>For each arrangement, the signed height at each place of the family.</summary>
    public double[][] Heights { get; }

    public int Bits { get; init; } = TileProduct.HardwareBits;

    public void Add(OutcomeBlock block, CancellationToken cancellation)
    {
        int[] places = [.. Enumerable.Range(0, block.Count).Select(block.PlaceOf)];
        for (int first = 0; first < places.Length; first += TilesAtOnce * Width)
        {
            cancellation.ThrowIfCancellationRequested();
            Multiply(block.Tiles[(first / Width * test.Layout.Length)..], places.AsSpan(first));
        }

        for (int refit = 0; refit < block.RefitCount; refit++)
        {
            cancellation.ThrowIfCancellationRequested();
            Refit(block, refit);
        }

        for (int index = 0; family.CountsEach && index < places.Length; index++)
        {
            double least = NullDistribution.ReachedFrom(block.HeightOf(index));
            reached[places[index]] = Heights.Count(heights => Math.Abs(heights[places[index]]) >= least);
        }
    }

    public NullDraws Finish(CancellationToken cancellation)
    {
        List<int> extents = [];
        List<double> scores = [];
        if (family.Regions > 0)
        {
            var tree = new ComponentTree(family.Regions);
            foreach (var heights in Heights)
            {
                cancellation.ThrowIfCancellationRequested();
                tree.Grow(heights);
                extents.Add(tree.LargestAbove(family.Threshold));
                scores.Add(tree.GreatestScore);
            }
        }

        return new NullDraws([.. Heights.Select(Greatest)], [.. extents], [.. scores], [.. reached]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Greatest(double[] heights)
    {
        double greatest = 0;
        foreach (double height in heights)
        {
            greatest = Math.Abs(height) > greatest ? Math.Abs(height) : greatest;
        }

        return greatest;
    }

    // Takes the first few tiles, and the places that go with them.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Multiply(ReadOnlySpan<double> tiles, ReadOnlySpan<int> places)
    {
        var layout = test.Layout;
        int length = layout.Length, count = Math.Min(TilesAtOnce, tiles.Length / length), columns = strips.Length / layout.Rows;
        TileProduct.Multiply(strips, tiles[..(count * length)], length, layout.Rows, sums, Bits);
        Span<double> lanes = stackalloc double[Width];
        for (int index = 0; index < Heights.Length; index++)
        {
            var heights = Heights[index];
            for (int tile = 0; tile < count; tile++)
            {
                var products = sums.AsSpan(((tile * columns) + (index * layout.Moving)) * Width);
                layout.Heights(tiles[(tile * length)..], products, lanes);
                for (int lane = 0; lane < Math.Min(Width, places.Length - (tile * Width)); lane++)
                {
                    heights[places[(tile * Width) + lane]] = lanes[lane];
                }
            }
        }
    }

    private void Refit(OutcomeBlock block, int refit)
    {
        var (place, from) = block.Refit(refit);
        var residuals = block.Residuals(refit);
        var parameters = block.Parameters(refit).ToArray();
        for (int index = 0; index < Heights.Length; index++)
        {
            if (Math.Abs(Heights[index][place]) < from)
            {
                continue;
            }

            // Adding the reduced model's fit back would change neither F nor the variances.
            var (sources, signs) = arrangements[index];
            var values = new double[sources.Length];
            for (int row = 0; row < values.Length; row++)
            {
                values[row] = signs[row] * residuals[sources[row]];
            }

            Heights[index][place] = test.Refit(values, parameters);
        }
    }
}
