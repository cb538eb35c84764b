using System.Text;
using static ActorCluster.Reports.Lettering;

namespace ActorCluster.Reports;

/// <summary>One plot. Marks are given in the data's units, and those with a value that is not finite are left out.</summary>
internal sealed class Panel(string title, string detail, Axis x, Axis y, bool isMap = false)
{
    private readonly StringBuilder marks = new();
    private readonly Frame frame = new(x, y, isMap);
    private Func<string, string> sharpen = drawing => drawing;

    public List<Plotted> Numbers { get; } = [];

    public PlottedCells? CellNumbers { get; private set; }

    public string Title => detail.Length > 0 ? $"{title}, {detail}" : title;

    public double Height => frame.Height;

    public Axis XAxis => x;

    public Axis YAxis => y;

    /// <summary>A panel without axes, from −1 to 1 both ways, with room for names on either side.</summary>
    public static Panel Bare(string title, string detail) =>
        new(title, detail, new Axis("", -2.9, 2.9, []), new Axis("", -1.02, 1.02, []));

    /// <param name="value">What its colour shows, if anything.</param>
    public void Line(Mark mark, double[] xs, double[] ys, double width = 1.6, double? value = null)
    {
        Numbers.Add(new Plotted(mark, xs, ys) { Value = value });
        Add(mark, Trace(xs, ys), Stroke(mark, width));
    }

    /// <summary>A level or an upright interval. Its caps reach past the dot on it, so that a narrow one still shows.</summary>
    public void ErrorBar(Mark mark, double x1, double y1, double x2, double y2, double width = 1.4)
    {
        string cap = x1 == x2 && !y.IsNamed ? "m-7 0h14m-7 0" : "m0 -5.5v11m0 -5.5";
        string path = double.IsFinite(x1 + y1 + x2 + y2) ? $"M{Point(x1, y1)}{cap}L{Point(x2, y2)}{cap}" : "";
        Numbers.Add(new Plotted(mark, [x1, x2], [y1, y2]));
        Add(mark, path, Stroke(mark with { Dash = null }, width));
    }

    public void Segment(Mark mark, double x1, double y1, double x2, double y2, double width = 1.2) =>
        Line(mark, [x1, x2], [y1, y2], width);

    /// <summary>A dashed line across the whole plot, at a value of one axis.</summary>
    public void Rule(string role, double value, bool upright) => Add(
        new Mark(role, Colours.Grey),
        upright ? Trace([value, value], [y.From, y.To]) : Trace([x.From, x.To], [value, value]),
        $"fill=\"none\" stroke=\"{Colours.Grey}\" stroke-dasharray=\"4 3\"");

    public void Area(Mark mark, double[] xs, double[] ys)
    {
        Numbers.Add(new Plotted(mark, xs, ys));
        Add(mark, Trace(xs, ys), $"fill=\"{mark.Colour}\"");
    }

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

        Numbers.Add(new Plotted(mark, xs, middles) { Margins = margins });
        Add(mark, Trace(outlineX[..count], outlineY[..count]), $"fill=\"{mark.Colour}\"");
    }

    public void Box(Mark mark, double x1, double y1, double x2, double y2) => Area(mark, [x1, x2, x2, x1], [y1, y1, y2, y2]);

    /// <summary>Many dots as one path. Round ones are line ends, which take a fifth of the bytes of circles.</summary>
    public void Dots(Mark mark, double[] xs, double[] ys, double diameter)
    {
        bool isRound = mark.Shape == Shape.Circle;
        string dot = isRound ? "h0" : Shapes.Around(mark.Shape, diameter / 2);
        var path = new StringBuilder();
        for (int at = 0; at < xs.Length; at++)
        {
            if (double.IsFinite(xs[at] + ys[at]))
            {
                path.Append('M').Append(Point(xs[at], ys[at])).Append(dot);
            }
        }

        string style = isRound
            ? $"stroke=\"{mark.Colour}\" stroke-width=\"{Pixel(diameter)}\" stroke-linecap=\"round\""
            : $"fill=\"{mark.Colour}\"";
        Numbers.Add(new Plotted(mark, xs, ys));
        Add(mark, path.ToString(), style);
    }

    /// <summary>A dot with an outline, which shows its name under the pointer.</summary>
    /// <param name="value">What its colour or its size shows, if anything.</param>
    public void Disc(Mark mark, double atX, double atY, double radius, bool isRinged, double? value = null)
    {
        string ring = isRinged
            ? $"stroke=\"#000000\" stroke-width=\"{Pixel(Math.Min(1.4, radius / 3))}\""
            : $"stroke=\"{Colours.Grey}\" stroke-width=\"0.5\"";
        Numbers.Add(new Plotted(mark, [atX], [atY]) { Value = value });
        Add(mark, $"M{Point(atX, atY)}{Shapes.Around(mark.Shape, radius)}", $"fill=\"{mark.Colour}\" {ring}");
    }

    /// <summary>The letter of a side of the brain.</summary>
    public void Side(double atX, double atY, string letter) => marks.Append(Element(
        frame.X(atX), frame.Y(atY), letter, Frame.Width, "class=\"side\" font-size=\"14\" font-weight=\"bold\""));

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
    public void Cells(double[] values, IReadOnlyList<string> names, ColourScale scale)
    {
        CellNumbers = new PlottedCells(values, names);
        byte[] shades = Array.ConvertAll(values, scale.ShadeOf);
        string picture = Png.Url(shades, names.Count, scale.Palette());
        sharpen = drawing => drawing.Replace(picture, Png.EnlargedUrl(shades, names.Count, scale.Palette()));
        Image("cells", picture, frame.Left, frame.Right, Frame.Top, frame.Bottom);
    }

    public void ColourBar(ColourScale scale)
    {
        var shades = new byte[ColourScale.Shades - 1];
        for (int row = 0; row < shades.Length; row++)
        {
            shades[row] = (byte)(shades.Length - row);
        }

        var (top, bottom) = (Frame.Top + frame.BarInset, frame.Bottom - frame.BarInset);
        Image("bar", Png.Url(shades, 1, scale.Palette()), frame.Right + 6, frame.Right + 15, top, bottom);
        string style = "class=\"unit\" font-size=\"10\"";
        marks.Append(Element(frame.Right + 6, bottom + 28, scale.Axis.Label, Frame.Width - frame.Right - 7, style, 10));
        foreach (var (value, text) in scale.Axis.Ticks)
        {
            double at = bottom - (scale.Axis.Share(value) * (bottom - top));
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

    /// <summary>Its drawing for print. Most programs smooth a picture that has one pixel for each cell.</summary>
    public string Sharpened(string drawing) => sharpen(drawing);

    private static string Stroke(Mark mark, double width) =>
        $"fill=\"none\" stroke=\"{mark.Colour}\" stroke-width=\"{Pixel(width)}\" stroke-linejoin=\"round\""
        + (mark.Dash is null ? "" : $" stroke-dasharray=\"{mark.Dash}\"");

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

    private void Image(string role, string url, double left, double right, double top, double bottom) => marks.Append(
        $"<image class=\"{role}\" x=\"{Pixel(left)}\" y=\"{Pixel(top)}\" width=\"{Pixel(right - left)}\" "
        + $"height=\"{Pixel(bottom - top)}\" preserveAspectRatio=\"none\" image-rendering=\"pixelated\" "
        + $"xlink:href=\"{url}\"/>\n");
}
