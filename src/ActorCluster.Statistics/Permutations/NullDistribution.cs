namespace ActorCluster.Statistics;

/// <summary>
/// Turns observed statistics into p values: (1 + the permutations that were as large) / (1 + all), under whichever of the two
/// nulls makes that larger.
/// </summary>
/// <param name="draws">All of a family's permutations.</param>
public sealed class NullDistribution(NullDraws draws)
{
    // An arrangement that ties with the observed one must count, though its products and its search round otherwise.
    private const double Tie = 1e-4;

    private readonly NullDistribution? flipped = draws.Flipped is null ? null : new(draws.Flipped);
    private readonly double[] maxima = [.. draws.Maxima.Order()];
    private readonly double[] extents = [.. draws.Extents.Order().Select(extent => (double)extent)];
    private readonly double[] scores = [.. draws.Scores.Order()];

    /// <summary>The number of permutations.</summary>
    public int Permutations => maxima.Length;

    /// <summary>The least t that counts as reaching an observed one.</summary>
    internal static double ReachedFrom(double t) => Math.Sqrt(Math.Max(0, (t * t * (1 - Tie)) - 1e-8));

    /// <summary>An outcome's own p value, if <see cref="OutcomeFamily.CountsEach"/>.</summary>
    public double P(int place) => Math.Max(Share(draws.Reached[place]), flipped?.P(place) ?? 0);

    /// <summary>The family-wise p value of a t, or of a √F.</summary>
    public double FamilyP(double t) => Math.Max(Share(maxima, ReachedFrom(t)), flipped?.FamilyP(t) ?? 0);

    /// <summary>The family-wise p value of a whole component of this many edges.</summary>
    public double ComponentP(int edges) => Math.Max(Share(extents, edges), flipped?.ComponentP(edges) ?? 0);

    /// <summary>The family-wise p value of an edge's TFNBS score, which grows as the square of F.</summary>
    public double ScoreP(double score) => Math.Max(Share(scores, score * (1 - (2 * Tie))), flipped?.ScoreP(score) ?? 0);

    private double Share(double[] sorted, double least)
    {
        int low = 0, high = sorted.Length;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = sorted[middle] < least ? (middle + 1, high) : (low, middle);
        }

        return Share(sorted.Length - low);
    }

    private double Share(int count) => (count + 1.0) / (Permutations + 1.0);
}
