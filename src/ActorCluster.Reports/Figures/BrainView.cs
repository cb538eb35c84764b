namespace ActorCluster.Reports;

/// <summary>
/// The regions seen from one side, with both axes on one scale. Coordinates grow rightward, forward and upward, as MNI's do.
/// </summary>
internal sealed class BrainView
{
    public const string Caption = "Views assume that x, y and z grow to the right, forward and upward, as in MNI space.";

    private readonly string name;
    private readonly Axis across;
    private readonly Axis up;

    private BrainView(string name, string xLabel, string yLabel, Position[] seen, double span)
    {
        this.name = name;
        (Xs, Ys) = (Array.ConvertAll(seen, place => place.X), Array.ConvertAll(seen, place => place.Y));
        (across, up) = (Centred(xLabel, Xs, span), Centred(yLabel, Ys, span));
        FarToNear = [.. Enumerable.Range(0, seen.Length).OrderBy(region => seen[region].Z)];
    }

    public double[] Xs { get; }

    public double[] Ys { get; }

    /// <summary>The regions, in the order in which to draw them.</summary>
    public int[] FarToNear { get; }

    /// <summary>The sagittal and the axial view, or none unless every region has coordinates.</summary>
    public static BrainView[] Of(ImmutableArray<Region> regions)
    {
        Position[] places = [.. regions.Select(region => region.Position).OfType<Position>()];
        double Span(Func<Position, double> coordinate) =>
            places.Length == 0 ? 0 : places.Max(coordinate) - places.Min(coordinate);
        double span = 1.16 * Math.Max(Span(place => place.X), Math.Max(Span(place => place.Y), Span(place => place.Z)));
        const string Forward = "y (posterior to anterior)";
        return places.Length < regions.Length || !double.IsNormal(span) ? [] :
        [
            new(
                "sagittal",
                Forward,
                "z (inferior to superior)",
                Array.ConvertAll(places, place => new Position(place.Y, place.Z, place.X)),
                span),
            new("axial", "x (left to right)", Forward, places, span),
        ];
    }

    /// <summary>A panel that so far holds the regions' silhouette.</summary>
    public Panel Begin(string title, string detail)
    {
        var panel = new Panel(title, Wording.Commas(detail, name), across, up, isMap: true);
        int[] outline = Hull();
        double[] xs = Array.ConvertAll(outline, region => Xs[region]), ys = Array.ConvertAll(outline, region => Ys[region]);
        var silhouette = new Mark("silhouette", "#f0f0f0");
        panel.Area(silhouette, xs, ys);
        panel.Line(silhouette, [.. xs, .. xs], [.. ys, .. ys], 20);
        return panel;
    }

    private static Axis Centred(string label, double[] values, double span)
    {
        var (low, high) = Axis.Extent(values);
        return Axis.Between(label, (low + high - span) / 2, (low + high + span) / 2);
    }

    // The region furthest out in each direction, once around.
    private int[] Hull() =>
    [
        .. Enumerable.Range(0, 72).Select(step => Math.SinCos(step * Math.Tau / 72))
            .Select(direction => FarToNear.MaxBy(region => (Xs[region] * direction.Cos) + (Ys[region] * direction.Sin)))
            .Distinct(),
    ];
}
