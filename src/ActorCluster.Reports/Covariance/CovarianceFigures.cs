namespace ActorCluster.Reports;

/// <summary>The figures of structural covariance.</summary>
internal sealed class CovarianceFigures(CovarianceFindings findings, CovarianceText text)
{
    private static readonly Mark Observed = new("observed", Colours.Vermilion, "Observed");
    private static readonly Mark Shuffled = new("null", Colours.Grey, "Shuffled groups", Opacity: 0.35);

    public Figure Nulls(string name, IEnumerable<GroupTest> tests) => new(
        name,
        "The observed difference against shuffled groups",
        "The bars count the differences between shuffled groups, and the line is the difference between the real ones.",
        tests.Where(test => test.Null is not null).Select(Null));

    public Figure Matrices()
    {
        var layout = new RegionLayout(findings.Regions);
        var cells = findings.Matrices.Select(matrix => Cells(layout, matrix)).ToList();
        var scale = ColourScale.Of("correlation", [.. cells.SelectMany(own => own)], isSigned: true);
        return new Figure(
            FigureNames.Matrices,
            "Each group's matrix",
            Wording.Sentences("The diagonal is left white.", layout.Caption, CellGrid.Caption(layout.Regions)),
            findings.Groups.Zip(
                cells, (group, own) => layout.Draw(text.Group(group.Level), $"n = {group.Subjects:N0}", own, scale)));
    }

    public Figure Curves()
    {
        var groups = findings.Groups.Take(Colours.Groups.Length)
            .Select((group, index) => (group.Level, Mark: Mark.OfSeries("curve", index, text.Group(group.Level)))).ToList();
        Panel Draw(IGrouping<string, GroupTest> tests)
        {
            var points = tests.SelectMany(test => new[] { (test.LevelA, test.ValueA), (test.LevelB, test.ValueB) }
                .Select(((string Level, double Value) each) => (each.Level, Cost: (double)test.Place.Cost!, each.Value)));
            var curves = points.DistinctBy(point => (point.Level, point.Cost)).ToLookup(point => point.Level);
            string title = OutcomeNames.Title(tests.Key);
            var panel = new Panel(title, "", CostAxis(tests), Axis.Around(title, points.Select(point => point.Value)));
            foreach (var (level, mark) in groups)
            {
                panel.Line(mark, [.. curves[level].Select(point => point.Cost)], [.. curves[level].Select(point => point.Value)]);
            }

            return panel;
        }

        var metrics = findings.In(PlaceKind.Cost).GroupBy(test => test.Outcome.Name).Where(HasSeveralCosts);
        return new Figure(FigureNames.Curves, "Each group's curve", "An integral is a curve's mean.", metrics.Select(Draw))
        {
            Legend = [.. groups.Select(group => group.Mark)],
            LegendTitle = "Group",
        };
    }

    public Figure Differences() => new(
        FigureNames.GroupDifferences,
        "The difference at each cost",
        "The band holds 95% of the differences between shuffled groups, at each cost by itself. Dots mark the costs with "
            + "p_fwe < 0.05 over all curves.",
        findings.In(PlaceKind.Cost).GroupBy(test => (test.Outcome.Name, test.LevelA, test.LevelB)).Where(HasSeveralCosts)
            .Select(tests => Difference([.. tests])));

    public Figure? Regions()
    {
        var places = findings.Regions.Index().ToDictionary(region => region.Item.Name, region => region.Index);
        var outcomes = findings.In(PlaceKind.Region).GroupBy(test => (test.Outcome, Pair: Pair(test))).Select(tests =>
            new RegionFigures.Integral(tests.Key.Outcome, [.. tests.Select(ValueOf)]) { Detail = tests.Key.Pair });
        RegionFigures.Value ValueOf(GroupTest test) =>
            new(places[test.Place.Region!], test.Place.Region!, test.Z, CovarianceText.IsFound(test));

        const string Caption = "Each region's z. Regions with p_fwe < 0.05 are triangles, which point the way of z.";
        return RegionFigures.Compose(
            FigureNames.RegionTests, "The test by region", Caption, "z", [.. outcomes], BrainView.Of(findings.Regions));
    }

    private static bool HasSeveralCosts(IEnumerable<GroupTest> tests) => tests.DistinctBy(test => test.Place.Cost).Count() > 1;

    private static Axis CostAxis(IEnumerable<GroupTest> tests) =>
        Axis.Around(OutcomeNames.CostAxis, tests.Select(test => (double)test.Place.Cost!));

    private static double[] Cells(RegionLayout layout, ImmutableArray<double> matrix)
    {
        var grid = new CellGrid(layout.Regions);
        for (int a = 0, pair = 0; a < layout.Regions; a++)
        {
            for (int b = a + 1; b < layout.Regions; b++)
            {
                grid.Add(layout.PlaceOf(a), layout.PlaceOf(b), matrix[pair++]);
            }
        }

        return grid.Means();
    }

    private string Pair(GroupTest test) => $"{text.Group(test.LevelB)} − {text.Group(test.LevelA)}";

    private Panel Null(GroupTest test)
    {
        var (from, to, counts) = test.Null!;
        var panel = new Panel(
            OutcomeNames.Title(test.Outcome.Name),
            Wording.Commas(OutcomeNames.Costs(test.Outcome), Wording.Equation("p_fwe", test.PFwe)),
            Axis.Around(Pair(test), [from, to, test.Difference]),
            Axis.Between("Permutations", 0, 1.05 * counts.Max(), leastStep: 1));
        double width = (to - from) / counts.Length;
        foreach (var (bin, count) in counts.Index())
        {
            panel.Box(Shuffled, from + (bin * width), 0, from + ((bin + 1) * width), count);
        }

        panel.Segment(Observed, test.Difference, 0, test.Difference, counts.Max(), width: 2.2);
        return panel;
    }

    private Panel Difference(GroupTest[] tests)
    {
        double[] costs = Array.ConvertAll(tests, test => (double)test.Place.Cost!);
        var reach = tests.SelectMany(test => new[] { test.Difference, test.NullLow, test.NullHigh });
        string title = OutcomeNames.Title(tests[0].Outcome.Name);
        var panel = new Panel(title, Pair(tests[0]), CostAxis(tests), Axis.Around("Difference", reach));
        panel.Band(
            Shuffled,
            costs,
            Array.ConvertAll(tests, test => (test.NullHigh + test.NullLow) / 2),
            Array.ConvertAll(tests, test => (test.NullHigh - test.NullLow) / 2));
        panel.Rule("zero", 0, upright: false);
        panel.Line(Observed, costs, Array.ConvertAll(tests, test => test.Difference));
        var found = Array.FindAll(tests, CovarianceText.IsFound);
        panel.Dots(
            new Mark("found", Colours.Ink),
            Array.ConvertAll(found, test => (double)test.Place.Cost!),
            Array.ConvertAll(found, test => test.Difference),
            diameter: 6);
        return panel;
    }
}
