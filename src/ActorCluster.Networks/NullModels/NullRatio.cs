namespace ActorCluster.Networks;

/// <summary>A null-normalised metric's plain parts on one graph. The bottom is 1 where there is one part.</summary>
internal readonly record struct Quotient(double Top, double Bottom)
{
    public static Quotient Of(double[] parts) => new(parts[0], parts.Length > 1 ? parts[1] : 1);
}

/// <summary>What some rewirings of one graph say of a null-normalised metric, which divides by the null's expectation.</summary>
internal sealed class NullRatio(int regions)
{
    // Welford's running means, and sums of products of the deviations from them.
    private double top;
    private double bottom;
    private double topSquares;
    private double bottomSquares;
    private double products;

    public Quotient Observed { get; set; }

    /// <summary>The rewirings so far.</summary>
    public int Count { get; private set; }

    /// <summary>
    /// The estimate of what the observed quotient is divided by. It is never 0: where no rewiring had a triangle, it is about
    /// what one triangle in one more would give. <see cref="NullSupport"/> knows where the expectation truly is 0.
    /// </summary>
    public double Divisor => top == 0
        ? 1 / (regions * (Count + 1.0) * bottom)
        : top / bottom * (1 + OfMeans(topSquares, top, top)) / (1 + OfMeans(products, top, bottom));

    /// <summary>
    /// The metric. One over a mean is too high by about the mean's relative variance, and an integral would keep that bias
    /// however many levels it drew. So the divisor has Beale's correction, which leaves only the square of it.
    /// </summary>
    public double Value => Observed.Top / Observed.Bottom / Divisor;

    /// <summary>The relative standard deviation that a single rewiring would leave in the value.</summary>
    public double Spread
    {
        get
        {
            double variance = top == 0
                ? 1
                : OfMeans(topSquares, top, top) + OfMeans(bottomSquares, bottom, bottom) - (2 * OfMeans(products, top, bottom));
            return Math.Sqrt(Math.Max(0, variance) * Count);
        }
    }

    public void Add(Quotient rewired)
    {
        Count++;
        double topStep = rewired.Top - top;
        double bottomStep = rewired.Bottom - bottom;
        top += topStep / Count;
        bottom += bottomStep / Count;
        topSquares += topStep * (rewired.Top - top);
        bottomSquares += bottomStep * (rewired.Bottom - bottom);
        products += topStep * (rewired.Bottom - bottom);
    }

    // The covariance of two means, relative to their product.
    private double OfMeans(double sum, double first, double second) => sum / ((Count - 1.0) * Count * first * second);
}
