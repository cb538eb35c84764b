using System.Text.Json.Serialization;

namespace ActorCluster.Analysis;

/// <summary>What was measured, and over which costs.</summary>
/// <param name="Name">A metric, <c>weighted-cost</c>, <c>density</c> or a column.</param>
/// <param name="Domain">What a metric was integrated over. Null for the others.</param>
/// <param name="Reaches">The highest cost used, where the sparsest network ends the domain early.</param>
public sealed record OutcomeKey(string Name, Domain? Domain = null, double? Reaches = null)
{
    public const string WeightedCost = "weighted-cost";
    public const string WeightedEfficiency = "weighted-efficiency";
    public const string Density = "density";
    public const string MeanEdge = "mean-edge";
    public const string TiedShare = "tied-share";
    public const string Noise = "noise";
    public const string Timepoints = "timepoints";
    public const string Motion = "motion";
    public const string ConnectedCost = "connected-cost";

    /// <summary>The outcomes that are no metric of a run, and have no domain.</summary>
    internal static string[] OfAnyRun =>
        [WeightedCost, WeightedEfficiency, TiedShare, Noise, Timepoints, Motion, ConnectedCost];

    /// <summary>The level of <c>--by</c> in which it was tested.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? By { get; init; }

    /// <summary>The range of costs that was really used, for a reader.</summary>
    [JsonIgnore]
    public string Costs => Reaches is { } highest
        ? $"{Domain?.Costs} (reaches {highest:G3})"
        : $"{Domain?.Costs}";

    [JsonIgnore]
    public bool IsIntegral => Domain is not null;

    /// <summary>A metric over a domain, in a study of so many pairs of regions.</summary>
    public static OutcomeKey Of(string metric, Domain domain, int pairs) =>
        new(metric, domain, domain.Levels.Last < domain.Costs.Levels(pairs).Last ? (double)domain.Levels.Last / pairs : null);

    public override string ToString() => $"{Name} {Costs}".TrimEnd() + (By is null ? "" : $" in {By}");
}

public enum PlaceKind
{
    Whole,
    Region,
    Systems,
    Edge,
    Cost,
}

/// <summary>Where an outcome was measured. At most one member is set, and with none it is the whole network.</summary>
/// <param name="Edge">Its place in the upper triangle, row by row.</param>
/// <param name="Cost">A point of a metric's curve.</param>
public readonly record struct Place(string? Region = null, SystemPair? Systems = null, int? Edge = null, decimal? Cost = null)
{
    public PlaceKind Kind => this switch
    {
        { Region: not null } => PlaceKind.Region,
        { Systems: not null } => PlaceKind.Systems,
        { Edge: not null } => PlaceKind.Edge,
        { Cost: not null } => PlaceKind.Cost,
        _ => PlaceKind.Whole,
    };
}

/// <summary>The two systems of a density. A system's value of a metric has no <paramref name="B"/>.</summary>
public sealed record SystemPair(string A, string? B)
{
    public override string ToString() => B is null ? A : $"{A}–{B}";
}

/// <summary>Only plain outcomes are findings. The others serve to check them.</summary>
public enum Variant
{
    Plain,

    /// <summary>An integral of the scans once they have been made equally long and noisy.</summary>
    EqualNoise,

    /// <summary>The standard error of the plain outcome, where that was sampled.</summary>
    MonteCarloError,

    /// <summary>A property of the data that can pass for topology, such as the share of tied edges.</summary>
    Quality,
}
