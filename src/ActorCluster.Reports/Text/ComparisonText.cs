using static ActorCluster.Studies.Wording;

namespace ActorCluster.Reports;

/// <summary>A comparison in sentences, the same on a terminal and in the report.</summary>
public static class ComparisonText
{
    /// <summary>The model, its term of interest and its rows.</summary>
    public static string Heading(Findings result) =>
        $"Model {result.Options.Model}, on {Count(result.RowsUsed, result.Simulated ? "simulated row" : "row")}"
        + (result.RowsFiltered > 0 ? $"; {result.RowsFiltered:N0} left out for not meeting {Filters(result)}" : "")
        + (result.RowsMissing > 0 ? $"; {result.RowsMissing:N0} left out for a missing value" : "")
        + $". Term of interest: {result.Names.Term(result.Term)}.";

    /// <summary>What an estimate means, and at which costs and in which regions the term of interest shows.</summary>
    public static IEnumerable<string> Details(Findings result)
    {
        string term = result.Names.Term(result.Term);
        if (Meaning(result) is { } meaning)
        {
            yield return $"The estimate of {term} is {meaning}.";
        }

        if (result.PermutationScheme is { } scheme)
        {
            yield return $"{Count(result.Options.Permutations, "permutation")} of {term}, {scheme} (seed {result.Options.Seed}).";
        }

        foreach (var curve in result.CurveTests.GroupBy(row => row.Outcome))
        {
            var costs = curve.Where(row => row.PFwe <= Rate.Usual).Select(row => row.Cost).OfType<decimal>().ToList();
            string finding = costs.Count == 0 ? "was not found to differ at any cost" : $"differs at {Costs(costs)}";
            string name = OutcomeNames.Name(new OutcomeKey(curve.Key), result.Names);
            string least = Equation("p", curve.Min(row => row.PFwe));
            yield return curve.First().Cost is null ? $"{name} has {least}." : $"{name} {finding} (family-wise {least} at best).";
        }

        foreach (var parts in result.NodalTests.Concat(result.SystemTests).Where(row => !double.IsNaN(row.Q))
            .GroupBy(row => (row.Outcome, Noun: row.Systems is null ? "region" : row.Systems.B is null ? "system" : "pair")))
        {
            var found = parts.Where(Rate.IsFound).OrderBy(row => row.P).Select(PartName).ToList();
            string name = OutcomeNames.Name(parts.Key.Outcome, result.Names);
            string all = Count(parts.Count(), parts.Key.Noun) + (parts.Key.Noun == "pair" ? " of systems" : "");
            yield return Sentences(
                found.Count == 0 ? $"{name} was not found to differ in any of {all} at q < 0.05."
                    : $"{name} differs with {term} in {found.Count} of {all} at q < 0.05: {List(found)}.",
                result.PermutationScheme is null ? null : $"Family-wise, in {parts.Count(row => row.PFwe <= Rate.Usual)}.");
        }
    }

    /// <summary>One line, since scripts take the last that is printed for the finding.</summary>
    public static string Finding(Findings result) => Sentences([.. Headline(result), .. Remainder(result)]);

    /// <summary>Whether strength, topology, both or neither differ; which way and by how much; and what survives.</summary>
    internal static IEnumerable<string> Headline(Findings result)
    {
        var tests = result.OfInterest();
        string term = result.Names.Term(result.Term);
        if (tests.Count == 0)
        {
            return [$"No outcome could be tested for {term}."];
        }

        if (result.Options.Outcome is not null)
        {
            string column = OutcomeNames.Name(tests[0].Outcome, result.Names);
            bool isFound = tests[0].P < Rate.Usual;
            return
            [
                isFound ? $"{column} differs with {term}." : $"No difference in {column} was found for {term}.",
                Sentences(EffectText.Of(result, tests[0], isFound), isFound ? null : NoProof),
            ];
        }

        bool? strength = Differs(tests.FindAll(row => row.Outcome.Domain is null));
        bool? topology = Differs(tests.FindAll(row => row.Outcome.Domain is not null));
        string[] paragraphs =
        [
            EqualStrengthText.Verdict(result, strength, Rate.Usual) ?? Verdict(strength, topology, term),
            .. result.Leading().Where(Rate.IsFound).Select(test => EffectText.Of(result, test, isFound: true)),
            Sentences([.. EqualStrengthText.Details(result, Rate.Usual)]),
        ];
        return paragraphs.Where(paragraph => paragraph.Length > 0);
    }

    /// <summary>What was not found and how large it might still be, and the other outcomes.</summary>
    internal static IEnumerable<string> Remainder(Findings result)
    {
        var tests = result.Options.Outcome is null ? result.OfInterest() : [];
        var unfound = result.Leading().Intersect(tests).Where(test => !test.IsFound()).ToList();
        var others = tests.Except(result.Leading()).ToList();
        string[] paragraphs =
        [
            .. unfound.Select(test => EffectText.Of(result, test, isFound: false)),
            Sentences(
                Listed("Also found at q < 0.05", others.Where(Rate.IsFound)),
                Listed(
                    $"At p < 0.05, but not after correcting for {tests.Count} outcomes",
                    others.Where(row => row.P < Rate.Usual && !row.IsFound())),
                unfound.Count > 0 ? NoProof : null),
        ];
        return paragraphs.Where(paragraph => paragraph.Length > 0);
    }

    /// <summary>What the sign of the term's estimate means. Null if it has several degrees of freedom.</summary>
    internal static string? Meaning(Findings result)
    {
        var words = TermWords.Of(result);
        var own = result.Coefficients.FirstOrDefault(row => row.Term == result.Term);
        return result.EffectMeaning is null || own is null || !words.IsKnown ? result.EffectMeaning
            : (words.Numbers.Count > 0 ? "the " : "") + words.Meaning(own.Level);
    }

    internal static string Filters(Findings result) => string.Join(" & ", result.Options.Where);

    internal static string PartName(TestRow row) =>
        $"{row.Region}{row.Systems}" + row.Effect?.Estimate switch { > 0 => " (+)", < 0 => " (-)", _ => "" };

    private static bool? Differs(List<TestRow> tests) => tests.Count == 0 ? null : tests.Exists(Rate.IsFound);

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

    private static string? Listed(string lead, IEnumerable<TestRow> rows) =>
        rows.Any() ? $"{lead}: {List(rows.Select(row => OutcomeNames.InSentence(row.Outcome)), 4)}." : null;
}
