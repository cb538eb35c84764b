using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>What may be said of one outcome of whole networks. The finding is made of these, and says no more.</summary>
/// <param name="Pooled">The clearest row of pooled.csv, if the claim rests on that and not on the test.</param>
public sealed record Claim(TestRow Test, Verdict Verdict, double Q, PooledEffect? Pooled = null)
{
    private const double Rate = TestRow.Rate;

    public OutcomeKey Outcome => Test.Outcome;

    public bool IsFound => Verdict != Verdict.None;

    /// <summary>The term of interest's outcomes that were tested, with the primary one first.</summary>
    public static List<Claim> Of(Findings findings)
    {
        var tests = findings.Tests.Where(row => row.Term == findings.Term && !double.IsNaN(row.Q))
            .OrderBy(row => !row.Outcome.IsIntegral);
        var pooled = RestOnPooled(findings) ? Clearest(findings.Pooled) : [];
        return [.. tests.Select(test =>
            pooled.TryGetValue(test.Outcome, out var own) ? Of(findings, test, own) : Of(findings, test))];
    }

    /// <summary>The terms of the model that hold the term of interest and more.</summary>
    public static IEnumerable<string> InteractionsOf(Formula formula, string term) => formula.Terms.Where(other =>
        formula.ColumnsOf(other).ToHashSet().IsProperSupersetOf(formula.ColumnsOf(term)));

    /// <summary>Whether sites were named but the model leaves them out, so that its tests mix sites with the term.</summary>
    public static bool RestOnPooled(Findings findings) => findings is { Options.Site: { } site, Pooled.IsEmpty: false }
        && !Formula.Parse(findings.Options.Model).Columns.Select(CellText.Fold).Contains(CellText.Fold(site));

    /// <summary>A row's own verdict. Releases 1 and 2 kept none, and made no test at equal noise.</summary>
    public static Verdict VerdictOf(Findings findings, TestRow test)
    {
        bool isWhole = test is { Region: null, Systems: null };
        return test.Verdict ?? test switch
        {
            { Q: not < Rate } => Verdict.None,
            { Outcome.IsIntegral: false } => Verdict.Differs,
            _ when isWhole && Beside(test, findings.AdjustedTests) is { } adjusted && !Agree(test, adjusted) => Verdict.Strength,
            _ => Verdict.Unchecked,
        };
    }

    /// <summary>The same test in another table. Null if it has none there, or if that was skipped.</summary>
    public static TestRow? Beside(TestRow test, ImmutableArray<TestRow> others) =>
        others.FirstOrDefault(row => row.Outcome == test.Outcome && row.Term == test.Term && !double.IsNaN(row.Q));

    /// <summary>Whether another test finds a difference too, and not the opposite one.</summary>
    public static bool Agree(TestRow test, TestRow other) =>
        other.Q < Rate && Math.Sign(other.Effect?.Estimate ?? 0) == Math.Sign(test.Effect?.Estimate ?? 0);

    /// <summary>Each outcome's pooled row of least p, with that p corrected for its levels and then for its family.</summary>
    public static Dictionary<OutcomeKey, (PooledEffect Effect, double Q)> Clearest(IEnumerable<PooledEffect> pooled)
    {
        Dictionary<OutcomeKey, (PooledEffect, double)> clearest = [];
        foreach (var family in pooled.GroupBy(effect => effect.Outcome.IsIntegral))
        {
            var outcomes = family.GroupBy(effect => effect.Outcome).ToList();
            var rows = outcomes.ConvertAll(levels => levels.MinBy(effect => effect.Pooled.P)!);
            double[] p = [.. rows.Zip(outcomes, (row, levels) => Math.Min(1, row.Pooled.P * levels.Count()))];
            foreach (var (row, q) in rows.Zip(FalseDiscovery.QValues(p)))
            {
                clearest[row.Outcome] = (row, q);
            }
        }

        return clearest;
    }

    /// <summary>The sites without any one of which a pooled difference is no longer found.</summary>
    public static List<string> DecisiveSites(PooledEffect effect)
    {
        double Without(SiteRow site) =>
            MetaAnalysis.Pool([.. effect.Sites.Where(other => other != site).Select(other => (other.Estimate, other.Se))]).P;
        return effect is { Pooled.P: < Rate, Sites.Length: > 2 }
            ? [.. effect.Sites.Where(site => Without(site) >= Rate).Select(site => site.Site)]
            : [];
    }

    private static Claim Of(Findings findings, TestRow test) => new(test, VerdictOf(findings, test), test.Q);

    // Noise and strength were checked in the model of all rows, so only a difference that it found too has passed them.
    private static Claim Of(Findings findings, TestRow test, (PooledEffect Effect, double Q) pooled)
    {
        var own = VerdictOf(findings, test);
        bool isSame = own != Verdict.None && !(test.Effect?.Estimate * pooled.Effect.Pooled.Estimate < 0);
        var verdict =
            pooled.Q >= Rate ? Verdict.None : isSame ? own : test.Outcome.IsIntegral ? Verdict.Unchecked : Verdict.Differs;
        return new Claim(test, verdict, pooled.Q, pooled.Effect);
    }
}
