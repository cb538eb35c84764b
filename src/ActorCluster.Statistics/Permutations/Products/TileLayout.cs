using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ActorCluster.Statistics;

/// <summary>
/// What a tile keeps of each outcome, and how its products become heights. An arrangement that leaves the covariance V alone
/// commutes with it, so a mixed model needs only the weights V⁻¹r in place of the residuals r, and a small triangle after.
/// </summary>
/// <remarks>
/// Holding the variances as observed would give the null thinner tails than the observed t has, and reject too often. So what an
/// arrangement explains is taken from the sum of squares of the term's own stratum, with its Satterthwaite degrees of freedom.
/// That is the refitted F for least squares and for balanced designs, and the observed F when nothing moves.
/// </remarks>
/// <param name="Rows">The rows of the design.</param>
/// <param name="Moving">The axes that move.</param>
/// <param name="Tested">How many of those are the term's.</param>
/// <param name="Whitened">Whether there is a triangle.</param>
internal sealed record TileLayout(int Rows, int Moving, int Tested, bool Whitened)
{
    /// <summary>Stands for the height of an outcome that an arrangement fits exactly. Its fourth power is still finite.</summary>
    public const double Highest = 1e30;

    private const int Width = TileProduct.TileWidth;

    /// <summary>The numbers in one tile.</summary>
    public int Length => (StratumRow + 2) * Width;

    /// <summary>Roughly how long one outcome takes in one permutation.</summary>
    public double Seconds => (1e-10 * Rows * Moving) + 8e-8;

    private int StratumRow => Rows + (Whitened ? Moving * (Moving + 1) / 2 : 0);

    /// <summary>Puts an outcome in one lane of a tile.</summary>
    public void Write(PreparedOutcome outcome, Span<double> tile, int lane)
    {
        int next = lane;
        foreach (var numbers in (double[][])[outcome.Weights, .. outcome.Whitener, [outcome.StratumSquares, outcome.Df / Tested]])
        {
            foreach (double number in numbers)
            {
                tile[next] = number;
                next += Width;
            }
        }
    }

    /// <summary>Writes the signed height of each lane, from one arrangement's products. Those are overwritten.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Heights(ReadOnlySpan<double> tile, Span<double> products, Span<double> heights)
    {
        for (int lane = 0; lane < Width; lane += Vector256<double>.Count)
        {
            Vector256<double> explained = default, tested = default, estimate = default;
            for (int axis = 0, entry = Rows; axis < Moving; axis++)
            {
                estimate = At(products, axis, lane);
                if (Whitened)
                {
                    for (int earlier = 0; earlier < axis; earlier++)
                    {
                        estimate -= At(tile, entry++, lane) * At(products, earlier, lane);
                    }

                    estimate /= At(tile, entry++, lane);
                    estimate.CopyTo(products[((axis * Width) + lane)..]);
                }

                explained += estimate * estimate;
                tested += axis < Moving - Tested ? default : estimate * estimate;
            }

            var rest = Vector256.Max(At(tile, StratumRow, lane) - explained, Vector256.Create(1 / (Highest * Highest)));
            var height = Vector256.Sqrt(tested * At(tile, StratumRow + 1, lane) / rest);
            (Tested == 1 ? Vector256.CopySign(height, estimate) : height).CopyTo(heights[lane..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> At(ReadOnlySpan<double> rows, int row, int lane) =>
        Vector256.Create(rows.Slice((row * Width) + lane, Vector256<double>.Count));
}
