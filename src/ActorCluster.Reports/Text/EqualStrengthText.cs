using ActorCluster.Statistics;
using static ActorCluster.Studies.Wording;

namespace ActorCluster.Reports;

/// <summary>Whether a difference in topology survives at equal strength, in words.</summary>
internal static class EqualStrengthText
{
    private const int MostNamed = 3;

    /// <summary>The finding's first sentence if no difference in topology survives, and otherwise null.</summary>
    /// <param name="strength">Whether strength differs. Null if it was not tested.</param>
    public static string? Verdict(Findings result, bool? strength, double rate)
    {
        var found = Topology(result).FindAll(row => row.Q < rate);
        if (found.Count == 0 || found.Exists(row => result.AtEqualStrength(row) is null || result.Survives(row, rate)))
        {
            return null;
        }

        return strength == true
            ? $"Strength differs with {result.Names.Term(result.Term)}. "
                + "A difference in topology does not survive at equal strength."
            : $"A difference in topology with {result.Names.Term(result.Term)} does not survive at equal strength. "
                + "Strength itself was not found to differ.";
    }

    /// <summary>What becomes of each outcome that differs with or without weighted cost in the model.</summary>
    public static IEnumerable<string> Details(Findings result, double rate)
    {
        if (result.AdjustedTests.IsEmpty)
        {
            yield break;
        }

        if (EqualStrength.IsIn(Formula.Parse(result.Options.Model)))
        {
            yield return "The model holds weighted cost, so topology is compared at equal strength.";
            yield break;
        }

        var changes =
            from row in Topology(result)
            let adjusted = result.AtEqualStrength(row)
            where row.Q < rate || adjusted?.Q < rate
            let name = OutcomeNames.InSentence(row.Outcome)
            group adjusted is null ? name : $"{name}, {Change(row, adjusted)}" by Fate(result, row, rate);
        foreach (var outcomes in changes)
        {
            yield return $"{outcomes.Key}: {Joined(outcomes)}.";
        }
    }

    private static List<TestRow> Topology(Findings result) =>
        [.. result.Tests.Where(row => row.Term == result.Term && row.Outcome.Domain is not null)];

    private static string Change(TestRow row, TestRow adjusted) =>
        $"F from {Number(row.F, "0.0")} to {Number(adjusted.F, "0.0")}, {Equation("q", adjusted.Q)}";

    private static string Joined(IEnumerable<string> changes) =>
        string.Join("; ", changes.Take(MostNamed))
            + (changes.Count() - MostNamed is > 0 and int more ? $"; and {more} more" : "");

    private static string Fate(Findings result, TestRow row, double rate) => result.AtEqualStrength(row) switch
    {
        null => "Could not be tested at equal strength, as adjusted_tests.csv says",
        _ when !(row.Q < rate) => "Found only at equal strength",
        _ when result.Survives(row, rate) => "Survives at equal strength",
        { } adjusted when adjusted.Q < rate => "Turns the other way at equal strength",
        _ => "Not found at equal strength",
    };
}
