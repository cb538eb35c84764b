namespace ActorCluster.Studies;

/// <summary>Welford's running mean and spread, over the values that are finite.</summary>
public sealed class Average
{
    private double mean;
    private double squares;

    public int Count { get; private set; }

    public double Mean => Count > 0 ? mean : double.NaN;

    public double Sd => Count > 1 ? Math.Sqrt(squares / (Count - 1)) : double.NaN;

    public double Se => Sd / Math.Sqrt(Count);

    public static Average Of(double[] values)
    {
        var average = new Average();
        foreach (double value in values)
        {
            average.Add(value);
        }

        return average;
    }

    public void Add(double value)
    {
        if (double.IsFinite(value))
        {
            double step = value - mean;
            mean += step / ++Count;
            squares += step * (value - mean);
        }
    }
}
