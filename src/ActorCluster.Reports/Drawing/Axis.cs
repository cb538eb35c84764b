namespace ActorCluster.Reports;

internal sealed record Tick(double Value, string Text);

/// <summary>A labelled, linear axis. It runs backwards if <paramref name="From"/> exceeds <paramref name="To"/>.</summary>
internal sealed record Axis(string Label, double From, double To, List<Tick> Ticks, bool IsNamed = false)
{
    /// <summary>The named axis of the panel below. This one takes as much room, so that the two plots line up.</summary>
    public Axis? Above { get; init; }

    /// <summary>Holds all the finite values, with a margin.</summary>
    public static Axis Around(string label, IEnumerable<double> values)
    {
        var (low, high) = Extent(values);
        double size = Math.Max(Math.Abs(low), Math.Abs(high));
        double margin = high - low > size * 1e-10 ? (high - low) * 0.06 : size > 0 ? size * 0.05 : 1;
        return Between(label, low - margin, high + margin);
    }

    public static Axis Between(string label, double from, double to, double leastStep = 0)
    {
        double low = Math.Min(from, to), high = Math.Max(from, to);
        double rough = Math.Max((high - low) / 7, leastStep);
        int power = (int)Math.Floor(Math.Log10(rough));
        double digit = rough / Math.Pow(10, power);
        (digit, power) = digit <= 1 ? (1, power) : digit <= 2 ? (2, power) : digit <= 5 ? (5, power) : (1, power + 1);
        double step = digit * Math.Pow(10, power), first = Math.Ceiling((low / step) - 1e-9);
        int magnitude = (int)Math.Floor(Math.Log10(Math.Max(Math.Abs(low), Math.Abs(high))));
        bool isPlain = magnitude is > -5 and < 6;
        string format = isPlain ? $"F{Math.Max(0, -power)}" : $"0.{new string('0', Math.Max(0, magnitude - power))}e-0";
        List<Tick> ticks = [];
        for (int index = 0; index < 10 && (first + index) * step <= high + (step * 1e-9); index++)
        {
            double value = (first + index) * step;
            ticks.Add(new Tick(value, value == 0 ? "0" : Wording.Number(value, format).Replace('-', '−')));
        }

        return new Axis(label, from, to, ticks);
    }

    /// <summary>The names stand at 0, 1, 2, … from the left or, going down, from the top.</summary>
    public static Axis Named(string label, IEnumerable<string> names, bool down = false)
    {
        List<Tick> ticks = [.. names.Select((name, index) => new Tick(index, name))];
        double end = ticks.Count - 0.5;
        return new Axis(label, down ? end : -0.5, down ? -0.5 : end, ticks, IsNamed: true);
    }

    /// <summary>The least and the greatest finite value, or zeros if there is none.</summary>
    public static (double Low, double High) Extent(IEnumerable<double> values)
    {
        double low = double.PositiveInfinity, high = double.NegativeInfinity;
        foreach (double value in values)
        {
            if (double.IsFinite(value))
            {
                (low, high) = (Math.Min(low, value), Math.Max(high, value));
            }
        }

        return low <= high ? (low, high) : (0, 0);
    }

    /// <summary>The values and the ends of their bars, for an axis to hold.</summary>
    public static double[] Reach(double[] values, double[] margins)
    {
        var reach = new double[3 * values.Length];
        for (int at = 0; at < reach.Length; at++)
        {
            reach[at] = values[at / 3] + (at % 3 == 0 ? 0 : at % 3 == 1 ? margins[at / 3] : -margins[at / 3]);
        }

        return reach;
    }

    /// <summary>How far along the axis a value lies, from 0 to 1.</summary>
    public double Share(double value) => (value - From) / (To - From);

    public double WidestTick()
    {
        double widest = 0;
        Ticks.ForEach(tick => widest = Math.Max(widest, Lettering.Width(tick.Text)));
        return widest;
    }
}
