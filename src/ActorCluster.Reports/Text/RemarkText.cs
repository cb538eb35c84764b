using static ActorCluster.Studies.Wording;

namespace ActorCluster.Reports;

/// <summary>An analysis's decisions and doubts in words, the same on a terminal and in the report.</summary>
public static class RemarkText
{
    public static IEnumerable<string> Notes(Findings findings) => Notes(findings.Notes, findings.Remarks);

    public static IEnumerable<string> Warnings(Findings findings) => Warnings(findings.Warnings, findings.Remarks);

    public static IEnumerable<string> Notes(EdgeRecord edges) => Notes(edges.Decisions, edges.Remarks);

    public static IEnumerable<string> Warnings(EdgeRecord edges) => Warnings(edges.Warnings, edges.Remarks);

    public static IEnumerable<string> Notes(IEnumerable<string> worded, IEnumerable<Remark> remarks) =>
        worded.Concat(remarks.OfType<Decision>().Select(Of));

    public static IEnumerable<string> Warnings(IEnumerable<string> worded, IEnumerable<Remark> remarks) =>
        worded.Concat(remarks.OfType<Doubt>().Select(Of));

    private static string Of(Decision decision) => decision switch
    {
        NumbersCentred(var columns) =>
            $"Centred {And(columns)}: in an interaction, the other term is tested at the mean, not at 0.",
        JoinedLevel(var column, var level, var others) =>
            $"In '{column}', {And(others.Select(Quote))} and {Quote(level)} differ only in letter case, and are one level.",
        OutcomeIsCovariate(var outcome, var column) =>
            $"{outcome} is skipped as an outcome, since the model has {column} as a covariate.",
        TooManyLevels(var term) => $"'{term}' has too many levels for contrasts.csv, which leaves it out.",
        NoCurves =>
            "There is no curve to permute. Only metrics with an exact sweep have one, at the costs 0.01, 0.02, … of a domain.",
        CurveNotPermuted(var metric, var costs) =>
            $"The permutation test skips {metric}{(costs.IsEmpty ? "" : $" at {Costs([.. costs])}")}: "
            + "it is the same in every network, is fitted exactly, or lacks a value.",
        GroupsAtOneSite(var grouping) =>
            $"Sums name no {grouping}, so each is taken to be at one site only. One that is at several needs the rows.",
        EdgesSkipped(var count, var pairs, null) =>
            $"Edges skipped as equally present in every network: {count:N0} of {pairs:N0}.",
        EdgesSkipped(var count, var pairs, { } share) =>
            $"Edges skipped as present in under {(double)(share * 100)}% of the networks (--min-presence): "
            + $"{count:N0} of {pairs:N0}.",
        AbsentEdgesAreZero => "Where a network lacks an edge that is tested, its value is 0.",
        EdgesSingular(var count) => $"Edges whose fit is singular, with a variance of zero: {count:N0}. Their tests stand.",
        SinglePrecision => "The study is so large that its edges were kept to seven digits, which halves the temporary files.",
        NoMeanNetwork(var term) => $"There is no mean network, since '{term}' has no levels. Name a factor in --term.",
        _ => throw new ArgumentOutOfRangeException(nameof(decision)),
    };

    private static string Of(Doubt doubt) => doubt switch
    {
        WaivedCheck(var check, var seen) => $"--as-written {check.Names()}: {seen}",
        LargeMonteCarloError(var outcomes) =>
            $"The Monte Carlo error is not small beside the spread between subjects for {List(outcomes.Select(Of))}. "
            + "Use --method exact or stratified, or more --samples or --nulls; or --method adaptive, with a lower --target-se.",
        TiesDiffer(var term, var shares) =>
            $"The share of tied edges differs with {term}"
            + (shares.IsEmpty ? "" : $", from {Number(100 * shares.Min())}% to {Number(100 * shares.Max())}%")
            + ". Ties are broken by region order, so that alone can look like a difference in topology. "
            + "Use weights with more digits.",
        PriorMixesStrength => "The weight-gaps prior mixes strength back in, so these integrals do not test topology alone.",
        PartOfStudy(var part) => $"This folder holds only part {part} of its study. Merge the parts, then compare.",
        NetworksFailed(var count) => $"Left out {Count(count, "network")} that failed: see networks.csv.",
        ColumnsUnchecked => "networks.csv has gained columns, so it could not be checked against run.json. "
            + "--participants adds covariates without that.",
        OutcomeSkipped(var outcome, var reason) => $"{outcome} is skipped. {reason}",
        FewArrangements(var count, var scheme) =>
            $"There are only {count} ways of {scheme}, so no p can be much below 1 in as many.",
        RowsWithoutSite(var count) => $"Left {Count(count, "row")} out of the sites' own estimates, for a missing site.",
        ConstantAtSite(var site, var column, var value, var interacts) =>
            $"'{column}' is always {Quote(value)} at {site}, so it is left out of the model there."
            + (interacts ? " The effect there holds for that value alone." : ""),
        SiteSkipped(var site, null, var reason) => $"{site} counts in the tests, but cannot fit the model alone. {reason}",
        SiteSkipped(var site, var outcome, var reason) => $"{site} has no effect of its own for {outcome}. {reason}",
        NothingPooled => "No site can fit the model alone, so nothing is pooled.",
        OutcomesWithheld(var site, var count) =>
            $"{site} kept {Count(count, "outcome")} at home under the small-cell rule, so those tests lack its rows. "
            + "The tables' notes say which.",
        SameSite(var site, var exports) =>
            $"{And(exports)} all hold rows of the site {site}. They count as different subjects of one site, so make sure "
            + "that none is an earlier export of another.",
        InfiniteValues(var count) => $"Values left out as infinite, as the Fisher z of a correlation of ±1 is: {count:N0}. "
            + "Look for regions that are copies of each other.",
        EdgesUnfitted(var count, var a, var b, var reason) =>
            $"Edges skipped because the model cannot be fitted to them: {count:N0}. The first is between {a} and {b}. {reason}",
        EdgesUnconverged(var count) => $"Edges whose fit did not converge: {count:N0}. Try fewer random terms.",
        EdgesUnpermuted(var count) =>
            $"Edges that lack a value in some network, and so are in no permutation or component: {count:N0}.",
        EdgesWithheld(var count) => $"Edges that lack a site, which kept them under the small-cell rule: {count:N0}.",
        NoRobustTest(var areOld) => "These sums have no robust test, so q rests on the model's variances alone. "
            + (areOld ? "Some come from an earlier costint: have those sites export again." : "A smaller model would have one."),
        SiteWithoutEqualNoise(var site) =>
            $"{site} sent no sums at equal noise, so nothing is tested there. It ran matrices, an earlier costint or "
            + "--no-equal-noise, or one of its sets of equal noise is a small cell.",
        EdgesUnchecked(var count) =>
            $"Edges with too few subjects for a robust test, whose q rests on the model's variances alone: {count:N0}.",
        PathsInPieces(var outcome, var cost) =>
            $"{outcome} comes partly from graphs in pieces: a network is whole from a cost of {Number(cost, "G2")} on average. "
            + "Pairs with no path are left out, so a more broken graph can score shorter. --connect avoids that.",
        _ => throw new ArgumentOutOfRangeException(nameof(doubt)),
    };

    private static string Of(SampledOutcome sampled) =>
        $"{sampled.Outcome} (se {Number(sampled.Se, "G2")}, sd {Number(sampled.Sd, "G2")})";
}
