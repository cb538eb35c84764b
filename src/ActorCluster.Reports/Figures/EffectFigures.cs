namespace ActorCluster.Reports;

/// <summary>The term of interest as the model fitted it: beside the finding, and then for every outcome.</summary>
internal static class EffectFigures
{
    /// <summary>
    /// What the finding's first line is about: an interaction, the sites' pooled effect, or the primary outcome.
    /// </summary>
    public static Figure? Answer(Findings result, StudyView? study)
    {
        if (InteractionText.Of(result) is { About: { } about, Claim: { } interaction })
        {
            return Means(about, study, interaction.Test);
        }

        return Claim.Of(result).FirstOrDefault() switch
        {
            null => null,
            { Pooled: { } effect } =>
                ModelFigures.Forest([effect], _ => TermWords.Of(result), result.Names, result.Options.Site!, FigureNames.Answer),
            var primary => Means(result, study, primary.Test),
        };
    }

    /// <summary>Null if the answer or the box plots show all that this would.</summary>
    public static Figure? All(Findings result, StudyView? study)
    {
        var tests = result.OfInterest();
        var plot = new EffectPlot(result, study);
        bool hasBoxes =
            plot.Words.IsOneFactor && study is { Grouping.AreLevels: true } && tests.All(row => row.Outcome.By is null);
        if (tests.Count < 2 || hasBoxes)
        {
            return null;
        }

        return new Figure(FigureNames.Means, $"Every outcome by {plot.Words.Name}", plot.Caption, plot.Draw(tests))
        {
            Legend = plot.Legend,
            LegendTitle = plot.LegendTitle,
        };
    }

    private static Figure Means(Findings result, StudyView? study, TestRow test)
    {
        var plot = new EffectPlot(result, study);
        var strength = result.OfInterest()
            .Find(row => row != test && row.Outcome.Name == OutcomeKey.WeightedCost && row.Outcome.By == test.Outcome.By);
        var sizes = Sizes(result, test, strength);

        // A term of several degrees of freedom has no one size, so strength gets a panel of its own.
        Panel[] panels = [.. plot.Draw([test]), .. sizes ?? plot.Draw(strength is null ? [] : [strength])];
        string caption = Wording.Sentences(
            plot.Caption,
            sizes is null ? null : $"Below is {ComparisonText.Meaning(result)} as d, with 95% confidence intervals.");
        return new Figure(FigureNames.Answer, $"The effect of {plot.Words.Name}", caption, panels, columns: 1)
        {
            Legend = plot.Legend,
            LegendTitle = plot.LegendTitle,
        };
    }

    private static Panel[]? Sizes(Findings result, TestRow test, TestRow? strength)
    {
        static IEnumerable<Interval> Of(string name, TestRow? row)
        {
            if (row is { Effect: { } effect, Interval: { } interval } && effect.D / effect.Estimate is > 0 and var toD)
            {
                yield return new Interval(name, effect.D, interval.Low * toD, interval.High * toD);
            }
        }

        Interval[] rows =
        [
            .. Of(test.Outcome.IsIntegral ? "As measured" : "Strength", test),
            .. Of("at equal noise", Claim.Beside(test, result.NoiseTests)),
            .. Of("at equal strength", Claim.Beside(test, result.AdjustedTests)),
            .. Of("Strength itself", strength),
        ];
        return rows.Length < 2 ? null
            : [IntervalPanel.Draw("Size of the effect", ComparisonText.Meaning(result) ?? "", "d", rows, hasZero: true)];
    }
}
