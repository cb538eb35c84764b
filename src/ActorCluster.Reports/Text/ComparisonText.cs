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

        foreach (var curve in result.CurveTests.GroupBy(row => new OutcomeKey(row.Outcome) { By = row.By }))
        {
            var costs = curve.Where(row => row.PFwe <= Rate.Usual).Select(row => row.Cost).OfType<decimal>().ToList();
            string finding = costs.Count == 0 ? "was not found to differ at any cost" : $"passes at {Costs(costs)}";
            string name = OutcomeNames.Name(curve.Key, result.Names);
            string least = Equation("p", curve.Min(row => row.PFwe));
            yield return curve.First().Cost is null ? $"{name} has {least}." : $"{name} {finding} (family-wise {least} at best).";
        }

        foreach (var parts in result.NodalTests.Concat(result.SystemTests).Where(row => !double.IsNaN(row.Q))
            .GroupBy(row => (row.Outcome, Noun: row.Systems is null ? "region" : row.Systems.B is null ? "system" : "pair")))
        {
            var verdicts = parts.Where(Rate.IsFound).OrderBy(row => row.P).GroupBy(row => Claim.VerdictOf(result, row))
                .Select(rows => $"Verdict {OptionNames.Of(rows.Key)}: {List(rows.Select(PartName))}.");
            string name = OutcomeNames.Name(parts.Key.Outcome, result.Names);
            string all = Count(parts.Count(), parts.Key.Noun) + (parts.Key.Noun == "pair" ? " of systems" : "");
            yield return Sentences(
            [
                $"{name} has q < 0.05 in {(parts.Any(Rate.IsFound) ? $"{parts.Count(Rate.IsFound):N0}" : "none")} of {all}.",
                .. verdicts,
                result.PermutationScheme is null ? null : $"Family-wise, {parts.Count(row => row.PFwe <= Rate.Usual)} pass.",
            ]);
        }
    }

    /// <summary>What the sign of the term's estimate means. Null if it has several degrees of freedom.</summary>
    internal static string? Meaning(Findings result)
    {
        var words = TermWords.Of(result);
        var own = result.Coefficients.FirstOrDefault(row => row.Term == result.Term);
        return result.EffectMeaning is null ? null
            : own is null || !words.IsKnown ? Reworded(result.EffectMeaning)
            : (words.Numbers.Count > 0 ? "the " : "") + words.Meaning(own.Level);
    }

    /// <summary>A meaning as the records store it, such as "autism less control", in a reader's words.</summary>
    internal static string Reworded(string meaning) => meaning.Replace(" less ", " minus ", StringComparison.Ordinal);

    internal static string Filters(Findings result) => string.Join(" & ", result.Options.Where);

    internal static string PartName(TestRow row) =>
        $"{row.Region}{row.Systems}" + row.Effect?.Estimate switch { > 0 => " (+)", < 0 => " (-)", _ => "" };
}
