namespace ActorCluster.Reports;

/// <summary>Every variant's effect in order, above the choices that made it: a specification curve.</summary>
internal static class SensitivityFigure
{
    private const int MostRowsOfAKind = 6;

    private static readonly Mark Given = new("given", Colours.Ink, "as given") { Shape = Shape.Square };
    private static readonly Mark Holds = Mark.OfSeries("holds", 0, "the same");
    private static readonly Mark Turns = Mark.OfSeries("turns", 1, "another");

    /// <summary>Null if the term has no effect to draw.</summary>
    public static Figure? Of(ImmutableArray<VariantResult> variants)
    {
        var given = variants[0];
        if (given.Effect is not { Meaning: var meaning })
        {
            return null;
        }

        var drawn = variants.Where(variant => variant.Effect?.Meaning == meaning).OrderBy(variant => variant.Effect!.D).ToList();
        meaning = ComparisonText.Reworded(meaning);
        var choices = variants.SelectMany(variant => variant.Departure.Choices).Distinct().ToLookup(choice => choice.Kind);
        string RowOf(Choice choice) => choices[choice.Kind].Count() > MostRowsOfAKind ? choice.Kind : choice.Label;
        List<string> rows = ["none: as given", .. choices.SelectMany(kind => kind).Select(RowOf).Distinct()];

        var order = Axis.Between("Variants, in order of effect", 0.3, drawn.Count + 0.7, leastStep: 1);
        var names = Axis.Named("", rows, down: true);
        double[] reach = [0, .. drawn.SelectMany(variant => new[] { variant.Effect!.Low, variant.Effect.High })];
        var sizes = Axis.Around("d (standard deviations)", reach) with { Above = names };
        var effects = new Panel(OutcomeNames.Title(given.Primary!.Outcome.Name), meaning, order, sizes);
        var made = new Panel("Choices", "", order, names);
        effects.Rule("zero", 0, upright: false);
        double dot = Math.Clamp(150.0 / drawn.Count, 1, 6);
        foreach (var (index, variant) in drawn.Index())
        {
            var style = ReferenceEquals(variant, given) ? Given : variant.Agrees(given) ? Holds : Turns;
            var mark = style with { Name = variant.Departure.Label, Dash = null };
            var (at, effect) = (index + 1, variant.Effect!);
            effects.Segment(mark with { Role = "interval", Opacity = 0.6 }, at, effect.Low, at, effect.High, dot / 4);
            effects.Dots(mark, [at], [effect.D], dot);
            var places = variant.Departure.Choices.Select(choice => (double)rows.IndexOf(RowOf(choice)));
            double[] marked = [.. places.DefaultIfEmpty(0)];
            made.Dots(mark, [.. marked.Select(_ => (double)at)], marked, dot);
        }

        int missing = variants.Length - drawn.Count;
        string caption = Wording.Sentences(
            $"Each variant's effect ({meaning}) in standard deviations of its outcome, with the 95% interval of the more "
                + "cautious test. Below each are the choices in which it departs from the analysis as given.",
            missing == 0 ? null : $"Not drawn: {Wording.Count(missing, "variant")} without this effect.");
        return new Figure(FigureNames.Sensitivity, "The effect under other choices", caption, [effects, made], columns: 1)
        {
            LegendTitle = "Verdict",
            Legend = [Given, Holds, Turns with { Dash = null }],
        };
    }
}
