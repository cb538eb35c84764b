using static ActorCluster.Reports.Lettering;

namespace ActorCluster.Reports;

internal enum Shape
{
    Circle,
    Up,
    Square,
    Diamond,
    Down,
    Plus,
    Left,
    Right,
}

/// <summary>The outlines of dots, all of about the same area.</summary>
internal static class Shapes
{
    /// <summary>A triangle that points the way of a signed value.</summary>
    public static Shape OfSign(double value) => value < 0 ? Shape.Down : Shape.Up;

    /// <summary>Path data, relative to a pen that stands at the centre.</summary>
    public static string Around(Shape shape, double radius)
    {
        if (shape == Shape.Circle)
        {
            string arc = $"a{Pixel(radius)} {Pixel(radius)} 0 1 0";
            return $"m{Pixel(-radius)} 0{arc} {Pixel(2 * radius)} 0{arc} {Pixel(-2 * radius)} 0z";
        }

        double[] steps = shape switch
        {
            Shape.Up => [0, -1.4, 1.25, 2.2, -2.5, 0],
            Shape.Down => [0, 1.4, 1.25, -2.2, -2.5, 0],
            Shape.Left => [-1.4, 0, 2.2, 1.25, 0, -2.5],
            Shape.Right => [1.4, 0, -2.2, 1.25, 0, -2.5],
            Shape.Square => [-0.9, -0.9, 1.8, 0, 0, 1.8, -1.8, 0],
            Shape.Diamond => [0, -1.3, 1.3, 1.3, -1.3, 1.3, -1.3, -1.3],
            _ => [-0.4, -1.2, 0.8, 0, 0, 0.8, 0.8, 0, 0, 0.8, -0.8, 0, 0, 0.8, -0.8, 0, 0, -0.8, -0.8, 0, 0, -0.8, 0.8, 0],
        };
        return $"m{string.Join(' ', Array.ConvertAll(steps, step => Pixel(step * radius)))}z";
    }

    /// <summary>A legend's sample of a mark's line and dot, 26 wide and 12 high.</summary>
    public static string Swatch(Mark mark, double left, double top)
    {
        string dash = mark.Dash is null ? "" : $" stroke-dasharray=\"{mark.Dash}\"";
        return $"<path d=\"M{Pixel(left)} {Pixel(top + 6)}h26\" stroke=\"{mark.Colour}\" stroke-width=\"1.6\"{dash}/>"
            + $"<path d=\"M{Pixel(left + 13)} {Pixel(top + 6)}{Around(mark.Shape, 3.2)}\" fill=\"{mark.Colour}\"/>";
    }
}
