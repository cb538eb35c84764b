namespace ActorCluster.Reports;

/// <summary>The term of interest as the model fitted it: beside the finding, and then for every outcome.</summary>
internal static class EffectFigures
{
    /// <summary>The clearest outcome of strength and of topology and, where the term has one sign, their sizes.</summary>
    public static Figure Answer(Findings result, StudyView? study)
    {
        var leading = result.Leading();
        var plot = new EffectPlot(result, study);
        var sizes = Sizes(result, leading);
        string caption = Wording.Sentences(
            plot.Caption,
            result.OfInterest().Count(test => test.Outcome.Domain is not null) > 1
                ? "Of the measures of topology, the one that differs most clearly is shown."
                : null,
            sizes is null ? null
                : $"The last panel gives {ComparisonText.Meaning(result)} in standard deviations, "
                    + "with 95% confidence intervals.");
        return new Figure(
            FigureNames.Answer, $"The effect of {plot.Words.Name}", caption, [.. plot.Draw(leading), .. sizes ?? []])
        {
            Legend = plot.Legend,
            LegendTitle = plot.LegendTitle,
        };
    }

    /// <summary>Null if the answer or the box plots show all that this would.</summary>
    public static Figure? All(Findings result, StudyView? study)
    {
        var tests = result.OfInterest();
        var plot = new EffectPlot(result, study);
        if (tests.Count == result.Leading().Count || (plot.Words.IsOneFactor && study is { Grouping.AreLevels: true }))
        {
            return null;
        }

        return new Figure(FigureNames.Means, $"Every outcome by {plot.Words.Name}", plot.Caption, plot.Draw(tests))
        {
            Legend = plot.Legend,
            LegendTitle = plot.LegendTitle,
        };
    }

    private static Panel[]? Sizes(Findings result, List<TestRow> leading)
    {
        static IEnumerable<Interval> Of(string name, TestRow? test)
        {
            if (test?.Effect?.With(test.Df2) is { } effect && effect.D / effect.Value is > 0 and var toD)
            {
                yield return new Interval(name, effect.D, effect.Low * toD, effect.High * toD);
            }
        }

        Interval[] rows =
        [
            .. leading.SelectMany(test => test.Outcome.Domain is null ? Of("Strength", test)
                : Of("Topology", test).Concat(Of("at equal strength", result.AtEqualStrength(test)))),
        ];
        return rows.Length < 2 ? null
            : [IntervalPanel.Draw("Size of the effect", ComparisonText.Meaning(result) ?? "", "d", rows, hasZero: true)];
    }
}
