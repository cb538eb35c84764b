using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;

namespace ActorCluster.Networks;

/// <summary>What a matrix's values are.</summary>
public enum WeightKind
{
    /// <summary>Correlations, from −1 to 1.</summary>
    Correlation,

    /// <summary>Fisher's z of correlations.</summary>
    FisherZ,

    /// <summary>Streamline counts and the like. Zero is no edge, and a negative value, such as a logarithm, a weak one.</summary>
    Strength,

    /// <summary>Lengths: the smallest is the strongest. Zero and infinity are no edge.</summary>
    Distance,

    /// <summary>Covariances, which must be scaled to correlations before they are ranked.</summary>
    Covariance,

    /// <summary>The inverse of covariances, which must be turned into partial correlations before they are ranked.</summary>
    Precision,
}

/// <summary>What becomes of negative correlations.</summary>
public enum NegativeWeights
{
    /// <summary>They rank last.</summary>
    RankLast,

    /// <summary>They rank by their magnitude.</summary>
    Absolute,

    /// <summary>They, and zeros, are no edge.</summary>
    Drop,
}

/// <summary>How a matrix's values are ranked and standardised.</summary>
/// <param name="Kind">What the values are.</param>
/// <param name="Negative">Applies to correlations and their Fisher z.</param>
public readonly record struct Weighting(WeightKind Kind, NegativeWeights Negative = NegativeWeights.RankLast)
{
    /// <summary>The maximum spanning tree's edges rank first, so that no level from n − 1 on is in pieces.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Connect { get; init; }

    /// <summary>The levels of a domain that are measured in a network of so many regions. There may be none.</summary>
    internal LevelRange Levels(CostDomain costs, int regions)
    {
        var levels = costs.Levels(ConnectivityMatrix.PairsOf(regions));
        return Connect ? levels with { First = Math.Max(levels.First, regions - 1) } : levels;
    }

    /// <summary>Whether a pair with this value is an edge.</summary>
    [MethodImpl(Jit.Inline)]
    public bool IsPresent(double value) => Kind switch
    {
        WeightKind.Strength => value != 0 && value > double.NegativeInfinity,
        WeightKind.Distance => value > 0 && double.IsFinite(value),
        _ => Negative == NegativeWeights.Drop ? value > 0 : !double.IsNaN(value),
    };

    /// <summary>A number that is larger the earlier an edge ranks. Only the sign changes, so no two values merge.</summary>
    [MethodImpl(Jit.Inline)]
    public double Priority(double value) => Kind switch
    {
        WeightKind.Strength => value,
        WeightKind.Distance => -value,
        _ => Negative == NegativeWeights.Absolute ? Math.Abs(value) : value,
    };

    /// <summary>The standardised weight w, which is 0 for an absent edge.</summary>
    [MethodImpl(Jit.Inline)]
    public double Standardize(double value) => !IsPresent(value) ? 0 : Kind switch
    {
        WeightKind.Strength => value,
        WeightKind.Distance => 1 / value,
        WeightKind.FisherZ => FromCorrelation(Math.Tanh(value)),
        _ => FromCorrelation(value),
    };

    [MethodImpl(Jit.Inline)]
    private double FromCorrelation(double r) => Negative == NegativeWeights.RankLast ? (1 + r) / 2 : Math.Abs(r);
}
