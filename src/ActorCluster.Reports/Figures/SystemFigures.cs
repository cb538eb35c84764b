namespace ActorCluster.Reports;

/// <summary>Maps with a cell for each pair of systems.</summary>
internal static class SystemFigures
{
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
        var maps =
            (from domain in domains from @group in study.Groups select (domain, @group, Grid: new CellGrid(count))).ToList();
        foreach (var (network, value) in study.Folder.Rows.Systems())
        {
            int domain = domains.FindIndex(drawn => drawn.Costs == value.Domain?.Costs);
            if (value.B is { } other && domain >= 0 && study.Grouping.GroupOf[network] is >= 0 and int group)
            {
                maps[(domain * study.Groups.Count) + group].Grid.Add(value.A, other, value.Estimate);
            }
        }

        var cells = maps.ConvertAll(map => map.Grid.Means());
        var scale = ColourScale.Of("density", cells.SelectMany(values => values).Append(0));
        var panels = maps.Zip(cells, (map, values) => Draw(
            study.Grouping.Count == 1 ? "Density" : map.group.Name,
            OutcomeNames.Costs(OutcomeKey.Of("", map.domain, study.Pairs)),
            systems.Names,
            values,
            scale));
        string caption = Wording.Sentences(
            "The share of the pairs of regions that are joined, within and between systems, as a mean over the costs"
                + (study.Grouping.Count == 1 ? "." : " and over each group's networks."),
            study.Run.Domains.Length > MostDomains
                ? $"Only the first {MostDomains} domains are drawn; the tables hold all."
                : "");
        string by = study.Groups.Count > 1 ? $" and {study.Grouping.Column}" : "";
        return new Figure(FigureNames.Systems, "Density by system" + by, caption, panels);
    }

    /// <summary>The t or F of the term of interest for each pair, in each outcome that pairs have.</summary>
    public static Figure? Tests(string name, string term, string? meaning, IEnumerable<TestRow> tests)
    {
        var rows = tests.Where(row => row.Systems?.B is not null && double.IsFinite(row.F)).ToList();
        if (rows.Count == 0)
        {
            return null;
        }

        ImmutableArray<string> names =
            [.. rows.SelectMany(row => new[] { row.Systems!.A, row.Systems.B! }).Distinct().Order(NaturalOrder.Instance)];
        bool isSigned = rows.Exists(row => row.Effect is not null);
        var panels = rows.GroupBy(row => row.Outcome).Select(outcome =>
        {
            var pairs =
                outcome.Select(row => (Row: row, A: names.IndexOf(row.Systems!.A), B: names.IndexOf(row.Systems.B!))).ToList();
            var grid = new CellGrid(names.Length);
            pairs.ForEach(pair => grid.Add(pair.A, pair.B, pair.Row.Statistic()));
            var values = outcome.Select(Rate.Statistic);
            var scale = isSigned ? ColourScale.Signed("t", values) : ColourScale.Of("F", values.Append(0));
            string detail = OutcomeNames.Costs(outcome.Key);
            var panel = Draw(OutcomeNames.Title(outcome.Key.Name), detail, names, grid.Means(), scale);
            double radius = Math.Min(5, 45.0 / names.Length);
            foreach (var (row, a, b) in pairs.Where(pair => pair.Row.IsFound()))
            {
                // White inside black shows on the darkest cell and on the palest.
                var shape = isSigned ? Shapes.OfSign(row.Statistic()) : Shape.Circle;
                var mark = new Mark("found", "#ffffff", $"{row.Systems}") { Shape = shape };
                panel.Disc(mark, a, b, radius, isRinged: true, row.Statistic());
                if (a != b)
                {
                    panel.Disc(mark, b, a, radius, isRinged: true, row.Statistic());
                }
            }

            return panel;
        });
        string caption = Wording.Sentences(
            $"The {(isSigned ? "t" : "F")} statistic of {term} within and between systems, each outcome on its own scale.",
            isSigned ? $"It has the sign of {meaning}." : null,
            !rows.Exists(Rate.IsFound) ? "No pair has q < 0.05."
                : $"Pairs with q < 0.05 have a white {(isSigned ? "triangle, which points the way of t" : "dot")}.");
        return new Figure(name, $"The test of {term} by system", caption, panels);
    }

    private static Panel Draw(string title, string detail, ImmutableArray<string> names, double[] cells, ColourScale scale)
    {
        var ticks = names.Select((name, index) => new Tick(index, name)).ToList();
        double end = names.Length - 0.5;
        var panel = new Panel(
            title, detail, RegionLayout.Named("System", -0.5, end, ticks), RegionLayout.Named("System", end, -0.5, ticks),
            isMap: true);
        panel.Cells(cells, names, scale);
        panel.ColourBar(scale);
        return panel;
    }
}
