namespace ActorCluster.Reports;

/// <summary>
/// Where regions stand on the axes of a heat map: system by system if they have systems, else in the study's order.
/// </summary>
internal sealed class RegionLayout
{
    // A name needs about this share of the side of a map.
    private const double NameShare = 1 / 17.0;

    private readonly StudySystems? systems;
    private readonly int[] places;
    private readonly string[] names;

    public RegionLayout(ImmutableArray<Region> regions)
    {
        systems = StudySystems.Of(regions);
        places = new int[regions.Length];
        names = new string[regions.Length];
        foreach (var (place, region) in (systems?.RegionOrder ?? Enumerable.Range(0, regions.Length)).Index())
        {
            places[region] = place;
            names[place] = regions[region].Name;
        }
    }

    public int Regions => places.Length;

    public string Caption => systems is null ? "" : "Regions are ordered by system, and lines divide the systems.";

    /// <summary>From 0.</summary>
    public int PlaceOf(int region) => places[region];

    /// <summary>An axis of names, without those that would overlap the one before.</summary>
    public static Axis Named(string label, double from, double to, IEnumerable<Tick> ticks)
    {
        List<Tick> kept = [];
        foreach (var tick in ticks)
        {
            if (kept.Count == 0 || tick.Value - kept[^1].Value >= NameShare * Math.Abs(to - from))
            {
                kept.Add(tick);
            }
        }

        return new Axis(label, from, to, kept, IsNamed: true);
    }

    /// <summary>A map of the cells, which are in this layout's order.</summary>
    public Panel Draw(string title, string detail, double[] cells, ColourScale scale)
    {
        double end = Regions + 0.5;
        var panel = new Panel(title, detail, AxisFrom(0.5, end), AxisFrom(end, 0.5), isMap: true);
        int side = Math.Min(Regions, CellGrid.MostCells);
        panel.Cells(cells, side == Regions ? names : [.. Enumerable.Range(1, side).Select(cell => $"cell {cell}")], scale);
        var mark = Mark.Guide("system", Colours.Ink);
        foreach (double border in Ends().SkipLast(1))
        {
            panel.Segment(mark, border, 0.5, border, end, width: 0.6);
            panel.Segment(mark, 0.5, border, end, border, width: 0.6);
        }

        panel.ColourBar(scale);
        return panel;
    }

    private IEnumerable<double> Ends()
    {
        double end = 0.5;
        foreach (int size in systems?.Partition.Sizes ?? [])
        {
            yield return end += size;
        }
    }

    private Axis AxisFrom(double from, double to)
    {
        if (systems is null)
        {
            return Axis.Between("Region, in the study's order", from, to, 1);
        }

        var middles = Ends().Zip(systems.Partition.Sizes, (end, size) => end - (size / 2.0));
        return Named("Regions, by system", from, to, middles.Zip(systems.Names, (middle, name) => new Tick(middle, name)));
    }
}
