using System.Text.Json.Serialization;
using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>The direction and size of a term of one degree of freedom.</summary>
/// <param name="Estimate">A slope, the other level minus the reference, or a difference of such differences.</param>
/// <param name="D">The estimate in standard deviations of the outcome; for a slope, per standard deviation of its number.</param>
public sealed record Effect(double Estimate, double Se, double D)
{
    [JsonIgnore]
    public double T => Estimate / Se;

    /// <summary>Null for a term of several degrees of freedom.</summary>
    public static Effect? Of(TermTest test) => test.Effect is { } effect ? Of(effect) : null;

    public static Effect Of(Estimate estimate) => new(estimate.Value, estimate.Se, estimate.D);

    /// <summary>The same with its p value and interval, given the test's second degrees of freedom.</summary>
    public Estimate With(double df) => new(Estimate, Se, df) { D = D };
}
