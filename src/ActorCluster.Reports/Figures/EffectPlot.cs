namespace ActorCluster.Reports;

/// <summary>
/// Draws an outcome against the term of interest: a number as a scatter with its fitted lines, an interaction as a line for each
/// group, and one factor as its means among the networks.
/// </summary>
internal sealed class EffectPlot
{
    private const int MostPlaces = 12;
    private const int MostDots = 1500;
    private const int MostRows = 60;

    private readonly Findings result;
    private readonly StudyView? study;
    private readonly List<UsedRow> rows;
    private readonly List<string> series;
    private readonly List<string> places;

    public EffectPlot(Findings result, StudyView? study)
    {
        this.result = result;
        this.study = study;
        Words = TermWords.Of(result);
        var used = result.Details?.Rows ?? [];
        int[] sample = new NetworkGroup("", "", [.. Enumerable.Range(0, used.Length)]).Sample(MostDots).Networks;
        rows = [.. sample.Select(at => used[at])];
        var groups = IsScatter ? result.Details!.Lines.Select(line => line.Group) : result.Means.Select(mean => mean.Level);
        series = [.. groups.Select(SeriesOf).Distinct().Order(NaturalOrder.Instance)];
        places = IsScatter || !Words.IsKnown ? [] : [.. groups.Select(group => Words.Split(group)[^1]).Distinct()];
    }

    public TermWords Words { get; }

    public string LegendTitle => string.Join(", ", (IsScatter ? Words.Factors : Words.Factors.SkipLast(1)).Select(Words.NameOf));

    public List<Mark> Legend => series.Count < 2 || IsCrowded ? [] : series.ConvertAll(name => MarkOf("group", name));

    public string Caption => Wording.Sentences(
        IsScatter ? $"Lines are the fitted means along {Words.ColumnOf(Words.Numbers[0])}, in 95% confidence bands."
            : $"Bars are the 95% confidence intervals of the fitted means by {Words.Name}.",
        rows.Count == 0 || (IsCrowded && !IsScatter) ? null
            : $"Small dots are {(study is null ? "rows" : "networks")} as measured, not adjusted for covariates"
                + (rows.Count < result.RowsUsed ? $": a random sample of {rows.Count:N0}." : "."),
        !IsCrowded ? null : IsScatter ? "The groups are too many to colour." : $"At most {MostRows} groups are drawn.");

    private double DotSize => rows.Count > 300 ? 2.2 : 3.6;

    private bool IsScatter => result.Details is { Lines.IsEmpty: false };

    private bool IsCrowded => series.Count > Colours.Groups.Length || places.Count > MostPlaces || !Words.IsKnown;

    public IEnumerable<Panel> Draw(IEnumerable<TestRow> tests) =>
        tests.Select(test => IsScatter ? Scatter(test) : Means(test)).OfType<Panel>();

    private string SeriesOf(string group) => IsScatter ? Words.Group(group)
        : Words.IsKnown ? string.Join(", ", Words.Factors.SkipLast(1).Zip(Words.Split(group), Words.Level)) : "";

    private Mark MarkOf(string role, string name, double opacity = 1) =>
        Mark.OfSeries(role, IsCrowded ? 0 : series.IndexOf(name), name.Length > 0 ? name : null, opacity);

    private double[] ValuesOf(OutcomeKey outcome, IEnumerable<UsedRow> some)
    {
        var key = outcome with { By = null };
        var column = study?.Outcomes.FirstOrDefault(each => each.Key == key);
        double ValueOf(UsedRow row) => row.Outcome ?? column?.Values[row.Origin] ?? double.NaN;
        return [.. some.Select(row => row.By == outcome.By ? ValueOf(row) : double.NaN)];
    }

    private string Detail(TestRow test) => Wording.Commas(
        OutcomeNames.Detail(test.Outcome),
        (result.Term.Contains(':') ? "interaction " : "")
            + (result.Options.Outcome is null ? Wording.Equation("q", test.Q) : Wording.Equation("p", test.CautiousP)));

    private Panel Begin(TestRow test, Axis across, IEnumerable<double> fitted)
    {
        string title = OutcomeNames.Title(test.Outcome.Name, result.Names);
        return new Panel(title, Detail(test), across, Axis.Around(title, fitted.Concat(ValuesOf(test.Outcome, rows))));
    }

    private Panel Scatter(TestRow test)
    {
        var lines = result.Details!.Lines.Where(line => line.Outcome == test.Outcome).ToList();
        var points = lines.SelectMany(line => line.Points).ToList();
        var panel = Begin(
            test,
            Axis.Around(Words.ColumnOf(Words.Numbers[0]), points.Select(point => point.Number)),
            points.SelectMany(point => new[] { point.Mean - point.Margin, point.Mean + point.Margin }));
        foreach (var group in rows.GroupBy(row => SeriesOf(row.Group)).Where(group => series.Contains(group.Key)))
        {
            double[] numbers = [.. group.Select(row => row.Number ?? double.NaN)];
            panel.Dots(MarkOf("networks", group.Key, 0.55), numbers, ValuesOf(test.Outcome, group), DotSize);
        }

        foreach (var line in lines.Take(MostRows))
        {
            double[] numbers = [.. line.Points.Select(point => point.Number)];
            double[] means = [.. line.Points.Select(point => point.Mean)];
            panel.Band(
                MarkOf("band", SeriesOf(line.Group), 0.18), numbers, means, [.. line.Points.Select(point => point.Margin)]);
            panel.Line(MarkOf("fitted", SeriesOf(line.Group)), numbers, means, 2);
        }

        return panel;
    }

    private Panel? Means(TestRow test)
    {
        var means = result.Means.Where(mean => mean.Outcome == test.Outcome).ToList();
        if (means.Count < 2)
        {
            return null;
        }

        if (IsCrowded)
        {
            Interval[] listed =
                [.. means.Take(MostRows).Select(row => new Interval(Words.Group(row.Level), row.Mean, row.Low, row.High))];
            return IntervalPanel.Draw(
                OutcomeNames.Title(test.Outcome.Name, result.Names), Detail(test), "Fitted mean", listed, false);
        }

        var last = Words.Factors[^1];
        var across = Axis.Named(Words.NameOf(last), places.Select(level => Words.Level(last, level)));
        var panel = Begin(test, across, means.SelectMany(mean => new[] { mean.Low, mean.High }));
        double step = Math.Min(0.2, 0.7 / series.Count), spread = series.Count == 1 ? 0.4 : 0.7 * step;
        double PlaceOf(string group) =>
            places.IndexOf(Words.Split(group)[^1]) + (step * (series.IndexOf(SeriesOf(group)) - ((series.Count - 1) / 2.0)));
        foreach (var group in rows.GroupBy(row => row.Group).Where(group => means.Exists(mean => mean.Level == group.Key)))
        {
            // Alone, a factor's levels keep the colours that they have in the other figures.
            var mark = MarkOf("networks", SeriesOf(group.Key), 0.4);
            string? own = Words.IsOneFactor ? study?.Groups.Find(each => each.Name == Words.Group(group.Key))?.Colour : null;
            double[] xs = BoxFigure.Spread(PlaceOf(group.Key) - (spread / 4), spread, group.Count());
            panel.Dots(mark with { Colour = own ?? mark.Colour }, xs, ValuesOf(test.Outcome, group), DotSize);
        }

        foreach (var line in means.GroupBy(mean => SeriesOf(mean.Level)))
        {
            var mark = Words.IsOneFactor ? new Mark("fitted", Colours.Ink) : MarkOf("fitted", line.Key);
            double[] xs = [.. line.Select(mean => PlaceOf(mean.Level))], ys = [.. line.Select(mean => mean.Mean)];

            // A line between the levels of one factor would claim that they have an order.
            panel.Line(mark, Words.IsOneFactor ? [] : xs, ys, 1.8);
            foreach (var (x, mean) in xs.Zip(line))
            {
                panel.ErrorBar(mark with { Role = "interval" }, x, mean.Low, x, mean.High, 1.6);
            }

            panel.Dots(mark with { Role = "mean" }, xs, ys, 5.5);
        }

        return panel;
    }
}
