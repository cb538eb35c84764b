using static ActorCluster.Studies.Wording;

namespace ActorCluster.Reports;

/// <summary>A comparison's finding: is there a difference, how large, where, and can it be believed.</summary>
public static class FindingText
{
    private const int MostNamed = 3;

    public static Finding Of(Findings result)
    {
        var claims = Claim.Of(result);
        if (claims.Count == 0)
        {
            return new Finding([$"No outcome could be tested for {result.Names.Term(result.Term)}."]);
        }

        var primary = claims[0];
        string answer = Headline(result, claims), size = EffectText.Of(result, primary);
        var interaction = InteractionText.Of(result);
        string?[] lines =
        [
            interaction.IsFound ? interaction.Text : Sentences(interaction.Text, answer),
            interaction.IsFound ? Sentences($"On average over {interaction.Others}: {answer}", size) : size,
            Others(result, claims),
            PlaceText.Of(result, claims.Leading()!),
            CaveatText.Open(result, claims),
            CaveatText.Quality(result, claims.Leading()!),
        ];
        var judged = interaction.Claim ?? primary;
        string outcome = OutcomeNames.InSentence(judged.Outcome, result.Names);
        return new Finding([.. lines.OfType<string>().Where(line => line.Length > 0)], OptionNames.Of(judged.Verdict))
        {
            Outcome = interaction.IsFound ? $"the interaction in {outcome}" : outcome,
        };
    }

    /// <summary>One verdict as a sentence without its full stop.</summary>
    /// <param name="subject">As in the middle of a sentence.</param>
    /// <param name="isIntegral">Only integrals are tested at equal noise.</param>
    internal static string Says(Verdict verdict, string subject, string term, bool isIntegral = true) => verdict switch
    {
        Verdict.Differs => $"{subject} differs with {term}{(isIntegral ? ", also at equal noise" : "")}",
        Verdict.Unchecked => $"{subject} may differ with {term}, but noise was not ruled out",
        Verdict.Noise => $"a difference in {subject} with {term} cannot be told from a difference in noise",
        Verdict.Strength => $"a difference in {subject} with {term} does not hold at equal strength",
        _ => $"no difference in {subject} was found for {term}",
    };

    internal static string Capital(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    private static string Headline(Findings result, List<Claim> claims)
    {
        string term = result.Names.Term(result.Term) + (claims[0].Pooled is null ? "" : " within sites");
        if (result.Options.Outcome is not null)
        {
            var strongest = claims.Strongest()!;
            string column = OutcomeNames.Name(strongest.Outcome, result.Names);
            return strongest.IsFound ? $"{column} differs with {term}." : $"No difference in {column} was found for {term}.";
        }

        var topology = claims.Where(claim => claim.Outcome.IsIntegral).Strongest();
        var strength = claims.Where(claim => claim.Outcome.Name == OutcomeKey.WeightedCost).Strongest();
        string? local = topology?.Verdict is Verdict.Differs or Verdict.Unchecked ? null : PlaceText.Headline(result);
        string whole = local is null ? "" : " in whole networks";
        string ofStrength = strength is null ? "Strength was not tested."
            : strength.IsFound ? (topology?.Verdict == Verdict.Differs ? "Strength differs too." : "Strength differs.")
            : "No difference in strength was found.";
        string subject = topology is null || topology == claims[0] ? "topology"
            : $"topology (by {OutcomeNames.Short(topology.Outcome, result)}, not by the primary outcome)";
        string answer = (topology, strength) switch
        {
            (null, null) => $"Neither strength nor topology was tested{whole}.",
            (null, _) =>
                $"{Capital(Says(strength.Verdict, "strength", term, isIntegral: false))}. Topology was not tested{whole}.",
            ({ IsFound: false }, { IsFound: false }) => $"Neither strength nor topology was found to differ with {term}{whole}.",
            ({ IsFound: false }, { IsFound: true }) =>
                $"Strength differs with {term}, and no difference in topology was found{whole}.",
            _ => $"{Capital(Says(topology.Verdict, subject, term))}{(topology.IsFound ? "" : whole)}. {ofStrength}",
        };
        return Sentences(answer, local);
    }

    /// <summary>
    /// The size of a difference that says more than the primary one, or else of strength's; then the rest by name.
    /// </summary>
    private static string Others(Findings result, List<Claim> claims)
    {
        var leading = claims.Leading()!;
        var sized = leading != claims[0] ? leading
            : claims.Skip(1).FirstOrDefault(claim => claim is { IsFound: true, Outcome.Name: OutcomeKey.WeightedCost });
        var rest = claims.Skip(1).Where(claim => claim != sized).ToList();
        string? Named(string lead, Func<Claim, bool> isAmong) => !rest.Any(isAmong) ? null
            : $"{lead}: {List(rest.Where(isAmong).Select(claim => OutcomeNames.Short(claim.Outcome, result)), MostNamed)}.";
        bool IsMixed(Claim claim) => claim.Outcome.Name.StartsWith("weighted-", StringComparison.Ordinal)
            && claim.Outcome.Name != OutcomeKey.WeightedCost;
        return Sentences(
            sized is null ? null : EffectText.Of(result, sized),
            Named("Also found", claim => claim.Verdict == Verdict.Differs && !IsMixed(claim)),
            Named("Found in measures that mix strength with topology", claim => claim.IsFound && IsMixed(claim)),
            Named("Also found, unchecked for noise", claim => claim.Verdict == Verdict.Unchecked),
            Named("Not found at equal noise", claim => claim.Verdict == Verdict.Noise),
            Named("Not found at equal strength", claim => claim.Verdict == Verdict.Strength));
    }
}
