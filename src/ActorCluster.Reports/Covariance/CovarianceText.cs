namespace ActorCluster.Reports;

/// <summary>The finding, the tables and the Methods of structural covariance, in words.</summary>
public sealed class CovarianceText(CovarianceRecord record, PrintedNames names)
{
    private const double Level = 0.05;

    private readonly CovarianceFindings findings = record.Findings;

    private string Term => names.Term(findings.Term);

    private List<GroupTest> Integrals => [.. findings.In(PlaceKind.Whole).Where(test => test.Outcome.IsIntegral)];

    private GroupTest? StrengthDifference => findings.In(PlaceKind.Whole)
        .Where(test => test.Outcome.Name == OutcomeKey.WeightedCost && test.P < Level).MinBy(test => test.P);

    public static bool IsFound(GroupTest test) => test.PFwe < Level;

    public string Group(string level) => level.All(char.IsAsciiDigit) ? $"{Term} {Label(level)}" : Label(level);

    public Finding Finding()
    {
        var found = Integrals.FindAll(IsFound);
        bool differsLocally = findings.In(PlaceKind.Region).Concat(findings.In(PlaceKind.Systems)).Any(IsFound);
        string answer = found.Count > 0 ? $"The covariance networks differ in topology with {Term}."
            : differsLocally ? $"The covariance networks differ with {Term} in places, though not as a whole."
            : $"No difference in topology with {Term} was found between the covariance networks.";
        var nearest = Integrals.Where(test => !double.IsNaN(test.P)).OrderBy(test => test.P).Take(1);
        var quoted = found.Count > 0 ? found : [.. nearest];
        string?[] lines =
        [
            answer,
            Wording.Sentences([found.Count == 0 && quoted.Count > 0 ? "The nearest:" : null, .. quoted.Take(2).Select(Describe)]),
            found.Count > 2 ? $"Also found: {Wording.List(found.Skip(2).Select(test => Name(test, lower: true)), 4)}." : null,
            Wording.Sentences(Places(PlaceKind.Region, "Regions"), Places(PlaceKind.Systems, "Systems")),
            Strength(),
            FewPermutations() ?? (found.Count == 0 && !differsLocally ? Wording.NoProof : null),
        ];
        return new Finding([.. lines.Where(line => !string.IsNullOrEmpty(line))!]);
    }

    /// <summary>What was read, for the terminal and the report.</summary>
    public static IEnumerable<string> Sample(
        IReadOnlyList<string> regions, IEnumerable<string> others, IReadOnlyList<DroppedRegion> dropped,
        IReadOnlyList<ExcludedSubject> excluded)
    {
        yield return $"Took {Wording.Count(regions.Count, "column")} for regions, from {regions[0]} to {regions[^1]}.";
        if (others.Any())
        {
            yield return $"These columns are no regions: {Wording.List(others, 20)}. To choose otherwise, give --columns.";
        }

        if (dropped.Count > 0)
        {
            yield return $"Dropped {Wording.List(dropped.Select(region => $"{region.Name} ({region.Reason})"))}.";
        }

        if (excluded.Count > 0)
        {
            string some = Wording.List(excluded.Select(subject => $"{subject.Id} ({subject.Reason})"), 5);
            yield return $"Left out {Wording.Count(excluded.Count, "subject")}: {some}.";
        }
    }

    public TextGrid Grid(IEnumerable<GroupTest> tests) => TextGrid.Of(
        ["outcome", "groups", "difference", "null mean", "null sd", "z", "p", "q", "p_fwe"],
        tests,
        test =>
        [
            Name(test), $"{Group(test.LevelB)} − {Group(test.LevelA)}", Wording.Rounded(test.Difference, test.NullSd),
            Wording.Rounded(test.NullMean, test.NullSd), Wording.Rounded(test.NullSd, test.NullSd), Wording.Number(test.Z, "F2"),
            Wording.Probability(test.P), Wording.Probability(test.Q), Wording.Probability(test.PFwe),
        ]);

    internal List<Check> Checks() =>
    [
        findings.Site is { } site
            ? new Check(CheckState.Passed, "Sites", $"Groups were shuffled only within each level of {site}.")
            : new Check(CheckState.Open, "Sites", "No column names a site, so all subjects were shuffled together."),
        new Check(CheckState.Passed, "Sizes of the groups", "Each shuffle keeps them, so the null has their noise."),
        StrengthDifference is null
            ? new Check(CheckState.Passed, "Equal strength", "The groups were not found to differ in weighted cost.")
            : new Check(CheckState.Failed, "Equal strength", "The groups differ in weighted cost, which can move the integrals."),
    ];

    internal string[] Methods()
    {
        var (input, analysis, _) = record.Plan;
        var metrics = analysis.Metrics.Select(metric =>
            Citations.Of(metric) is { Length: > 0 } work ? $"{OutcomeNames.Lower(metric)} ({work})" : OutcomeNames.Lower(metric));
        var domains = Integrals.Select(test => OutcomeNames.Costs(test.Outcome)).Distinct();
        var groups = findings.Groups.Select(group => $"{Group(group.Level)} (n = {group.Subjects:N0})");
        return
        [
            Wording.Sentences(
                $"A structural covariance network of {findings.Regions.Length} regions was built for each of",
                $"{Wording.And(groups)}.",
                $"A value of 0 counted as missing. Regions that over {input.MaxMissing:0.#%} of the subjects missed were dropped",
                $"({findings.DroppedRegions.Length}), and subjects who then missed a region or a covariate were left out",
                $"({findings.Excluded.Length}, with any that a filter excluded).",
                findings.Options.Where.IsEmpty ? null : $"Subjects had to meet {string.Join(" and ", findings.Options.Where)}.",
                $"Each region was regressed on {findings.Options.Model} by least squares, with any random grouping as a fixed",
                "factor, and a group's network was the Pearson correlations of its subjects' residuals.",
                $"Negative correlations were {NegativeRule(input)}."),
            Wording.Sentences(
                $"Each network was cut at every density, and {Wording.And(metrics)} averaged over {Wording.And(domains)}",
                $"with the {analysis.Prior} prior ({Citations.CostIntegration}).",
                input.Connect ? "The maximum spanning tree's edges came first, so that no graph was in pieces." : null,
                "For the null, residuals were standardised within each group, the groups were shuffled",
                $"{findings.Options.Permutations:N0}",
                $"times{(findings.Site is null ? "" : $" within each level of {findings.Site}")} (seed {analysis.Seed}), and the",
                "networks were built and measured again. Each difference was set against the mean and standard deviation of its",
                "null, in a two-sided test. Family-wise p values came from the largest |z| over all pairs of groups and over",
                "the integrals, or over the regions or systems of one metric. Weighted cost was tested apart.",
                $"q is the false discovery rate in the same families ({Citations.FalseDiscovery}).",
                $"The program was costint {record.Version}."),
        ];
    }

    private static string NegativeRule(InputOptions input) => OptionNames.Of(input.Negative) switch
    {
        "absolute" => "ranked by their size",
        "drop" => "taken as absent",
        _ => "ranked last",
    };

    private static string Name(GroupTest test, bool lower = false) => Wording.Commas(
        lower ? OutcomeNames.InSentence(test.Outcome) : OutcomeNames.Name(test.Outcome),
        test.Place.Region,
        $"{test.Place.Systems}");

    private string Label(string level) => names.Level(findings.Term, level);

    // A smaller group's network is noisier, so the direction is that of z, which may not be the difference's.
    private string Describe(GroupTest test) =>
        $"{Name(test)} is {Wording.Rounded(test.ValueB, test.NullSd)} in {Group(test.LevelB)} and "
        + $"{Wording.Rounded(test.ValueA, test.NullSd)} in {Group(test.LevelA)}; "
        + $"that difference is {(test.Z > 0 ? "above" : "below")} "
        + $"the {Wording.Rounded(test.NullMean, test.NullSd)} of shuffled groups (z = {Wording.Number(test.Z, "F2")}, "
        + $"{Wording.Equation("p_fwe", test.PFwe)}).";

    private string? Places(PlaceKind kind, string title)
    {
        var found = findings.In(kind).Where(IsFound).OrderByDescending(test => Math.Abs(test.Z)).Select(test =>
            $"{test.Place.Region ?? $"{test.Place.Systems}"} ({OutcomeNames.Lower(test.Outcome.Name)}, "
            + $"{(test.Z > 0 ? "higher" : "lower")} in {Group(test.LevelB)} than in {Group(test.LevelA)})").ToList();
        return found.Count == 0 ? null : $"{title} with p_fwe < 0.05: {Wording.List(found, 4)}.";
    }

    private string? Strength() => StrengthDifference is not { } test ? null
        : $"The groups differ in weighted cost: it is {(test.Z > 0 ? "higher" : "lower")} in {Group(test.LevelB)} than in "
            + $"{Group(test.LevelA)} ({Wording.Equation("p", test.P)}). Weaker correlations have noisier ranks, "
            + "so this alone can move the integrals.";

    private string? FewPermutations() => 1.0 / (1 + findings.Options.Permutations) < Level ? null
        : $"With {Wording.Count(findings.Options.Permutations, "permutation")} no p can be under 0.05. Ask for more.";
}
