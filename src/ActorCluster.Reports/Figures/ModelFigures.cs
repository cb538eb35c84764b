namespace ActorCluster.Reports;

/// <summary>The figures that need only a comparison, and no network.</summary>
internal static class ModelFigures
{
    private const double Alpha = 0.05;
    private const double NormalCritical = 1.959963984540054;
    private const int MostRows = 60;

    public static Figure MarginalMeans(ComparisonResult result)
    {
        var outcomes = result.Means.ToLookup(row => row.Outcome);
        var panels = outcomes.Select(means => Intervals(
            OutcomeNames.Title(means.Key.Name),
            OutcomeNames.Costs(means.Key),
            "Marginal mean",
            [.. means.Take(MostRows).Select(row => new Interval(row.Level, row.Mean, row.Low, row.High))],
            hasZero: false));
        string caption = Wording.Sentences(
            $"The fitted mean in each level of {result.Term}, with its 95% confidence interval.",
            outcomes.Any(means => means.Count() > MostRows) ? $"Only the first {MostRows} levels are drawn." : "");
        return new Figure(FigureNames.Means, "Marginal means", caption, panels);
    }

    public static Figure Forest(IReadOnlyList<PooledEffect> effects)
    {
        static Interval Of(string name, double estimate, double se) =>
            new(name, estimate, estimate - (NormalCritical * se), estimate + (NormalCritical * se));
        var panels = effects.Select(effect =>
        {
            var largest = effect.Sites.OrderByDescending(site => site.N).Take(MostRows).ToHashSet();
            Interval[] rows =
            [
                .. effect.Sites.Where(largest.Contains).Select(site => Of($"{site.Site} ({site.N})", site.Estimate, site.Se)),
                .. effect.Sites.Length < 2
                    ? []
                    : (Interval[])[Of("Pooled", effect.Pooled.Estimate, effect.Pooled.Se) with { IsPooled = true }],
            ];
            return Intervals(
                OutcomeNames.Title(effect.Outcome.Name),
                Wording.Commas(
                    OutcomeNames.Costs(effect.Outcome),
                    effect.Sites.Length < 2 ? null : $"I² = {Wording.Number(effect.Pooled.I2, "0")}%"),
                effect.Level.Length == 0
                    ? $"Slope on {effect.Term}"
                    : $"{effect.Level} against {effect.Reference.Replace($"{effect.Term}=", "", StringComparison.Ordinal)}",
                rows,
                hasZero: true);
        });
        string caption = Wording.Sentences(
            "Each site's own estimate ± 1.96 standard errors, with its number of networks in brackets.",
            effects.Any(effect => effect.Sites.Length > 1)
                ? "The diamond is the random-effects mean with its 95% confidence interval, and I² the share of variance "
                    + "between sites." : "",
            effects.Any(effect => effect.Sites.Length > MostRows)
                ? $"Only the {MostRows} largest sites are drawn; all are pooled."
                : "");
        return new Figure(FigureNames.Sites, "The effect at each site", caption, panels);
    }

    public static Figure Permutations(ComparisonResult result)
    {
        var panels = result.CurveTests.Where(row => row.Cost is not null).GroupBy(row => row.Outcome).Select(tests =>
        {
            var byStep = tests.ToDictionary(row => (int)(row.Cost!.Value * 100));
            double[] costs = [.. Enumerable.Range(0, byStep.Keys.Max() + 1).Select(step => step / 100.0)];
            double[] statistics = [.. costs.Select((_, step) => byStep.GetValueOrDefault(step)?.F ?? double.NaN)];
            List<CurveTest> found = [.. tests.Where(row => row.PFwe <= Alpha)];
            var panel = new Panel(
                OutcomeNames.Title(tests.Key),
                $"least family-wise {Wording.Equation("p", tests.Min(row => row.PFwe))}",
                Axis.Between(OutcomeNames.CostAxis, 0, costs[^1] + 0.01),
                Axis.Between("F", 0, Math.Max(1, 1.06 * Axis.Extent(statistics).High)));
            foreach (double cost in found.Select(row => (double)row.Cost!))
            {
                panel.Box(new Mark("differs", "#f9e3d1"), cost - 0.0052, 0, cost + 0.0052, panel.YAxis.To);
            }

            panel.Line(new Mark("statistic", Colours.Blue), costs, statistics);
            panel.Dots(new Mark("tested", Colours.Blue), costs, statistics, 2.5);
            panel.Dots(
                new Mark("found", Colours.Vermilion),
                [.. found.Select(row => (double)row.Cost!)],
                [.. found.Select(row => row.F)],
                4.5);
            return panel;
        });
        string caption = $"The F statistic of {result.Term} at each cost that could be tested. "
            + (result.CurveTests.Any(row => row.PFwe <= Alpha) ? "Shaded costs have" : "No cost has")
            + $" a family-wise p of 0.05 or less in {Wording.Count(result.Options.Permutations, "permutation")}.";
        return new Figure(FigureNames.Permutations, "The test at each cost", caption, panels);
    }

    private static Panel Intervals(string title, string detail, string label, Interval[] rows, bool hasZero)
    {
        var panel = new Panel(
            title,
            detail,
            Axis.Around(label, [hasZero ? 0 : double.NaN, .. rows.SelectMany(row => new[] { row.Low, row.Value, row.High })]),
            Axis.Named("", rows.Select(row => row.Name), down: true));
        panel.Rule("zero", hasZero ? 0 : double.NaN, upright: true);
        foreach (var (at, row) in rows.Index())
        {
            if (row.IsPooled)
            {
                panel.Area(
                    new Mark("pooled", Colours.Vermilion, row.Name),
                    [row.Low, row.Value, row.High, row.Value],
                    [at, at - 0.35, at, at + 0.35]);
            }
            else
            {
                panel.Segment(new Mark("interval", Colours.Blue, row.Name), row.Low, at, row.High, at);
                panel.Dots(new Mark("estimate", Colours.Blue, row.Name), [row.Value], [at], 6);
            }
        }

        return panel;
    }

    private sealed record Interval(string Name, double Value, double Low, double High, bool IsPooled = false);
}
