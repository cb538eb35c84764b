namespace ActorCluster.Networks;

/// <summary>
/// Log and exp from plain arithmetic. The system's own differ between machines in the last bit; results must not.
/// </summary>
internal static class PortableMath
{
    // ln 2 in two parts, the first so short that its product with any exponent is exact.
    private const double Ln2High = 0.693359375;
    private const double Ln2Low = -2.1219444005469058e-4;

    /// <summary>The natural logarithm of a finite number that is not negative.</summary>
    public static double Log(double x)
    {
        if (x == 0)
        {
            return double.NegativeInfinity;
        }

        // With m within a factor √2 of 1, ln m = 2 atanh((m − 1)/(m + 1)).
        int exponent = Math.ILogB(x * 1.4142135623730951);
        double m = Math.ScaleB(x, -exponent);
        double s = (m - 1) / (m + 1);
        double series = 0;
        for (int odd = 21; odd > 0; odd -= 2)
        {
            series = (series * (s * s)) + (1.0 / odd);
        }

        return (exponent * Ln2High) + ((exponent * Ln2Low) + (2 * s * series));
    }

    /// <summary>e to a power below 709.</summary>
    public static double Exp(double x)
    {
        if (x < -746)
        {
            return 0;
        }

        double exponent = Math.Round(x / (Ln2High + Ln2Low));
        double rest = x - (exponent * Ln2High) - (exponent * Ln2Low);
        double series = 1;
        for (int order = 13; order > 0; order--)
        {
            series = 1 + (series * (rest / order));
        }

        return Math.ScaleB(series, (int)exponent);
    }
}
