using System.Text.Json.Serialization;
using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>How much may be said of a difference. Anything but <see cref="None"/> has q under 0.05.</summary>
public enum Verdict
{
    None,

    /// <summary>It is there at equal noise too, in the same direction. What is no integral needs only its q.</summary>
    Differs,

    /// <summary>It cannot be told from a difference in noise.</summary>
    Noise,

    /// <summary>There is no test at equal noise. It holds at equal strength.</summary>
    Unchecked,

    /// <summary>There is no test at equal noise, and it does not hold at equal strength.</summary>
    Strength,
}

/// <summary>A Type III test. <paramref name="Region"/> is null but in nodal_tests.csv.</summary>
/// <param name="Q">Of <see cref="CautiousP"/>.</param>
public sealed record TestRow(
    OutcomeKey Outcome, string? Region, string Term, int N, double F, double Df1, double Df2, double P, double Q, string Note)
{
    /// <summary>The false discovery rate under which a difference is found.</summary>
    public const double Rate = 0.05;

    private const double None = double.NaN;

    /// <summary>Null but in the tables of systems.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public SystemPair? Systems { get; init; }

    /// <summary>Null for a term of several degrees of freedom, for a skipped test, and in release 1's files.</summary>
    public Effect? Effect { get; init; }

    /// <summary>The family-wise p. Only the term of interest has one, and only with permutations.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? PFwe { get; init; }

    /// <summary>The test that does not trust the model's variances. The files and sums of releases 1 and 2 have none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public RobustTest? Robust { get; init; }

    /// <summary><see cref="Effect"/> as that test estimates it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Effect? RobustEffect { get; init; }

    /// <summary>Null for a skipped test, for one that only checks another, and in the files of releases 1 and 2.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Verdict? Verdict { get; init; }

    [JsonIgnore]
    public double PRobust => Robust?.P ?? None;

    [JsonIgnore]
    public double DfRobust => Robust?.Df ?? None;

    /// <summary>False if there is no robust test, or too few subjects were there for it.</summary>
    [JsonIgnore]
    public bool IsRobustUsed => Robust is { IsUsed: true };

    /// <summary>The larger of the two p values.</summary>
    [JsonIgnore]
    public double CautiousP => IsRobustUsed && PRobust > P ? PRobust : P;

    /// <summary>The effect with the interval of the more cautious test.</summary>
    [JsonIgnore]
    public Estimate? Interval => CautiousP > P ? RobustEffect?.With(DfRobust) : Effect?.With(Df2);

    /// <summary>What tells it from the other rows of its table.</summary>
    internal (OutcomeKey, string?, SystemPair?, string) Identity => (Outcome, Region, Systems, Term);

    /// <summary>A row that still lacks its q.</summary>
    internal static TestRow Of(Outcome outcome, TermTest test, int n, string note) =>
        new(outcome.Key, outcome.Place.Region, test.Term, n, test.F, test.Df1, test.Df2, test.P, None, note)
        {
            Systems = outcome.Place.Systems,
            Effect = Effect.Of(test),
            Robust = test.Robust,
            RobustEffect = test.Effect?.Robust is { } robust ? Effect.Of(robust) : null,
        };

    internal static TestRow Skipped(Outcome outcome, string term, int n, string reason) =>
        new(outcome.Key, outcome.Place.Region, term, n, None, None, None, None, None, $"skipped: {reason}")
        {
            Systems = outcome.Place.Systems,
        };
}
