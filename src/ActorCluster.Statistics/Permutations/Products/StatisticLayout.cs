using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ActorCluster.Statistics;

/// <summary>
/// How one null's products become t or √F. For each outcome a tile holds what the untouched part adds to each product, the
/// triangle of <see cref="MovingAxes.Whitener"/>, the sum of squares of the term's stratum, and its degrees of freedom per
/// contrast.
/// </summary>
/// <remarks>
/// Holding the variances as observed would give the null thinner tails than the observed t has, and reject too often. So what an
/// arrangement explains is taken from the sum of squares of the term's own stratum, with its Satterthwaite degrees of freedom.
/// That is the refitted F for least squares and for balanced designs, and the observed F when nothing moves.
/// </remarks>
/// <param name="Moving">The axes that move.</param>
/// <param name="Tested">How many of those are the term's.</param>
/// <param name="Shifted">Whether there is an untouched part.</param>
/// <param name="Whitened">Whether there is a triangle.</param>
internal sealed record StatisticLayout(int Moving, int Tested, bool Shifted, bool Whitened)
{
    /// <summary>Stands for the t of an outcome that an arrangement fits exactly. Its fourth power is still finite.</summary>
    public const double Highest = 1e30;

    private const int Width = TileProduct.TileWidth;

    /// <summary>How many numbers each outcome has.</summary>
    public int Numbers { get; } = (Shifted ? Moving : 0) + (Whitened ? Moving * (Moving + 1) / 2 : 0) + 2;

    /// <summary>Writes the signed t of each lane, from one arrangement's products.</summary>
    /// <param name="numbers">This null's part of a tile.</param>
    /// <param name="products">Those of each moving axis with the tile.</param>
    /// <param name="estimates">Room for one vector for each moving axis.</param>
    /// <param name="tValues">Room for the result.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void TValues(
        ReadOnlySpan<double> numbers, ReadOnlySpan<float> products, Span<Vector256<double>> estimates, Span<double> tValues)
    {
        for (int lane = 0; lane < Width; lane += Vector256<double>.Count)
        {
            Vector256<double> explained = default, tested = default, estimate = default;
            for (int axis = 0, entry = Shifted ? Moving : 0; axis < Moving; axis++)
            {
                estimate = Vector256.WidenLower(Vector128.Create(products.Slice((axis * Width) + lane, 4)).ToVector256());
                estimate += Shifted ? At(numbers, axis, lane) : default;
                if (Whitened)
                {
                    for (int earlier = 0; earlier < axis; earlier++)
                    {
                        estimate -= At(numbers, entry++, lane) * estimates[earlier];
                    }

                    estimate /= At(numbers, entry++, lane);
                    estimates[axis] = estimate;
                }

                explained += estimate * estimate;
                tested += axis < Moving - Tested ? default : estimate * estimate;
            }

            var rest = Vector256.Max(At(numbers, Numbers - 2, lane) - explained, Vector256.Create(1 / (Highest * Highest)));
            var t = Vector256.Sqrt(tested * At(numbers, Numbers - 1, lane) / rest);
            (Tested == 1 ? Vector256.CopySign(t, estimate) : t).CopyTo(tValues[lane..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> At(ReadOnlySpan<double> rows, int row, int lane) =>
        Vector256.Create(rows.Slice((row * Width) + lane, Vector256<double>.Count));
}
