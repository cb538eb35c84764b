using System.Text;
using static ActorCluster.Reports.Lettering;

namespace ActorCluster.Reports;

/// <summary>Where a panel's plot lies, once its labels have their room, and the drawing of those labels.</summary>
internal sealed class Frame
{
    public const double Width = 320;
    public const double Top = 38;

    private const double MapLeft = 52;
    private const double MapRight = 252;
    private const double BareHeight = 230;
    private const double RowHeight = 15;
    private const double LongestName = 125;
    private const double LongestSlanted = 120;
    private const string Middle = "text-anchor=\"middle\"";

    private readonly bool isSlanted;

    /// <param name="x">The axis below.</param>
    /// <param name="y">The axis on the left.</param>
    /// <param name="isMap">A square plot, with room for a colour bar beside it.</param>
    public Frame(Axis x, Axis y, bool isMap)
    {
        XAxis = x;
        YAxis = y;
        if (IsBare)
        {
            Right = isMap ? MapRight : Width;
            Bottom = Top + (isMap ? MapRight : BareHeight);
            Height = Bottom + 8;
            return;
        }

        double mapLeft = y.IsNamed ? Math.Clamp(y.WidestTick() + 10, MapLeft, 2 * MapLeft) : MapLeft;
        var names = y.IsNamed ? y : y.Above;
        double namesLeft = Math.Min(names?.WidestTick() ?? 0, LongestName) + 14;
        Left = isMap ? mapLeft : names is not null ? namesLeft : Math.Max(y.WidestTick() + 28, 60);
        Right = isMap ? MapRight : Width - (x.IsNamed ? 8 : Math.Max(14, x.WidestTick() / 2));
        Bottom = Top + (isMap ? Right - Left : y.IsNamed ? (RowHeight * y.Ticks.Count) + 10 : 175);
        isSlanted = x.IsNamed && x.WidestTick() > (isMap ? Lettering.Width("00") : ((Right - Left) / x.Ticks.Count) - 4);
        Height = Bottom + (isSlanted ? 14 + (0.65 * Math.Min(x.WidestTick(), LongestSlanted)) : 22) + 20;
    }

    public Axis XAxis { get; }

    public Axis YAxis { get; }

    public double Left { get; }

    public double Right { get; }

    public double Bottom { get; }

    public double Height { get; }

    /// <summary>How much shorter than the plot a colour bar is at each end. Without axes, its label has no room below.</summary>
    public double BarInset => IsBare ? 60 : 0;

    private bool IsBare => XAxis.Ticks.Count + YAxis.Ticks.Count == 0;

    public double X(double value) => Left + (XAxis.Share(value) * (Right - Left));

    public double Y(double value) => Bottom - (YAxis.Share(value) * (Bottom - Top));

    /// <summary>Lines that lead the eye from each name to its mark. They go under the marks.</summary>
    public string Guides()
    {
        string Guide(Tick row) => $"M{Pixel(Left)} {Pixel(Y(row.Value))}H{Pixel(Right)}";
        return YAxis.IsNamed ? $"<path d=\"{string.Concat(YAxis.Ticks.Select(Guide))}\" stroke=\"#eeeeee\"/>\n" : "";
    }

    public void Draw(StringBuilder svg)
    {
        if (IsBare)
        {
            return;
        }

        var lines = new StringBuilder($"M{Pixel(Left)} {Pixel(Top)}V{Pixel(Bottom)}H{Pixel(Right)}");
        foreach (var (value, text) in YAxis.Ticks)
        {
            lines.Append("M" + Pixel(Left) + " " + Pixel(Y(value)) + "h-4");
            double room = YAxis.IsNamed ? Math.Min(LongestName, Left - 8) : LongestName;
            svg.Append(Element(Left - 7, Y(value), text, room, "class=\"y\" dy=\"4\" text-anchor=\"end\""));
        }

        double gap = XAxis.IsNamed || XAxis.Ticks.Count < 2 ? Width : X(XAxis.Ticks[1].Value) - X(XAxis.Ticks[0].Value);
        int stride = XAxis.IsNamed ? 1 : (int)Math.Ceiling((XAxis.WidestTick() + 6) / gap);

        // Where only some ticks have room for a number, zero is one of them.
        int zero = Math.Max(0, XAxis.Ticks.FindIndex(tick => tick.Value == 0));
        for (int index = 0; index < XAxis.Ticks.Count; index++)
        {
            double x = X(XAxis.Ticks[index].Value);
            lines.Append("M" + Pixel(x) + " " + Pixel(Bottom) + "v4");
            string place = isSlanted ? $"text-anchor=\"end\" transform=\"rotate(-40 {Pixel(x)} {Pixel(Bottom + 12)})\"" : Middle;
            if ((index - zero) % stride == 0)
            {
                double room = isSlanted ? Math.Min(LongestSlanted, (x - 8) / 0.77) : Width;
                svg.Append(Element(x, Bottom + (isSlanted ? 14 : 16), XAxis.Ticks[index].Text, room, "class=\"x\" " + place));
            }
        }

        double centre = (Left + Right) / 2, middle = (Top + Bottom) / 2;
        centre = Math.Max(Math.Min(centre, Width - 4 - (Lettering.Width(XAxis.Label) / 2)), Math.Min(centre, Width / 2));
        svg.Append("<path d=\"").Append(lines).Append("\" fill=\"none\" stroke=\"" + Colours.Ink + "\"/>\n");
        svg.Append(Element(centre, Height - 8, XAxis.Label, Width - 8, "class=\"label\" " + Middle));
        if (!YAxis.IsNamed)
        {
            string turned = $"class=\"label\" {Middle} transform=\"rotate(-90 12 {Pixel(middle)})\"";
            svg.Append(Element(12, middle, YAxis.Label, Bottom - Top + 14, turned));
        }
    }
}
