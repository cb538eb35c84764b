using static ActorCluster.Studies.Wording;

namespace ActorCluster.Reports;

/// <summary>A table for a reader, with its numbers already rounded.</summary>
public sealed record TextGrid(ImmutableArray<string> Header, ImmutableArray<ImmutableArray<string>> Rows);

/// <summary>A comparison as tables and sentences, the same on a terminal and in the report.</summary>
public static class ComparisonText
{
    private const double Alpha = 0.05;

    /// <summary>The model, its term of interest and its rows.</summary>
    public static string Heading(ComparisonResult result) =>
        $"Model {result.Options.Model}, on {Count(result.RowsUsed, result.Simulated ? "simulated row" : "row")}"
        + (result.RowsFiltered > 0 ? $"; {result.RowsFiltered} left out by {string.Join(" & ", result.Options.Where)}" : "")
        + (result.RowsMissing > 0 ? $"; {result.RowsMissing} left out for a missing value" : "")
        + $". Term of interest: {result.Term}.";

    /// <summary>Weighted cost above the integrals, term by term, starting with the term of interest.</summary>
    public static TextGrid Tests(ComparisonResult result) => Grid(
        ["term", "outcome", "costs", "estimate", "d", "F", "df", "p", "q", "p_fwe", "note"],
        result.Tests.GroupBy(row => row.Term).OrderBy(term => term.Key != result.Term).SelectMany(term => term),
        row =>
        [
            row.Term, row.Outcome.Name, row.Outcome.Costs,
            row.Effect is null ? "" : Number(row.Effect.Estimate), row.Effect is null ? "" : Number(row.Effect.D, "0.00"),
            Number(row.F, "0.00"),
            double.IsNaN(row.F) ? "-" : $"{Number(row.Df1, "0")}, {Number(row.Df2, "0.#")}",
            Probability(row.P), Probability(row.Q), row.PFwe is { } p ? Probability(p) : "", row.Note,
        ]);

    /// <summary>Each pooled effect, with its heterogeneity and its range as each site is left out in turn.</summary>
    public static TextGrid Pooled(IEnumerable<PooledEffect> effects) => Grid(
        ["outcome", "costs", "term", "level", "from", "sites", "pooled", "se", "p", "I2", "Q p", "one site left out"],
        effects,
        effect =>
        [
            effect.Outcome.Name, effect.Outcome.Costs, effect.Term, effect.Level, effect.Reference, $"{effect.Sites.Length}",
            Number(effect.Pooled.Estimate), Number(effect.Pooled.Se), Probability(effect.Pooled.P),
            Number(effect.Pooled.I2, "0") + "%", Probability(effect.Pooled.QP),
            effect.Sites.Length == 1 ? "" : Span([.. effect.Sites.Select(site => site.PooledWithout)]),
        ]);

    /// <summary>
    /// At which costs, and in which regions, the term of interest shows. Empty without permutations or nodal values.
    /// </summary>
    public static IEnumerable<string> Details(ComparisonResult result)
    {
        if (result.EffectMeaning is { } meaning)
        {
            yield return $"The estimate of {result.Term} is {meaning}.";
        }

        if (result.PermutationScheme is { } scheme)
        {
            var options = result.Options;
            yield return $"{Count(options.Permutations, "permutation")} of {result.Term}, {scheme} (seed {options.Seed}).";
        }

        foreach (var curve in result.CurveTests.GroupBy(row => row.Outcome))
        {
            var costs = curve.Where(row => row.PFwe <= Alpha).Select(row => row.Cost).OfType<decimal>().ToList();
            string finding = costs.Count == 0 ? "was not found to differ at any cost" : $"differs at {Costs(costs)}";
            string least = Probability(curve.Min(row => row.PFwe));
            yield return curve.First().Cost is null ? $"{curve.Key} has p = {least}."
                : $"{curve.Key} {finding} (least family-wise p = {least}).";
        }

        foreach (var parts in result.NodalTests.Concat(result.SystemTests).Where(row => !double.IsNaN(row.Q))
            .GroupBy(row => (row.Outcome, Noun: row.Systems is null ? "region" : row.Systems.B is null ? "system" : "pair")))
        {
            var found = parts.Where(row => row.Q < Alpha).OrderBy(row => row.P).Select(PartName).ToList();
            string share = $"{found.Count} of {Count(parts.Count(), parts.Key.Noun)} at q < 0.05";
            yield return Sentences(
                $"{parts.Key.Outcome} differs with {result.Term} in {share}{(found.Count > 0 ? $": {List(found)}" : "")}.",
                result.PermutationScheme is null ? null : $"Family-wise, in {parts.Count(row => row.PFwe <= Alpha)}.");
        }
    }

    /// <summary>
    /// The finding in plain words: whether strength, topology, both or neither differ with the term of interest.
    /// </summary>
    public static string Finding(ComparisonResult result)
    {
        var tests = result.Tests.Where(row => row.Term == result.Term && !double.IsNaN(row.Q)).ToList();
        if (tests.Count == 0)
        {
            return $"No outcome could be tested for {result.Term}.";
        }

        if (result.Options.Outcome is { } column)
        {
            return tests[0].P < Alpha ? $"{column} differs with {result.Term} (p = {Probability(tests[0].P)})."
                : $"No difference in {column} was found for {result.Term} (p = {Probability(tests[0].P)}). {NoProof}";
        }

        var strength = tests.FindAll(row => row.Outcome.Domain is null);
        var topology = tests.FindAll(row => row.Outcome.Domain is not null);
        var found = tests.FindAll(row => row.Q < Alpha);
        var nearly = tests.FindAll(row => row.P < Alpha && row.Q >= Alpha);
        string?[] sentences =
        [
            EqualStrengthText.Verdict(result, Differs(strength), Alpha)
                ?? Verdict(Differs(strength), Differs(topology), result.Term),
            found.Count > 0 ? $"Found at q < 0.05: {Outcomes(found)}." : null,
            nearly.Count > 0 ? $"At p < 0.05, but not after correcting for {tests.Count} outcomes: {Outcomes(nearly)}." : null,
            .. EqualStrengthText.Details(result, Alpha),
            Differs(strength) == false || Differs(topology) == false ? NoProof : null,
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    internal static string PartName(TestRow row) =>
        $"{row.Region}{row.Systems}" + row.Effect?.Estimate switch { > 0 => " (+)", < 0 => " (-)", _ => "" };

    private static bool? Differs(List<TestRow> tests) => tests.Count == 0 ? null : tests.Exists(row => row.Q < Alpha);

    private static string Verdict(bool? strength, bool? topology, string term) => (strength, topology) switch
    {
        (true, true) => $"Both strength and topology differ with {term}.",
        (true, false) => $"Strength differs with {term}, and no difference in topology was found.",
        (false, true) => $"Topology differs with {term}, and no difference in strength was found.",
        (false, false) => $"Neither strength nor topology was found to differ with {term}.",
        (true, null) => $"Strength differs with {term}. Topology was not tested.",
        (false, null) => $"No difference in strength was found for {term}. Topology was not tested.",
        (null, true) => $"Topology differs with {term}. Strength was not tested.",
        _ => $"No difference in topology was found for {term}. Strength was not tested.",
    };

    private static string Span(double[] values) => $"{Number(values.Min())} to {Number(values.Max())}";

    private static string Outcomes(List<TestRow> rows) => List(rows.ConvertAll(row => row.Outcome.ToString()));

    // A column with nothing in it is left out.
    private static TextGrid Grid<T>(string[] header, IEnumerable<T> items, Func<T, string[]> cells)
    {
        var rows = items.Select(cells).ToList();
        ImmutableArray<string> Filled(string[] row) =>
            [.. row.Where((_, column) => rows.Exists(other => other[column].Length > 0))];
        return new TextGrid(Filled(header), [.. rows.Select(Filled)]);
    }
}
