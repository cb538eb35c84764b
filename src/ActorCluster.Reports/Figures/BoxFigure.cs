namespace ActorCluster.Reports;

/// <summary>Box plots of the integrals by domain, beside weighted cost.</summary>
internal static class BoxFigure
{
    private const int FewestForBox = 5;
    private const int MostDots = 100;
    private const double Whisker = 1.5;

    public static Figure? Of(StudyView study)
    {
        if (study.Grouping.Count < 2)
        {
            return null;
        }

        bool hasBoxes = study.Groups.Exists(group => group.Networks.Length >= FewestForBox);
        string caption = Wording.Sentences(
            hasBoxes
                ? "Boxes span the quartiles, around the median. Whiskers reach the last network within 1.5 interquartile ranges."
                : "",
            study.Groups.Exists(group => group.Networks.Length > MostDots)
                ? $"Dots are networks; in a group of over {MostDots}, only those beyond the whiskers." : "Dots are networks.",
            study.Comparison is not { Options.Outcome: null } result ? ""
                : ShowsTest(study) ? $"Values are unadjusted; q is that of {result.Names.Term(result.Term)} in the model."
                : "Values are unadjusted, and the boxes do not show the term that was tested.");
        string title = "Topology and strength" + (study.Groups.Count > 1 ? $" by {study.Grouping.Column}" : "");
        var panels = study.Outcomes.Select(column => Draw(study, column)).OfType<Panel>();
        return new Figure(FigureNames.Integrals, title, caption, panels);
    }

    /// <summary>Places around a centre. Steps of the golden ratio spread neighbours apart, with no randomness.</summary>
    public static double[] Spread(double centre, double width, int count) =>
        [.. Enumerable.Range(0, count).Select(index => centre + (width * (((0.5 + (index * 0.618034)) % 1) - 0.5)))];

    // An interaction's q, or a slope's, is no test of the differences that boxes show.
    private static bool ShowsTest(StudyView study) =>
        study is { Comparison: { } result, Grouping.AreLevels: true } && TermWords.Of(result).IsOneFactor
        && result.Options.By is null;

    private static Panel? Draw(StudyView study, NetworkColumn column)
    {
        var groups = study.Groups.ConvertAll(group => new Quartiles(group.Pick(column.Values)));
        if (groups.TrueForAll(values => values.Sorted.Length == 0))
        {
            return null;
        }

        var test = study.Comparison?.Tests.FirstOrDefault(
            row => ShowsTest(study) && row.Term == study.Comparison.Term && row.Outcome == column.Key && row.Q >= 0);
        var panel = new Panel(
            OutcomeNames.Title(column.Key.Name),
            Wording.Commas(OutcomeNames.Costs(column.Key), test is null ? null : Wording.Equation("q", test.Q)),
            Axis.Named(study.Grouping.Column, study.Groups.Select(group => group.Name)),
            Axis.Around(column.AxisLabel, groups.SelectMany(values => values.Sorted)));
        double half = Math.Min(0.3, 0.12 * groups.Count);
        for (int at = 0; at < groups.Count; at++)
        {
            DrawGroup(panel, study.Groups[at], groups[at], at, half);
        }

        return panel;
    }

    private static void DrawGroup(Panel panel, NetworkGroup group, Quartiles values, int at, double half)
    {
        double[] dots = values.Sorted;
        if (dots.Length >= FewestForBox)
        {
            double[] within = Array.FindAll(dots, value => !values.IsBeyond(value, Whisker));
            panel.Box(new Mark("box", group.Colour, group.Name, 0.25), at - half, values.Lower, at + half, values.Upper);
            panel.Segment(new Mark("whisker", group.Colour), at, within[0], at, values.Lower);
            panel.Segment(new Mark("whisker", group.Colour), at, values.Upper, at, within[^1]);
        }

        if (dots.Length > MostDots)
        {
            // Thousands of outliers would only cover one another.
            dots =
            [
                .. dots.Where(value => values.IsBeyond(value, Whisker))
                    .DistinctBy(value => (int)(panel.YAxis.Share(value) * 1000)),
            ];
        }

        double[] places = Spread(at, 1.4 * half, dots.Length);
        panel.Dots(
            new Mark("networks", group.Colour, group.Name, 0.7), places, dots, values.Sorted.Length < FewestForBox ? 6 : 3.2);
        if (values.Sorted.Length >= FewestForBox)
        {
            panel.Segment(new Mark("median", Colours.Ink, group.Name), at - half, values.Median, at + half, values.Median, 1.8);
        }
    }
}
