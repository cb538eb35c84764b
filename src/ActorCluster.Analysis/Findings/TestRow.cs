using System.Text.Json.Serialization;
using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>A Type III test. <paramref name="Region"/> is null but in nodal_tests.csv.</summary>
public sealed record TestRow(
    OutcomeKey Outcome, string? Region, string Term, int N, double F, double Df1, double Df2, double P, double Q, string Note)
{
    private const double None = double.NaN;

    /// <summary>Null but in the tables of systems.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public SystemPair? Systems { get; init; }

    /// <summary>Null for a term of several degrees of freedom, for a skipped test, and in release 1's files.</summary>
    public Effect? Effect { get; init; }

    /// <summary>The family-wise p. Only the term of interest has one, and only with permutations.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? PFwe { get; init; }

    /// <summary>A row that still lacks its q.</summary>
    internal static TestRow Of(Outcome outcome, TermTest test, int n, string note) =>
        new(outcome.Key, outcome.Place.Region, test.Term, n, test.F, test.Df1, test.Df2, test.P, None, note)
        {
            Systems = outcome.Place.Systems,
            Effect = Effect.Of(test),
        };

    internal static TestRow Skipped(Outcome outcome, string term, int n, string reason) =>
        new(outcome.Key, outcome.Place.Region, term, n, None, None, None, None, None, $"skipped: {reason}")
        {
            Systems = outcome.Place.Systems,
        };
}
