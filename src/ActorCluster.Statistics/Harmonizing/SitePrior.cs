namespace ActorCluster.Statistics;

/// <summary>
/// One site's empirical Bayes step: a normal prior on its shifts and an inverse gamma prior on its variances, both matched to
/// their moments over all features, pull each feature's own estimates towards the rest.
/// </summary>
internal static class SitePrior
{
    private const double Settled = 1e-4;
    private const int MostSteps = 1000;

    /// <param name="shifts">The site's standardised mean of each feature.</param>
    /// <param name="variances">Its standardised variance of each.</param>
    /// <param name="size">Its number of rows.</param>
    public static (double[] Shifts, double[] Variances) Shrink(double[] shifts, double[] variances, int size)
    {
        var (centre, spread) = Moments(shifts);
        var (typical, scatter) = Moments(variances);
        double[] shrunkShifts = [.. shifts];
        double[] shrunkVariances = [.. variances];

        // The inverse gamma's shape and rate are multiplied by the scatter, so that they stay finite when it is 0.
        double shape = (2 * scatter) + (typical * typical);
        double rate = typical * (scatter + (typical * typical));
        double change = double.PositiveInfinity;
        for (int step = 0; step < MostSteps && change > Settled; step++)
        {
            change = 0;
            for (int i = 0; i < shifts.Length; i++)
            {
                double trust = spread * size / ((spread * size) + shrunkVariances[i]);
                double shift = (trust * shifts[i]) + ((1 - trust) * centre);
                double squares = ((size - 1) * variances[i]) + (size * (shifts[i] - shift) * (shifts[i] - shift));
                double variance = ((scatter * squares / 2) + rate) / ((scatter * ((size / 2.0) - 1)) + shape);

                // sva divides by the signed shift. Stopping where it stops gives its numbers.
                change = double.MaxNumber(change, Math.Abs(shift - shrunkShifts[i]) / shrunkShifts[i]);
                change = double.MaxNumber(change, Math.Abs(variance - shrunkVariances[i]) / shrunkVariances[i]);
                shrunkShifts[i] = shift;
                shrunkVariances[i] = variance;
            }
        }

        return (shrunkShifts, shrunkVariances);
    }

    private static (double Mean, double Variance) Moments(double[] values)
    {
        double mean = values.Average();
        return (mean, values.Sum(value => (value - mean) * (value - mean)) / (values.Length - 1));
    }
}
