using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ActorCluster.Statistics;

/// <summary>
/// Sums the products of many columns with many outcomes. A <i>tile</i> holds 32 outcomes and a <i>strip</i> 6 columns, both row
/// by row, so that twelve registers of sums are fed by eight loads. A few rows are taken at a time, which keeps the tile in the
/// first cache and the strips in the second. Each sum has a lane to itself and takes its rows in order, so no width of register
/// and no size of block changes a bit. Single precision doubles the speed, and leaves a t right to six digits.
/// </summary>
internal static class TileProduct
{
    public const int TileWidth = 32;
    public const int StripWidth = 6;
    private const int RowsAtOnce = 128;

    /// <summary>The widest register that this processor runs well.</summary>
    public static int HardwareBits => Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128;

    /// <summary>Where a column's value in a row lies among the strips.</summary>
    public static int Place(int column, int row, int rows) =>
        (((column / StripWidth * rows) + row) * StripWidth) + (column % StripWidth);

    /// <summary>Writes the sums tile by tile, and within a tile column by column.</summary>
    /// <param name="strips">The columns, laid out by <see cref="Place"/>.</param>
    /// <param name="tiles">Whole tiles, each of which starts with its rows.</param>
    /// <param name="tileLength">The numbers in one tile.</param>
    /// <param name="rows">The rows of each column and outcome.</param>
    /// <param name="sums">Room for the result.</param>
    /// <param name="bits">The width of the registers.</param>
    public static void Multiply(
        ReadOnlySpan<float> strips, ReadOnlySpan<float> tiles, int tileLength, int rows, Span<float> sums, int bits)
    {
        int columns = strips.Length / rows, count = tiles.Length / tileLength;
        sums[..(count * columns * TileWidth)].Clear();
        for (int first = 0; first < rows; first += RowsAtOnce)
        {
            int length = Math.Min(RowsAtOnce, rows - first);
            for (int tile = 0; tile < count; tile++)
            {
                var outcomes = tiles.Slice((tile * tileLength) + (first * TileWidth), length * TileWidth);
                for (int column = 0; column < columns; column += StripWidth)
                {
                    var strip = strips.Slice(Place(column, first, rows), length * StripWidth);
                    var target = sums.Slice(((tile * columns) + column) * TileWidth, StripWidth * TileWidth);
                    Add(strip, outcomes, target, bits);
                }
            }
        }
    }

    private static void Add(ReadOnlySpan<float> strip, ReadOnlySpan<float> tile, Span<float> sums, int bits)
    {
        switch (bits)
        {
            case 512:
                Add<Lanes512>(strip, tile, sums);
                break;
            case 256:
                Add<Lanes256>(strip, tile, sums);
                break;
            default:
                Add<Lanes128>(strip, tile, sums);
                break;
        }
    }

    // The caller's slices have checked every address that this reads.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Add<T>(ReadOnlySpan<float> strip, ReadOnlySpan<float> tile, Span<float> sums)
        where T : unmanaged, ILanes<T>
    {
        int stride = TileWidth * sizeof(float) / Unsafe.SizeOf<T>(), rows = strip.Length / StripWidth;
        var all = MemoryMarshal.Cast<float, T>(sums);
        for (int part = 0; part < stride; part += 2)
        {
            var s = all[part..];
            T a0 = s[0], a1 = s[stride], a2 = s[2 * stride], a3 = s[3 * stride], a4 = s[4 * stride], a5 = s[5 * stride];
            var t = s[1..];
            T b0 = t[0], b1 = t[stride], b2 = t[2 * stride], b3 = t[3 * stride], b4 = t[4 * stride], b5 = t[5 * stride];
            ref T outcomes = ref MemoryMarshal.GetReference(MemoryMarshal.Cast<float, T>(tile)[part..]);
            ref float weights = ref MemoryMarshal.GetReference(strip);
            for (nint row = 0; row < rows; row++)
            {
                T a = Unsafe.Add(ref outcomes, row * stride), b = Unsafe.Add(ref outcomes, (row * stride) + 1);
                ref float weight = ref Unsafe.Add(ref weights, row * StripWidth);
                Step(weight, a, b, ref a0, ref b0);
                Step(Unsafe.Add(ref weight, 1), a, b, ref a1, ref b1);
                Step(Unsafe.Add(ref weight, 2), a, b, ref a2, ref b2);
                Step(Unsafe.Add(ref weight, 3), a, b, ref a3, ref b3);
                Step(Unsafe.Add(ref weight, 4), a, b, ref a4, ref b4);
                Step(Unsafe.Add(ref weight, 5), a, b, ref a5, ref b5);
            }

            (s[0], s[stride], s[2 * stride], s[3 * stride], s[4 * stride], s[5 * stride]) = (a0, a1, a2, a3, a4, a5);
            (t[0], t[stride], t[2 * stride], t[3 * stride], t[4 * stride], t[5 * stride]) = (b0, b1, b2, b3, b4, b5);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Step<T>(float weight, T a, T b, ref T sumA, ref T sumB)
        where T : unmanaged, ILanes<T>
    {
        var repeated = T.Repeat(weight);
        sumA = T.MultiplyAdd(repeated, a, sumA);
        sumB = T.MultiplyAdd(repeated, b, sumB);
    }
}
