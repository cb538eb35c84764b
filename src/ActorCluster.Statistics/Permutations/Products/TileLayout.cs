using System.Runtime.InteropServices;

namespace ActorCluster.Statistics;

/// <summary>
/// What a tile keeps of each outcome: its weights in single precision, which both nulls multiply, and then each null's
/// <see cref="StatisticLayout"/>. An arrangement that leaves the covariance V alone commutes with it, so a mixed model needs only
/// the weights V⁻¹r in place of the residuals r, and a small triangle after.
/// </summary>
/// <param name="Rows">The rows of the design.</param>
/// <param name="Nulls">One for each null.</param>
internal sealed record TileLayout(int Rows, ImmutableArray<StatisticLayout> Nulls)
{
    private const int Width = TileProduct.TileWidth;

    /// <summary>The length of one tile, in doubles.</summary>
    public int Length => StartOf(Nulls.Length);

    /// <summary>The axes that move, in all nulls together.</summary>
    public int Moving => Nulls.Sum(each => each.Moving);

    /// <summary>Roughly how long one outcome takes in one permutation.</summary>
    public double Seconds => (5e-11 * Rows * Moving) + (4e-8 * Nulls.Length);

    /// <summary>Where a null's numbers start in a tile.</summary>
    public int StartOf(int index) => (Rows * Width / 2) + (Width * Nulls.Take(index).Sum(each => each.Numbers));

    /// <summary>Puts an outcome in one lane of a tile.</summary>
    public void Write(PreparedOutcome outcome, Span<double> tile, int lane)
    {
        var weights = MemoryMarshal.Cast<double, float>(tile);
        for (int row = 0; row < Rows; row++)
        {
            weights[(row * Width) + lane] = (float)outcome.Weights[row];
        }

        int start = StartOf(0) + lane;
        foreach (var (index, number) in outcome.Statistics.SelectMany(numbers => numbers).Index())
        {
            tile[start + (index * Width)] = number;
        }
    }
}
