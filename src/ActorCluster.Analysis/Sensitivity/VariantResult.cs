using System.Text.Json.Serialization;
using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>An effect and its 95% interval in standard deviations of the outcome, so that variants can be compared.</summary>
/// <param name="Meaning">Which difference or slope it is.</param>
public sealed record StandardEffect(string Meaning, double D, double Low, double High);

/// <summary>What one variant of an analysis found.</summary>
/// <param name="Tests">Of the term of interest, for whole networks. Empty if it could not run.</param>
public sealed record VariantResult(Departure Departure, ImmutableArray<TestRow> Tests)
{
    /// <summary>Of the primary outcome. Null if the term has neither one estimate nor contrasts.</summary>
    public StandardEffect? Effect { get; init; }

    /// <summary>Why it has no verdict. Null if it has one.</summary>
    public string? Problem { get; init; }

    /// <summary>The test of the first metric and domain that were asked for.</summary>
    [JsonIgnore]
    public TestRow? Primary => Tests.FirstOrDefault(test => test.Outcome.IsIntegral) ?? Tests.FirstOrDefault();

    public static VariantResult Failed(Departure departure, string problem) => new(departure, []) { Problem = problem };

    /// <param name="given">Of a term with several levels, all variants show the contrast that is largest in these.</param>
    public static VariantResult Of(Departure departure, Findings findings, Findings given)
    {
        var result = new VariantResult(departure, [.. findings.Tests.Where(test => test.Term == findings.Term)]);
        if (result.Primary is not { Verdict: not null } primary)
        {
            return result with { Problem = result.Primary?.Note ?? "No outcome is left to test." };
        }

        if (primary.Interval is { } interval)
        {
            return result with { Effect = Standardised(findings.EffectMeaning ?? findings.Term, interval) };
        }

        var largest = ContrastsOf(given).MaxBy(contrast => Math.Abs(contrast.Estimate.D));
        var same = ContrastsOf(findings).FirstOrDefault(each => (each.LevelA, each.LevelB) == (largest?.LevelA, largest?.LevelB));
        return same is null ? result
            : result with { Effect = Standardised($"{same.LevelB} minus {same.LevelA}", same.Estimate.Cautious) };
    }

    /// <summary>Whether it has the other's verdict and, where that is a difference, its direction.</summary>
    public bool Agrees(VariantResult given) =>
        Problem is null && Primary!.Verdict == given.Primary!.Verdict && (Primary.Verdict == Verdict.None || !Opposes(given));

    public bool Opposes(VariantResult given) => Effect?.Meaning == given.Effect?.Meaning && Effect?.D * given.Effect?.D < 0;

    private static IEnumerable<Contrast> ContrastsOf(Findings findings)
    {
        var rows = findings.Contrasts.Where(row => row.Term == findings.Term).ToList();
        var primary = (rows.Find(row => row.Outcome.IsIntegral) ?? rows.FirstOrDefault())?.Outcome;
        return rows.Where(row => row.Outcome == primary).Select(row => row.Contrast);
    }

    private static StandardEffect Standardised(string meaning, Estimate estimate)
    {
        double scale = estimate.D / estimate.Value;
        return new StandardEffect(meaning, estimate.D, estimate.Low * scale, estimate.High * scale);
    }
}
