namespace ActorCluster.Reports;

/// <summary>A sensitivity analysis in words.</summary>
public static class SensitivityText
{
    private const int MostNamed = 5;

    public static Finding Finding(SensitivityRecord record, PrintedNames names)
    {
        var given = record.Variants[0];
        var test = given.Primary!;
        var others = record.Variants.Skip(1).ToList();
        var ran = others.FindAll(variant => variant.Problem is null);
        string claim = FindingText.Says(
            test.Verdict ?? Verdict.None, OutcomeNames.InSentence(test.Outcome), names.Term(test.Term), test.Outcome.IsIntegral);
        string?[] lines =
        [
            $"As given, {claim} ({Wording.Equation("q", test.Q)}).",
            ran.Count == 0 ? "No variant could run." : Holding(ran, given),
            Turning(ran, given),
            Sizes([given, .. ran]),
            ran.Count == others.Count ? null
                : $"{Wording.Count(others.Count - ran.Count, "variant")} could not run: "
                    + $"{Named(others.Except(ran).Select(variant => variant.Departure.Label))}.",
            test.Verdict == Verdict.None ? Wording.NoProof : null,
        ];
        return new Finding([.. lines.OfType<string>()], Word(test.Verdict)) { Outcome = OutcomeNames.InSentence(test.Outcome) };
    }

    /// <summary>A row for each variant's primary outcome.</summary>
    public static TextGrid Grid(IEnumerable<VariantResult> variants, VariantResult given) => TextGrid.Of(
        ["Variant", "n", "d", "95% interval of d", "q", "Verdict"],
        variants,
        variant => variant.Problem is not null ? [variant.Departure.Label, "", "", "", "", "not run"] :
        [
            variant.Departure.Label, $"{variant.Primary!.N:N0}", variant.Effect is { } effect ? Size(effect.D) : "",
            variant.Effect is { } sized ? $"{Size(sized.Low)} to {Size(sized.High)}" : "",
            Wording.Probability(variant.Primary.Q), VerdictOf(variant, given),
        ]);

    private static string Holding(List<VariantResult> ran, VariantResult given) =>
        $"This verdict holds in {ran.Count(variant => variant.Agrees(given)):N0} of {Wording.Count(ran.Count, "variant")}.";

    // In a grid, a combination is named only if no part of it turns the verdict by itself.
    private static string? Turning(List<VariantResult> ran, VariantResult given)
    {
        var turned = ran.FindAll(variant => !variant.Agrees(given));
        static bool IsPartOf(VariantResult part, VariantResult whole) =>
            !ReferenceEquals(part, whole) && part.Departure.Choices.All(whole.Departure.Choices.Contains);
        var fewest = turned.Where(whole => !turned.Exists(part => IsPartOf(part, whole)));
        var byVerdict = fewest.GroupBy(variant => VerdictOf(variant, given), variant => $"'{variant.Departure.Label}'");
        return turned.Count == 0 ? null
            : $"It turns {string.Join("; and ", byVerdict.Select(same => $"to {same.Key} under {Named(same)}"))}.";
    }

    private static string? Sizes(List<VariantResult> variants)
    {
        if (variants is not [{ Effect: { } given }, _, ..])
        {
            return null;
        }

        var sizes = variants.Where(variant => variant.Effect?.Meaning == given.Meaning).Select(variant => variant.Effect!.D);
        var (least, most) = Axis.Extent(sizes);
        return $"The effect ({ComparisonText.Reworded(given.Meaning)}) is d = {Size(given.D)} as given, "
            + $"and ranges from {Size(least)} to {Size(most)}.";
    }

    private static string VerdictOf(VariantResult variant, VariantResult given) =>
        Word(variant.Primary!.Verdict) + (variant.Primary.Verdict != Verdict.None && variant.Opposes(given) ? ", reversed" : "");

    private static string Word(Verdict? verdict) => OptionNames.Of(verdict ?? Verdict.None);

    private static string Named(IEnumerable<string> labels) => Wording.List(labels, MostNamed);

    private static string Size(double d) => Wording.Number(d, "0.00");
}
