namespace ActorCluster.Reports;

/// <summary>Maps with a cell for each pair of systems.</summary>
internal static class SystemFigures
{
    private const double Rate = 0.05;
    private const int MostDomains = 4;

    /// <summary>Each group's mean density.</summary>
    public static Figure? Densities(StudyView study)
    {
        if (study.Run.Systems is not { } systems || study.Groups.Count == 0)
        {
            return null;
        }

        int count = systems.Names.Length;
        var domains = study.Run.Domains.Take(MostDomains).ToList();
        var maps = (from domain in domains from @group in study.Groups select (domain, @group, Grid: new CellGrid(count))).ToList();
        foreach (var (network, value) in study.Folder.Rows.Systems())
        {
            int domain = domains.FindIndex(drawn => drawn.Costs == value.Domain?.Costs);
            if (value.B is { } other && domain >= 0 && study.Grouping.GroupOf[network] is >= 0 and int group)
            {
                maps[(domain * study.Groups.Count) + group].Grid.Add(value.A, other, value.Estimate);
            }
        }

        var cells = maps.ConvertAll(map => map.Grid.Means());
        var scale = ColourScale.Of(cells.SelectMany(values => values).Append(0));
        var panels = maps.Zip(cells, (map, values) => Draw(
            study.Grouping.Count == 1 ? "Density" : map.group.Name,
            OutcomeNames.Costs(OutcomeKey.Of("", map.domain, study.Pairs)),
            systems.Names,
            values,
            scale));
        string caption = Wording.Sentences(
            "The share of the pairs of regions that are joined, within and between systems, as a mean over the costs"
                + (study.Grouping.Count == 1 ? "." : " and over each group's networks."),
            study.Run.Domains.Length > MostDomains ? $"Only the first {MostDomains} domains are drawn; the tables hold all." : "");
        return new Figure(FigureNames.Systems, "Density by system", caption, panels);
    }

    /// <summary>The F of the term of interest for each pair, in each outcome that pairs have.</summary>
    public static Figure? Tests(string name, string term, IEnumerable<TestRow> tests)
    {
        var rows = tests.Where(row => row.Systems?.B is not null && double.IsFinite(row.F)).ToList();
        if (rows.Count == 0)
        {
            return null;
        }

        ImmutableArray<string> names =
            [.. rows.SelectMany(row => new[] { row.Systems!.A, row.Systems.B! }).Distinct().Order(NaturalOrder.Instance)];
        var scale = ColourScale.Of(rows.Select(row => row.F).Append(0));
        var panels = rows.GroupBy(row => row.Outcome).Select(outcome =>
        {
            var pairs = outcome.Select(row => (Row: row, A: names.IndexOf(row.Systems!.A), B: names.IndexOf(row.Systems.B!))).ToList();
            var grid = new CellGrid(names.Length);
            pairs.ForEach(pair => grid.Add(pair.A, pair.B, pair.Row.F));
            string detail = Wording.Commas(OutcomeNames.Costs(outcome.Key), "F");
            var panel = Draw(OutcomeNames.Title(outcome.Key.Name), detail, names, grid.Means(), scale);
            var found = pairs.FindAll(pair => pair.Row.Q < Rate);
            double[] across = [.. found.Select(pair => (double)pair.A)];
            double[] down = [.. found.Select(pair => (double)pair.B)];
            panel.Dots(new Mark("found", Colours.Vermilion), [.. across, .. down], [.. down, .. across], Math.Min(8, 120.0 / names.Length));
            return panel;
        });
        string caption = $"The F statistic of {term} within and between systems. "
            + (rows.Exists(row => row.Q < Rate) ? "Pairs with q < 0.05 have an orange dot." : "No pair has q < 0.05.");
        return new Figure(name, "The test by system", caption, panels);
    }

    private static Panel Draw(string title, string detail, ImmutableArray<string> names, double[] cells, ColourScale scale)
    {
        var ticks = names.Select((name, index) => new Tick(index, name)).ToList();
        double end = names.Length - 0.5;
        var panel = new Panel(
            title, detail, RegionLayout.Named("System", -0.5, end, ticks), RegionLayout.Named("System", end, -0.5, ticks), isMap: true);
        panel.Cells(cells, scale);
        panel.ColourBar(scale);
        return panel;
    }
}
