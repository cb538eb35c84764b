using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>
/// Statistical parametric networks: a model fitted to every edge, and the edges that stand out in each level of a term.
/// </summary>
public sealed class EdgeAnalysis
{
    private readonly Study study;
    private readonly Sample sample;
    private readonly ModelOptions options;
    private readonly ImmutableArray<TermTests> terms;
    private readonly MeanNetworks means;
    private EdgesUnfitted? unfitted;
    private long infinite;
    private int commonest;
    private int tested;
    private int singular;
    private int unconverged;
    private int withheld;
    private int withoutRobustTest;
    private bool hasZeros;

    private EdgeAnalysis(Study study, Sample sample, ModelOptions options)
    {
        this.study = study;
        this.sample = sample;
        this.options = options;
        terms = [.. sample.Formula.Terms.Select(term => new TermTests(term, study.Pairs))];
        means = new MeanNetworks(sample, study.Pairs);
    }

    private decimal MinPresence => options.MinPresence ?? ModelOptions.DefaultMinPresence;

    private int LeastPresence => options.EdgeCosts is null ? Math.Max(1, (int)Math.Ceiling(MinPresence * sample.Rows)) : 0;

    /// <param name="study">Its regions and weights. It need not have networks.</param>
    /// <exception cref="InputException">No edge is present often enough, or none varies.</exception>
    /// <exception cref="ModelException">The model cannot be fitted to any edge.</exception>
    public static EdgeFindings Run(Study study, Sample sample, EdgeOutcomes outcomes, ModelOptions options, AnalysisHost host)
    {
        var analysis = new EdgeAnalysis(study, sample, options);
        var tester = new Tester(sample, host);
        var edges = OutcomeFamily.OfEdges(study.Regions.Length, options.Threshold ?? ModelOptions.DefaultThreshold);
        var family = tester.Families.Add(sample, edges, refit: false);
        var common = outcomes.Edges.Where(analysis.IsCommon);
        foreach (var (fitted, rows, totals) in tester.Map(common, study.Pairs, family, analysis.Test))
        {
            analysis.Add(fitted, rows, totals);
        }

        analysis.RequireTests();
        var bySystem = tester.Test(outcomes.Systems);
        var permuted = family is null ? null : PermutedEdges.Run(sample, tester.Families, family);
        var levels = analysis.means.Levels();
        int unpermuted = analysis.tested - (family?.TValues.Count(double.IsFinite) ?? analysis.tested);
        return new EdgeFindings
        {
            Study = study,
            Options = options,
            Term = sample.Term,
            Scale = EdgeValues.ScaleOf(study, study.Domains.FirstOrDefault(domain => domain.Costs == options.EdgeCosts)),
            Networks = sample.Rows,
            EdgesTested = analysis.tested,
            Terms = analysis.terms,
            EffectMeaning = sample.EffectMeaning,
            Permuted = permuted,
            SystemTests = bySystem.Rows(),
            Levels = levels,
            Remarks =
            [
                .. sample.Choices, .. analysis.Remarks(unpermuted, hasLevels: !levels.IsEmpty), .. tester.Families.Doubts,
            ],
            Warnings = [.. sample.Warnings],
        };
    }

    private bool IsCommon(Outcome edge)
    {
        commonest = Math.Max(commonest, edge.Presence);
        return edge.Presence >= LeastPresence;
    }

    private (FittedOutcome Fitted, List<TestRow> Rows, Totals Totals) Test(Outcome edge)
    {
        var fitted = sample.Fit(edge);
        return (fitted, fitted.Tests(), sample.Total(edge));
    }

    private void Add(FittedOutcome fitted, List<TestRow> rows, Totals totals)
    {
        int pair = fitted.Outcome.Place.Edge!.Value;
        means.Add(pair, totals);

        // An edge that is equally present in every network has no test, but belongs in each mean network.
        if (options.EdgeCosts is not null && totals.Deviations == 0)
        {
            return;
        }

        bool isWithheld = fitted.WithheldBy is [_, ..];
        withheld += isWithheld ? 1 : 0;
        infinite += isWithheld ? 0 : sample.Rows - fitted.Rows;
        hasZeros |= options.EdgeCosts is null && fitted.Outcome.Presence < sample.Rows;
        if (fitted.Fit is not { } fit)
        {
            unfitted = unfitted is null ? FirstUnfitted(pair, fitted.Reason!) : unfitted with { Count = unfitted.Count + 1 };
            return;
        }

        tested++;
        singular += fit.IsSingular ? 1 : 0;
        withoutRobustTest += rows.Exists(row => row.Term == sample.Term && row.Robust is { IsUsed: false }) ? 1 : 0;
        unconverged += fit.Converged ? 0 : 1;
        foreach (var (term, row) in terms.Zip(rows))
        {
            term.Put(pair, row);
        }
    }

    private EdgesUnfitted FirstUnfitted(int pair, string reason)
    {
        var (_, a, b) = EdgeFindings.PairsOf(study.Regions.Length).ElementAt(pair);
        return new EdgesUnfitted(1, study.Regions[a].Name, study.Regions[b].Name, reason);
    }

    private void RequireTests()
    {
        if (tested > 0)
        {
            return;
        }

        if (unfitted is var (_, a, b, reason))
        {
            throw new ModelException($"The model cannot be fitted to any edge. The first is between {a} and {b}. {reason}");
        }

        throw new InputException(options.EdgeCosts is { } costs
            ? $"Over the costs {costs} every network has the same edges, so nothing can differ. Choose other --costs."
            : $"No edge is present in {LeastPresence:N0} of the {sample.Rows:N0} networks. "
                + $"The commonest is in {commonest:N0}: lower --min-presence.");
    }

    private IEnumerable<Remark> Remarks(int unpermuted, bool hasLevels)
    {
        int skipped = study.Pairs - tested - (unfitted?.Count ?? 0);
        Remark?[] remarks =
        [
            skipped > 0 ? new EdgesSkipped(skipped, study.Pairs, options.EdgeCosts is null ? MinPresence : null) : null,
            hasZeros ? new AbsentEdgesAreZero() : null,
            singular > 0 ? new EdgesSingular(singular) : null,
            hasLevels ? null : new NoMeanNetwork(sample.Term),
            infinite > 0 ? new InfiniteValues(infinite) : null,
            unfitted,
            unconverged > 0 ? new EdgesUnconverged(unconverged) : null,
            withoutRobustTest > 0 ? new EdgesUnchecked(withoutRobustTest) : null,
            unpermuted > 0 ? new EdgesUnpermuted(unpermuted) : null,
            withheld > 0 ? new EdgesWithheld(withheld) : null,
        ];
        return remarks.OfType<Remark>();
    }
}
