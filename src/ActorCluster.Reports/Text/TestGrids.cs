using static ActorCluster.Studies.Wording;

namespace ActorCluster.Reports;

/// <summary>Tables of tests. A terminal names outcomes as the CSV files do, and the report as its sentences do.</summary>
public static class TestGrids
{
    private const double NormalCritical = 1.959963984540054;
    private static readonly string[] Columns =
        ["estimate", "95% CI", "d", "F", "df", "p", "p_robust", "q", "p_fwe", "verdict", "note"];

    /// <summary>For a terminal. The term of interest comes first, and in it the primary outcome.</summary>
    /// <param name="isWhole">Whether to give the covariates' tests too.</param>
    public static TextGrid Tests(Findings result, bool isWhole) => TextGrid.Of(
        ["term", "outcome", "costs", "by", .. Columns],
        ByTerm(result).Where(row => isWhole || Holds(row.Term, result.Term)),
        row => [row.Term, row.Outcome.Name, row.Outcome.Costs, row.Outcome.By ?? "", .. Cells(row)]);

    /// <summary>Each pooled effect, with its heterogeneity and its range as each site is left out in turn.</summary>
    public static TextGrid Pooled(IEnumerable<PooledEffect> effects) => TextGrid.Of(
        ["outcome", "costs", "term", "level", "from", "sites", "pooled", "se", "p", "I2", "Q p", "one site left out"],
        effects,
        effect =>
        [
            effect.Outcome.Name, effect.Outcome.Costs, effect.Term, effect.Level, effect.Reference, $"{effect.Sites.Length}",
            Number(effect.Pooled.Estimate), Number(effect.Pooled.Se), .. Agreement(effect),
        ]);

    internal static TextGrid Pooled(IEnumerable<PooledEffect> effects, Func<PooledEffect, TermWords> words, PrintedNames names) =>
        TextGrid.Of(
            ["outcome", "effect", "sites", "pooled", "95% CI", "p", "I²", "p of Q", "one site left out"],
            effects.OrderBy(effect => !effect.Outcome.IsIntegral),
            effect =>
            [
                OutcomeNames.Name(effect.Outcome, names), words(effect).Meaning(effect.Level), $"{effect.Sites.Length}",
                Rounded(effect.Pooled.Estimate, effect.Pooled.Se), IntervalOf(effect), .. Agreement(effect),
            ]);

    internal static string IntervalOf(PooledEffect effect) =>
        Interval(effect.Pooled.Estimate - effect.Pooled.Margin, effect.Pooled.Estimate + effect.Pooled.Margin, effect.Pooled.Se);

    /// <summary>Half the width of a 95% interval, where degrees of freedom are not known.</summary>
    internal static double Margin(double se) => NormalCritical * se;

    internal static IEnumerable<TestRow> ByTerm(Findings result) =>
        result.Tests.GroupBy(row => row.Term).OrderBy(term => term.Key != result.Term)
            .ThenBy(term => !Holds(term.Key, result.Term))
            .SelectMany(term => term.OrderBy(row => !row.Outcome.IsIntegral));

    /// <summary>Whether a term is the other, or an interaction with it.</summary>
    internal static bool Holds(string term, string other) => !other.Split(':').Except(term.Split(':')).Any();

    /// <summary>Terms are named only if there are several, and regions or systems where the rows have them.</summary>
    internal static TextGrid Of(IEnumerable<TestRow> tests, PrintedNames names)
    {
        List<TestRow> rows = [.. tests];
        bool hasTerms = rows.Exists(row => row.Term != rows[0].Term);
        return TextGrid.Of(
            ["term", "outcome", "region", "systems", .. Columns.Select(Printed)],
            rows,
            row =>
            [
                hasTerms ? names.Term(row.Term) : "", OutcomeNames.Name(row.Outcome, names), row.Region ?? "", $"{row.Systems}",
                .. Cells(row),
            ]);
    }

    private static string Printed(string column) =>
        column switch { "p_fwe" => "family-wise p", "p_robust" => "robust p", _ => column };

    private static string[] Cells(TestRow row) =>
    [
        row.Effect is null ? "" : Rounded(row.Effect.Estimate, row.Effect.Se),
        row is { Effect: { } effect, Interval: { } interval } ? Interval(interval.Low, interval.High, effect.Se) : "",
        row.Effect is null ? "" : Number(row.Effect.D, "0.00"),
        Number(row.F, "0.00"),
        double.IsNaN(row.F) ? "-" : $"{Number(row.Df1, "0")}, {Number(row.Df2, "0.#")}",
        Probability(row.P),
        double.IsNaN(row.PRobust) ? "" : row.IsRobustUsed ? Probability(row.PRobust) : $"({Probability(row.PRobust)})",
        Probability(row.Q),
        row.PFwe is { } p ? Probability(p) : "",
        row.Verdict is { } verdict ? OptionNames.Of(verdict) : "",
        row.Note,
    ];

    private static string[] Agreement(PooledEffect effect)
    {
        var (low, high) = Axis.Extent(effect.Sites.Select(site => site.PooledWithout));
        return
        [
            Probability(effect.Pooled.P), Number(effect.Pooled.I2, "0") + "%", Probability(effect.Pooled.QP),
            effect.Sites.Length == 1 ? "" : Interval(low, high, effect.Pooled.Se),
        ];
    }
}
