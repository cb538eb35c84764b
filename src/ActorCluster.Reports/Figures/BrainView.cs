namespace ActorCluster.Reports;

/// <summary>
/// The regions seen from one side, with both axes on one scale. Coordinates grow rightward, forward and upward, as MNI's do.
/// </summary>
internal sealed class BrainView
{
    public const string Advice = "With coordinates from --regions or --atlas, regions are also drawn on views of the brain.";

    // Regions this close to the midline, in millimetres, belong to both hemispheres.
    private const double Midline = 2;

    private readonly string name;
    private readonly Position[] seen;
    private readonly Axis across;
    private readonly Axis up;

    /// <param name="seen">Each region's place across the view, up it, and towards the viewer.</param>
    private BrainView(string name, Position[] seen, Axis across, Axis up)
    {
        (this.name, this.seen, this.across, this.up) = (name, seen, across, up);
        Xs = Array.ConvertAll(seen, place => place.X);
        Ys = Array.ConvertAll(seen, place => place.Y);
    }

    public double[] Xs { get; }

    public double[] Ys { get; }

    /// <summary>The regions that it shows, in the order in which to draw them.</summary>
    public IEnumerable<int> FarToNear => Enumerable.Range(0, seen.Length).Where(Shows).OrderBy(region => seen[region].Z);

    /// <summary>Draws the human brain and marks its sides. Null where the coordinates are another's.</summary>
    private Action<Panel>? Anatomy { get; init; }

    private bool IsOneHemisphere { get; init; }

    /// <summary>None unless every region has coordinates.</summary>
    public static BrainView[] Of(ImmutableArray<Region> regions)
    {
        Position[] places = [.. regions.Select(region => region.Position).OfType<Position>()];
        return places.Length == 0 || places.Length < regions.Length ? []
            : BrainOutline.Fits(places) ? OfHuman(places) : OnAxes(places);
    }

    public static string CaptionOf(BrainView[] views) => views[0].Anatomy is null
        ? "The coordinates do not fit a human brain in MNI space, so the views have no outline. They assume that x, y and z "
            + "grow to the right, forward and upward."
        : "L is left and R right, with coordinates taken as MNI's. A view from the side shows one hemisphere. "
            + "Outlines are schematic.";

    public bool Shows(int region) => !IsOneHemisphere || seen[region].Z > -Midline;

    /// <summary>A panel that so far holds the brain's outline.</summary>
    public Panel Begin(string title, string detail)
    {
        var panel = new Panel(title, Wording.Commas(detail, name), across, up, isMap: true);
        (Anatomy ?? DrawSilhouette)(panel);
        return panel;
    }

    private static BrainView[] OfHuman(Position[] places)
    {
        const double Front = 78, Back = -112, HalfSpan = (Front - Back) / 2, Corner = 14;
        var centred = new Axis("", -HalfSpan, HalfSpan, []);
        BrainView FromSide(string name, int side, Axis across, double letterAt) =>
            new(name, Array.ConvertAll(places, place => new Position(place.Y, place.Z, side * place.X)), across, centred)
            {
                IsOneHemisphere = true,
                Anatomy = panel =>
                {
                    BrainOutline.FromSide(panel);
                    panel.Side(letterAt, HalfSpan - (2 * Corner), side < 0 ? "L" : "R");
                },
            };
        var above = new BrainView("from above", places, centred, new Axis("", Back, Front, []))
        {
            Anatomy = panel =>
            {
                BrainOutline.FromAbove(panel);
                panel.Side(-HalfSpan + Corner, Front - (2 * Corner), "L");
                panel.Side(HalfSpan - (1.5 * Corner), Front - (2 * Corner), "R");
            },
        };
        BrainView[] views =
        [
            FromSide("left", -1, new Axis("", Front, Back, []), Front - 5),
            FromSide("right", 1, new Axis("", Back, Front, []), Front - Corner),
            above,
        ];
        return Array.FindAll(views, view => view.FarToNear.Any());
    }

    private static BrainView[] OnAxes(Position[] places)
    {
        double Range(Func<Position, double> coordinate) => places.Max(coordinate) - places.Min(coordinate);
        double span = 1.16 * Math.Max(Range(place => place.X), Math.Max(Range(place => place.Y), Range(place => place.Z)));
        Axis Centred(string label, Func<Position, double> coordinate)
        {
            double middle = places.Min(coordinate) + (Range(coordinate) / 2);
            return Axis.Between(label, middle - (span / 2), middle + (span / 2));
        }

        if (!double.IsNormal(span))
        {
            return [];
        }

        var forward = Centred("y (posterior to anterior)", place => place.Y);
        var sideways = Array.ConvertAll(places, place => new Position(place.Y, place.Z, place.X));
        return
        [
            new("sagittal", sideways, forward, Centred("z (inferior to superior)", place => place.Z)),
            new("axial", places, Centred("x (left to right)", place => place.X), forward),
        ];
    }

    // Through the region that lies furthest out in each direction.
    private void DrawSilhouette(Panel panel)
    {
        var hull = Enumerable.Range(0, 72).Select(step => Math.SinCos(step * Math.Tau / 72))
            .Select(direction => seen.MaxBy(place => (place.X * direction.Cos) + (place.Y * direction.Sin))!)
            .Distinct().ToArray();
        double[] xs = Array.ConvertAll(hull, place => place.X), ys = Array.ConvertAll(hull, place => place.Y);
        var silhouette = Mark.Guide("silhouette", "#f0f0f0");
        panel.Area(silhouette, xs, ys);
        panel.Line(silhouette, [.. xs, .. xs], [.. ys, .. ys], 20);
    }
}
