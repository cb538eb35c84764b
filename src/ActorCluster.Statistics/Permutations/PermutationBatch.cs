using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ActorCluster.Statistics;

/// <summary>
/// Some arrangements of one family under one null, worked out together. The design's axes are permuted rather than the outcomes,
/// so the whole batch is one matrix product with each block. Not for several threads.
/// </summary>
internal sealed class PermutationBatch
{
    private const int Width = TileProduct.TileWidth;
    private const int TilesAtOnce = 4;

    private readonly PermutationTest test;
    private readonly OutcomeFamily family;
    private readonly int whichNull;
    private readonly Arrangement[] arrangements;
    private readonly float[] strips;
    private readonly float[] sums;
    private readonly int[] reached;

    public PermutationBatch(PermutationTest test, int whichNull, OutcomeFamily family, long seed, int first, int count)
    {
        this.test = test;
        this.family = family;
        this.whichNull = whichNull;
        int rows = test.Layout.Rows, moving = test.Layout.Nulls[whichNull].Moving;
        arrangements = [.. Enumerable.Range(first, count).Select(number => test.Arrange(whichNull, seed, number))];
        int columns = ((count * moving) + TileProduct.StripWidth - 1) / TileProduct.StripWidth * TileProduct.StripWidth;
        strips = new float[columns * rows];
        sums = new float[columns * Width * TilesAtOnce];
        reached = new int[family.CountsEach ? family.Size : 0];
        TValues = [.. arrangements.Select(_ => new double[family.Size])];
        foreach (var (index, (sources, signs)) in arrangements.Index())
        {
            foreach (var (axis, values) in test.Axes[whichNull].Columns.Index())
            {
                for (int row = 0; row < rows; row++)
                {
                    strips[TileProduct.Place((index * moving) + axis, sources[row], rows)] = (float)(signs[row] * values[row]);
                }
            }
        }
    }

    /// <summary>For each arrangement, the signed t at each place of the family.</summary>
    public double[][] TValues { get; }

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
            double least = NullDistribution.ReachedFrom(block.TOf(index));
            reached[places[index]] = TValues.Count(tValues => Math.Abs(tValues[places[index]]) >= least);
        }
    }

    /// <summary>Keeps the maxima. A family of edges needs a tree for its regions.</summary>
    public NullDraws Finish(ComponentTree? tree, CancellationToken cancellation)
    {
        List<int> extents = [];
        List<double> scores = [];
        if (tree is not null)
        {
            foreach (var tValues in TValues)
            {
                cancellation.ThrowIfCancellationRequested();
                tree.Grow(tValues);
                extents.Add(tree.LargestAbove(family.Threshold));
                scores.Add(tree.GreatestScore);
            }
        }

        return new NullDraws([.. TValues.Select(Greatest)], [.. extents], [.. scores], [.. reached]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Greatest(double[] tValues)
    {
        double greatest = 0;
        foreach (double t in tValues)
        {
            greatest = Math.Abs(t) > greatest ? Math.Abs(t) : greatest;
        }

        return greatest;
    }

    // Takes the first few tiles, and the places that go with them.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Multiply(ReadOnlySpan<double> tiles, ReadOnlySpan<int> places)
    {
        var layout = test.Layout;
        int length = layout.Length, count = Math.Min(TilesAtOnce, tiles.Length / length), columns = strips.Length / layout.Rows;
        var weights = MemoryMarshal.Cast<double, float>(tiles[..(count * length)]);
        TileProduct.Multiply(strips, weights, 2 * length, layout.Rows, sums, Bits);
        var (statistic, start) = (layout.Nulls[whichNull], layout.StartOf(whichNull));
        var estimates = new Vector256<double>[statistic.Moving];
        Span<double> lanes = stackalloc double[Width];
        for (int index = 0; index < TValues.Length; index++)
        {
            var tValues = TValues[index];
            for (int tile = 0; tile < count; tile++)
            {
                var products = sums.AsSpan(((tile * columns) + (index * statistic.Moving)) * Width);
                statistic.TValues(tiles[((tile * length) + start)..], products, estimates, lanes);
                for (int lane = 0; lane < Math.Min(Width, places.Length - (tile * Width)); lane++)
                {
                    tValues[places[(tile * Width) + lane]] = lanes[lane];
                }
            }
        }
    }

    private void Refit(OutcomeBlock block, int refit)
    {
        var (place, from) = block.Refit(refit, whichNull);
        var residuals = block.Residuals(refit);
        var parameters = block.Parameters(refit).ToArray();
        var untouched = test.Nulls[whichNull].Untouched(residuals);
        for (int index = 0; index < TValues.Length; index++)
        {
            if (Math.Abs(TValues[index][place]) < from)
            {
                continue;
            }

            // Adding the reduced model's fit back would change neither F nor the variances.
            TValues[index][place] = test.Refit(arrangements[index].Apply(residuals, untouched), parameters);
        }
    }
}
