using System.Runtime.InteropServices;

namespace ActorCluster.Statistics;

/// <summary>
/// Some outcomes of a family, ready to be permuted. A family of any size is read one block at a time, and a block is plain
/// bytes that can be stored or sent. <see cref="PermutationTest.Prepare"/> makes one, and <see cref="PermutationTest.Open"/>
/// reads it back.
/// </summary>
public sealed class OutcomeBlock
{
    // In doubles: the counts of outcomes and of refits; each outcome's place; each one's t; the tiles; the refits.
    // A refit is the outcome's index, for each null the t from which it is fitted again, its residuals and its variances.
    private const int Header = 2;

    private readonly TileLayout layout;
    private readonly int refitLength;

    internal OutcomeBlock(byte[] bytes, TileLayout layout, int parameters)
    {
        Bytes = bytes;
        this.layout = layout;
        refitLength = RefitHeader(layout) + layout.Rows + parameters;
        if (Numbers is not [>= 0 and var count, >= 0 and var refits, ..] || count > Numbers.Length || refits > count
            || Length((int)count, (int)refits, layout, refitLength) * sizeof(double) != bytes.Length)
        {
            throw new InvalidDataException("A block of outcomes does not belong to its permutation test.");
        }
    }

    /// <summary>The block, as it is stored.</summary>
    public ReadOnlyMemory<byte> Bytes { get; }

    /// <summary>
    /// Each outcome that can be tested, with its t, or √F for a term of several degrees of freedom. One that is constant, fitted
    /// exactly or incomplete is not in the family.
    /// </summary>
    public IEnumerable<(int Place, double T)> Observed =>
        Enumerable.Range(0, Count).Select(index => (PlaceOf(index), TOf(index)));

    /// <summary>Roughly how long one permutation of it takes, for cutting work. It depends on the block alone.</summary>
    public double Seconds => (Count * layout.Seconds)
        + Enumerable.Range(0, RefitCount).Sum(index => RefitsOf(index) * RefitSeconds);

    internal int Count => (int)Numbers[0];

    internal int RefitCount => (int)Numbers[1];

    internal ReadOnlySpan<double> Tiles => Numbers.Slice(Header + (2 * Count), TilesFor(Count) * layout.Length);

    private ReadOnlySpan<double> Numbers => MemoryMarshal.Cast<byte, double>(Bytes.Span);

    private double RefitSeconds
    {
        get
        {
            int parameters = refitLength - RefitHeader(layout) - layout.Rows;
            return (parameters * parameters * (5e-6 + (2e-8 * layout.Rows))) + (2e-8 * layout.Rows);
        }
    }

    /// <param name="outcomes">Each with its place, and each null's t from which it is fitted again, or infinity.</param>
    /// <param name="layout">The test's layout.</param>
    /// <param name="parameters">The number of variance parameters.</param>
    internal static OutcomeBlock Of(
        List<(int Place, PreparedOutcome Outcome, double[] RefitFrom)> outcomes, TileLayout layout, int parameters)
    {
        int count = outcomes.Count, refits = outcomes.Count(each => each.RefitFrom.Any(double.IsFinite));
        int refitLength = RefitHeader(layout) + layout.Rows + parameters;
        var bytes = new byte[Length(count, refits, layout, refitLength) * sizeof(double)];
        var numbers = MemoryMarshal.Cast<byte, double>(bytes.AsSpan());
        numbers[0] = count;
        numbers[1] = refits;
        var tiles = numbers[(Header + (2 * count))..];
        var rest = numbers[^(refits * refitLength)..];
        foreach (var (index, (place, outcome, from)) in outcomes.Index())
        {
            numbers[Header + index] = place;
            numbers[Header + count + index] = outcome.T;
            layout.Write(outcome, tiles[(index / TileProduct.TileWidth * layout.Length)..], index % TileProduct.TileWidth);
            if (from.Any(double.IsFinite))
            {
                ((double[])[index, .. from, .. outcome.Residuals, .. outcome.Parameters]).CopyTo(rest);
                rest = rest[refitLength..];
            }
        }

        return new OutcomeBlock(bytes, layout, parameters);
    }

    internal int PlaceOf(int index) => (int)Numbers[Header + index];

    internal double TOf(int index) => Numbers[Header + Count + index];

    internal (int Place, double From) Refit(int refit, int whichNull) =>
        (PlaceOf((int)RefitNumbers(refit)[0]), RefitNumbers(refit)[1 + whichNull]);

    internal ReadOnlySpan<double> Residuals(int refit) => RefitNumbers(refit).Slice(RefitHeader(layout), layout.Rows);

    internal ReadOnlySpan<double> Parameters(int refit) => RefitNumbers(refit)[(RefitHeader(layout) + layout.Rows)..];

    // About 6% of arrangements come out tall enough.
    private double RefitsOf(int refit) =>
        Enumerable.Range(0, layout.Nulls.Length).Sum(whichNull => Refit(refit, whichNull).From > 0 ? 0.06 : 1);

    private static int RefitHeader(TileLayout layout) => 1 + layout.Nulls.Length;

    private static int TilesFor(int count) => (count + TileProduct.TileWidth - 1) / TileProduct.TileWidth;

    private static long Length(int count, int refits, TileLayout layout, int refitLength) =>
        Header + (2L * count) + ((long)TilesFor(count) * layout.Length) + ((long)refits * refitLength);

    private ReadOnlySpan<double> RefitNumbers(int refit) => Numbers[^((RefitCount - refit) * refitLength)..][..refitLength];
}
