namespace ActorCluster.Reports;

/// <summary>Maps values to shades whose lightness follows the value, so that they also read in grey.</summary>
internal sealed class ColourScale
{
    /// <summary>Shade 0 is white, for no value.</summary>
    public const int Shades = 64;

    private static readonly int[] Rising = [0xf6e8a0, 0x8fcf8a, 0x2a9d9a, 0x2f5f9b, 0x2b1a5e];
    private static readonly int[] Diverging = [0x14508c, 0x7fb2d8, 0xf7f7f7, 0xee9a6c, 0x9c1c14];

    private readonly int[] stops;

    private ColourScale(int[] stops, Axis axis) => (this.stops, Axis) = (stops, axis);

    public Axis Axis { get; }

    /// <summary>Values on both sides of zero get two hues, unless zero means nothing, as on a logarithmic scale.</summary>
    public static ColourScale Of(string label, IEnumerable<double> values, bool isSigned = true)
    {
        var (low, high) = Axis.Extent(values);
        double size = Math.Max(-low, high);
        return isSigned && low < -0.1 * size && high > 0.1 * size ? Signed(label, [size])
            : new(Rising, high - low > 1e-10 * size ? Axis.Between(label, low, high) : Axis.Around(label, [low, high]));
    }

    /// <summary>Red above zero and blue below, whichever signs the values have.</summary>
    public static ColourScale Signed(string label, IEnumerable<double> values)
    {
        double size = Math.Max(Axis.Extent(values.Select(Math.Abs)).High, 1e-300);
        return new ColourScale(Diverging, Axis.Between(label, -size, size));
    }

    /// <summary>Red, green and blue of every shade.</summary>
    public byte[] Palette()
    {
        var palette = new byte[3 * Shades];
        for (int at = 0; at < palette.Length; at++)
        {
            palette[at] = at < 3 ? byte.MaxValue : Channel((at / 3) - 1, at % 3);
        }

        return palette;
    }

    public byte ShadeOf(double value) =>
        (byte)(double.IsFinite(value) ? 1 + Math.Round(Math.Clamp(Axis.Share(value), 0, 1) * (Shades - 2)) : 0);

    public string ColourOf(double value) => ShadeOf(value) - 1 is >= 0 and int step
        ? "#" + Convert.ToHexStringLower([Channel(step, 0), Channel(step, 1), Channel(step, 2)])
        : "#ffffff";

    private byte Channel(int step, int channel)
    {
        double place = (double)step / (Shades - 2) * (stops.Length - 1);
        int stop = Math.Min((int)place, stops.Length - 2), shift = 16 - (8 * channel);
        return (byte)Math.Round(double.Lerp((stops[stop] >> shift) & 0xff, (stops[stop + 1] >> shift) & 0xff, place - stop));
    }
}
