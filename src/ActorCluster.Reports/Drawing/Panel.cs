using System.Text;
using static ActorCluster.Reports.Lettering;

namespace ActorCluster.Reports;

/// <summary>One plot. Marks are given in the data's units, and those with a value that is not finite are left out.</summary>
internal sealed class Panel(string title, string detail, Axis x, Axis y, bool isMap = false)
{
    private readonly StringBuilder marks = new();
    private readonly Frame frame = new(x, y, isMap);

    public string Title => detail.Length > 0 ? $"{title}, {detail}" : title;

    public double Height => frame.Height;

    public Axis XAxis => x;

    public Axis YAxis => y;

    /// <summary>A panel without axes, from −1 to 1 both ways, with room for names on either side.</summary>
    public static Panel Bare(string title, string detail) =>
        new(title, detail, new Axis("", -2.9, 2.9, []), new Axis("", -1.02, 1.02, []));

    public void Line(Mark mark, double[] xs, double[] ys, double width = 1.6) =>
        Add(
            mark,
            Trace(xs, ys),
            $"fill=\"none\" stroke=\"{mark.Colour}\" stroke-width=\"{Pixel(width)}\" stroke-linejoin=\"round\"");

    public void Segment(Mark mark, double x1, double y1, double x2, double y2, double width = 1.2) =>
        Line(mark, [x1, x2], [y1, y2], width);

    /// <summary>A dashed line across the whole plot, at a value of one axis.</summary>
    public void Rule(string role, double value, bool upright) => Add(
        new Mark(role, Colours.Grey),
        upright ? Trace([value, value], [y.From, y.To]) : Trace([x.From, x.To], [value, value]),
        $"fill=\"none\" stroke=\"{Colours.Grey}\" stroke-dasharray=\"4 3\"");

    public void Area(Mark mark, double[] xs, double[] ys) => Add(mark, Trace(xs, ys), $"fill=\"{mark.Colour}\"");

    public void Band(Mark mark, double[] xs, double[] middles, double[] margins)
    {
        int count = 0;
        double[] outlineX = new double[2 * xs.Length], outlineY = new double[2 * xs.Length];
        for (int step = 0; step < 2 * xs.Length; step++)
        {
            int at = step < xs.Length ? step : (2 * xs.Length) - 1 - step;
            (outlineX[count], outlineY[count]) = (xs[at], middles[at] + (step < xs.Length ? margins[at] : -margins[at]));
            count += double.IsFinite(outlineY[count]) ? 1 : 0;
        }

        Area(mark, outlineX[..count], outlineY[..count]);
    }

    public void Box(Mark mark, double x1, double y1, double x2, double y2) => Area(mark, [x1, x2, x2, x1], [y1, y1, y2, y2]);

    /// <summary>Many dots as one path of round line ends, which takes a fifth of the bytes of circles.</summary>
    public void Dots(Mark mark, double[] xs, double[] ys, double diameter)
    {
        var path = new StringBuilder();
        for (int at = 0; at < xs.Length; at++)
        {
            if (double.IsFinite(xs[at] + ys[at]))
            {
                path.Append('M').Append(Point(xs[at], ys[at])).Append("h0");
            }
        }

        Add(mark, path.ToString(), $"stroke=\"{mark.Colour}\" stroke-width=\"{Pixel(diameter)}\" stroke-linecap=\"round\"");
    }

    /// <summary>A dot with an outline, which shows its name under the pointer.</summary>
    public void Disc(Mark mark, double atX, double atY, double radius, bool isRinged) => marks
        .Append("<circle class=\"" + mark.Role + "\" cx=\"" + Pixel(frame.X(atX)) + "\" cy=\"" + Pixel(frame.Y(atY)))
        .Append("\" r=\"" + Pixel(radius) + "\" fill=\"" + mark.Colour + "\" stroke=\"")
        .Append(isRinged ? Colours.Ink + "\" stroke-width=\"1.8" : Colours.Grey + "\" stroke-width=\"0.5")
        .Append("\"><title>" + Markup.Escape(mark.Name ?? "") + "</title></circle>\n");

    /// <summary>A note beside an upright rule, at the foot of the plot and on the side that has room.</summary>
    public void Note(double atX, string text)
    {
        double at = frame.X(atX);
        bool isLeft = at - frame.Left > frame.Right - at;
        string style = $"fill=\"{Colours.Grey}\" text-anchor=\"{(isLeft ? "end" : "start")}\"";
        marks.Append(
            Element(at + (isLeft ? -4 : 4), frame.Bottom - 6, text, Math.Max(at - frame.Left, frame.Right - at) - 6, style));
    }

    /// <summary>A name beside a point of a bare panel, on the side away from the middle.</summary>
    public void Name(double atX, double atY, string text)
    {
        const double Small = 8.5;
        double at = frame.X(atX) + (atX < 0 ? -5 : 5);
        string style = $"class=\"end\" dy=\"3\" font-size=\"{Pixel(Small)}\" text-anchor=\"{(atX < 0 ? "end" : "start")}\"";
        marks.Append(Element(at, frame.Y(atY), text, (atX < 0 ? at : Frame.Width - at) - 2, style, Small));
    }

    /// <summary>Fills the plot with a square of cells, given row by row from the top.</summary>
    public void Cells(double[] values, ColourScale scale) =>
        Image("cells", Array.ConvertAll(values, scale.ShadeOf), (int)Math.Sqrt(values.Length), scale, frame.Left, frame.Right);

    public void ColourBar(ColourScale scale)
    {
        var shades = new byte[ColourScale.Shades - 1];
        for (int row = 0; row < shades.Length; row++)
        {
            shades[row] = (byte)(shades.Length - row);
        }

        Image("bar", shades, 1, scale, frame.Right + 6, frame.Right + 15);
        string style = "class=\"unit\" font-size=\"10\"";
        marks.Append(Element(frame.Right + 6, frame.Bottom + 28, scale.Axis.Label, Frame.Width - frame.Right - 7, style, 10));
        foreach (var (value, text) in scale.Axis.Ticks)
        {
            double at = frame.Bottom - (scale.Axis.Share(value) * (frame.Bottom - Frame.Top));
            double size = Math.Min(10, Size * 48 / scale.Axis.WidestTick());
            marks.Append(Element(frame.Right + 18, at, text, Frame.Width, $"class=\"z\" dy=\"3.5\" font-size=\"{Pixel(size)}\""));
        }
    }

    /// <summary>All but the enclosing element.</summary>
    public string Draw(string letter)
    {
        var svg = new StringBuilder();
        double left = letter.Length == 0 ? 4 : 10 + (13 * letter.Length);
        svg.Append(letter.Length == 0 ? "" : Element(4, 14, letter, left + 20, "font-size=\"13\" font-weight=\"bold\""));
        svg.Append(Element(left, 14, title, Frame.Width - left - 2, "class=\"title\" font-size=\"12.5\"", 12.5));
        svg.Append(Element(left, 29, detail, Frame.Width - left - 2, $"class=\"detail\" fill=\"{Colours.Grey}\""));
        svg.Append(frame.Guides()).Append(marks);
        frame.Draw(svg);
        return svg.ToString();
    }

    private string Point(double atX, double atY) => Pixel(frame.X(atX)) + " " + Pixel(frame.Y(atY));

    // A gap in the values is a gap in the line.
    private string Trace(double[] xs, double[] ys)
    {
        var path = new StringBuilder();
        for (int at = 0; at < xs.Length; at++)
        {
            if (double.IsFinite(xs[at] + ys[at]))
            {
                path.Append(at > 0 && double.IsFinite(xs[at - 1] + ys[at - 1]) ? 'L' : 'M').Append(Point(xs[at], ys[at]));
            }
        }

        return path.ToString();
    }

    private void Add(Mark mark, string path, string style)
    {
        if (path.Length > 0)
        {
            marks.Append("<path class=\"" + mark.Role + "\" d=\"").Append(path).Append("\" ").Append(style)
                .Append(mark.Opacity < 1 ? $" opacity=\"{Pixel(mark.Opacity)}\"" : "")
                .Append(mark.Name is null ? "/>\n" : $"><title>{Markup.Escape(mark.Name)}</title></path>\n");
        }
    }

    private void Image(string role, byte[] shades, int columns, ColourScale scale, double left, double right) => marks.Append(
        $"<image class=\"{role}\" x=\"{Pixel(left)}\" y=\"{Pixel(Frame.Top)}\" width=\"{Pixel(right - left)}\" "
        + $"height=\"{Pixel(frame.Bottom - Frame.Top)}\" preserveAspectRatio=\"none\" image-rendering=\"pixelated\" "
        + $"xlink:href=\"{Png.Url(shades, columns, scale.Palette())}\"/>\n");
}

/// <summary>How something is drawn.</summary>
/// <param name="Role">Its class, by which it can be restyled in a drawing program. Never a user's text.</param>
/// <param name="Colour">As in CSS.</param>
/// <param name="Name">Shown under the pointer.</param>
/// <param name="Opacity">From 0 to 1.</param>
internal sealed record Mark(string Role, string Colour, string? Name = null, double Opacity = 1);
