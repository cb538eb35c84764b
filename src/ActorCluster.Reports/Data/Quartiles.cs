namespace ActorCluster.Reports;

/// <summary>The finite values in order, with quartiles as R and NumPy interpolate them by default.</summary>
internal sealed class Quartiles
{
    public Quartiles(double[] values)
    {
        Sorted = Array.FindAll(values, double.IsFinite);
        Array.Sort(Sorted);
    }

    public double[] Sorted { get; }

    public double Lower => At(0.25);

    public double Median => At(0.5);

    public double Upper => At(0.75);

    /// <summary>Whether a value lies more than so many interquartile ranges outside the box.</summary>
    public bool IsBeyond(double value, double ranges) => Math.Max(Lower - value, value - Upper) > ranges * (Upper - Lower);

    public double At(double share)
    {
        double place = share * (Sorted.Length - 1);
        return Sorted.Length == 0 ? double.NaN : double.Lerp(Sorted[(int)place], Sorted[(int)Math.Ceiling(place)], place % 1);
    }
}
