namespace ActorCluster.Reports;

/// <summary>A schematic human brain in MNI millimetres, as pairs of coordinates that are joined by smooth curves.</summary>
internal static class BrainOutline
{
    // From the side, as (y, z). The cerebrum runs from the frontal pole over the top, and back under the temporal lobe.
    private static readonly double[] Cerebrum =
    [
        73, 4, 70, 22, 61, 40, 47, 55, 29, 67, 9, 76, -12, 81, -35, 81, -55, 76, -73, 62, -89, 43, -100, 23, -106, 2, -103, -12,
        -90, -20, -72, -22, -55, -26, -38, -31, -22, -38, -8, -46, 6, -48, 18, -43, 25, -32, 23, -22, 24, -20, 32, -23, 46, -23,
        60, -19, 70, -9,
    ];

    private static readonly double[] Cerebellum =
        [-36, -26, -60, -16, -84, -17, -92, -30, -87, -47, -73, -59, -56, -63, -42, -56, -35, -42];

    private static readonly double[] Brainstem = [-13, -28, -14, -44, -24, -55, -31, -71, -38, -75, -46, -71, -44, -50, -38, -26];

    private static readonly double[][] SideSulci =
    [
        [23, -20, 14, -9, 0, 0, -18, 9, -36, 16, -47, 28], // Lateral
        [-35, 80, -29, 67, -22, 57, -20, 45, -12, 34, -7, 15], // Central
        [-14, 73, -6, 57, 1, 43, 8, 26, 9, 11], // Precentral
        [-49, 72, -41, 57, -32, 44, -23, 27], // Postcentral
        [10, -28, -8, -17, -28, -6, -48, 5, -61, 25], // Superior temporal
        [-5, 57, 15, 53, 35, 41, 54, 23], // Superior frontal
        [5, 34, 24, 26, 44, 10], // Inferior frontal
        [-38, 52, -56, 47, -74, 35, -87, 17], // Intraparietal
    ];

    private static readonly double[][] Folia = [[-44, -34, -66, -31, -90, -31], [-42, -44, -63, -43, -86, -43]];

    // The right hemisphere from above, as (x, y). The left is its mirror image.
    private static readonly double[] Hemisphere =
    [
        1.5, 62, 4, 70, 11, 73, 24, 70, 38, 61, 49, 46, 57, 28, 62, 10, 68, -8, 71, -28, 69, -48, 61, -67, 49, -85, 34, -99, 18,
        -106, 7, -104, 2, -95, 1, -80, 1, -50, 1, -10, 1, 30, 1, 50,
    ];

    private static readonly double[][] TopSulci =
    [
        [5, -37, 18, -30, 32, -27, 40, -19, 52, -14, 65, -7], // Central
        [17, -14, 33, -8, 46, 2, 58, 10], // Precentral
        [16, -50, 32, -42, 46, -32, 64, -24], // Postcentral
        [26, -10, 24, 12, 25, 34, 21, 56], // Superior frontal
        [38, -37, 32, -55, 27, -72, 24, -89], // Intraparietal
    ];

    /// <summary>Whether coordinates can be a human brain's in MNI space, and are no mouse's and no voxel indices.</summary>
    public static bool Fits(Position[] places) =>
        Array.TrueForAll(places, place => Math.Abs(place.X) <= 80 && place.Y is >= -115 and <= 80 && Math.Abs(place.Z) <= 90)
        && places.Min(place => place.Y) < -15
        && places.Max(place => place.Y) - places.Min(place => place.Y) > 30;

    public static void FromSide(Panel panel)
    {
        Fill(panel, Brainstem, 1);
        Fill(panel, Cerebellum, 1);
        Array.ForEach(Folia, line => Groove(panel, line, 1));
        Fill(panel, Cerebrum, 1);
        Array.ForEach(SideSulci, line => Groove(panel, line, 1));
    }

    public static void FromAbove(Panel panel)
    {
        foreach (int side in (int[])[-1, 1])
        {
            Fill(panel, Hemisphere, side);
            Array.ForEach(TopSulci, line => Groove(panel, line, side));
        }
    }

    private static void Fill(Panel panel, double[] points, int side)
    {
        double[] xs = Curve(points, 0, side, isClosed: true), ys = Curve(points, 1, 1, isClosed: true);
        panel.Area(Mark.Guide("brain", "#f6f6f6"), xs, ys);
        panel.Line(Mark.Guide("outline", "#777777"), xs, ys, 1.1);
    }

    private static void Groove(Panel panel, double[] points, int side) =>
        panel.Line(Mark.Guide("sulcus", "#b5b5b5"), Curve(points, 0, side, isClosed: false), Curve(points, 1, 1, false), 0.9);

    /// <summary>One coordinate of a Catmull–Rom spline through the points.</summary>
    private static double[] Curve(double[] points, int coordinate, int sign, bool isClosed)
    {
        const int Steps = 3;
        int count = points.Length / 2;
        double At(int point) => points[(2 * (isClosed ? (point + count) % count : Math.Clamp(point, 0, count - 1))) + coordinate];
        var curve = new double[(Steps * (isClosed ? count : count - 1)) + 1];
        for (int step = 0; step < curve.Length; step++)
        {
            int from = step / Steps;
            double t = (double)(step % Steps) / Steps;
            double a = At(from - 1), b = At(from), c = At(from + 1), d = At(from + 2);
            double square = (2 * a) - (5 * b) + (4 * c) - d, cube = (3 * (b - c)) + d - a;
            curve[step] = sign * (b + (0.5 * t * (c - a + (t * (square + (t * cube))))));
        }

        return curve;
    }
}
