namespace ActorCluster.Reports;

/// <summary>The figures that need only a comparison, and no network.</summary>
internal static class ModelFigures
{
    private const int MostRows = 60;

    /// <param name="words">For each effect, what its sign means.</param>
    public static Figure Forest(
        IReadOnlyList<PooledEffect> effects, Func<PooledEffect, TermWords> words, PrintedNames names, string site,
        string name = FigureNames.Sites)
    {
        static Interval Of(string name, double estimate, double se) =>
            new(name, estimate, estimate - TestGrids.Margin(se), estimate + TestGrids.Margin(se));
        var drawn = effects.Where(effect => effect.Sites.Length > 1).OrderBy(effect => !effect.Outcome.IsIntegral);
        var panels = drawn.Select(effect =>
        {
            var largest = effect.Sites.OrderByDescending(row => row.N).Take(MostRows).ToHashSet();
            double mean = effect.Pooled.Estimate;
            Interval[] rows =
            [
                .. effect.Sites.Where(largest.Contains)
                    .Select(row => Of($"{names.Level(site, row.Site)} ({row.N})", row.Estimate, row.Se)),
                new("Pooled", mean, mean - effect.Pooled.Margin, mean + effect.Pooled.Margin, IsPooled: true),
            ];
            return IntervalPanel.Draw(
                OutcomeNames.Title(effect.Outcome.Name, names),
                Wording.Commas(OutcomeNames.Detail(effect.Outcome), $"I² = {Wording.Number(effect.Pooled.I2, "0")}%"),
                words(effect).Meaning(effect.Level),
                rows,
                hasZero: true);
        });
        string caption = Wording.Sentences(
            "Each site's own estimate ± 1.96 standard errors, with its number of networks in brackets. The diamond is the "
                + "random-effects mean with its 95% confidence interval, and I² the share of variance between sites.",
            effects.Any(effect => effect.Sites.Length > MostRows)
                ? $"Only the {MostRows} largest sites are drawn; all are pooled."
                : "");
        string term = effects.Count == 0 ? "" : names.Term(effects[0].Term);
        return new Figure(name, $"The effect of {term} at each site", caption, panels);
    }

    public static Figure Permutations(Findings result)
    {
        var panels = result.CurveTests.Where(row => row.Cost is not null).GroupBy(row => (row.Outcome, row.By))
            .Where(tests => tests.Count() > 1).Select(tests =>
        {
            var byStep = tests.ToDictionary(row => (int)(row.Cost!.Value * 100));
            double[] costs = [.. Enumerable.Range(0, byStep.Keys.Max() + 1).Select(step => step / 100.0)];
            double[] statistics = [.. costs.Select((_, step) => byStep.GetValueOrDefault(step)?.F ?? double.NaN)];
            List<CurveTest> found = [.. tests.Where(row => row.PFwe <= Rate.Usual)];
            var panel = new Panel(
                OutcomeNames.Name(new OutcomeKey(tests.Key.Outcome) { By = tests.Key.By }),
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
        string caption = $"The F statistic of {result.Names.Term(result.Term)} at each cost that could be tested. "
            + (result.CurveTests.Any(row => row.PFwe <= Rate.Usual) ? "Shaded costs have" : "No cost has")
            + $" a family-wise p of 0.05 or less in {Wording.Count(result.Options.Permutations, "permutation")}.";
        return new Figure(FigureNames.Permutations, "The test at each cost", caption, panels);
    }
}
