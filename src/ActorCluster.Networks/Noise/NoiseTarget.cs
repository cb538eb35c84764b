using System.Globalization;

namespace ActorCluster.Networks;

/// <summary>What a set of scans is brought to. Its text holds all of it, so the parts of one study agree on that name.</summary>
internal readonly record struct NoiseTarget(int Length, double Index, double MeanCorrelation)
{
    public static NoiseTarget Parse(string text)
    {
        double[] numbers = Array.ConvertAll(text.Split(':'), part => double.Parse(part, CultureInfo.InvariantCulture));
        return new NoiseTarget((int)numbers[0], numbers[1], numbers[2]);
    }

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Length}:{Index}:{MeanCorrelation}");
}
