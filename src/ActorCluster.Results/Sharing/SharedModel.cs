using System.Text.Json.Serialization;
using ActorCluster.Statistics;

namespace ActorCluster.Results;

/// <summary>The model behind a summary, or behind pooled summaries or sums, as run.json keeps it.</summary>
/// <param name="Formula">As it was written.</param>
/// <param name="Term">The term of interest.</param>
/// <param name="Estimates">One site's, which are also the rows of estimates.csv. Empty once pooled.</param>
/// <param name="Pooled">The rows of pooled.csv and sites.csv. Empty in one site's summary.</param>
public sealed record SharedModel(
    string Formula, string Term, ImmutableArray<SiteEstimate> Estimates, ImmutableArray<PooledEffect> Pooled)
{
    /// <summary>As <see cref="RowFilter.Normalize"/> writes them: empty for none. Null in release 1's exports.</summary>
    public string? Filters { get; init; }

    /// <summary>The reference levels that were asked for sums. A summary's estimates each carry their own.</summary>
    public string? References { get; init; }

    /// <summary>The one site of a summary, or each site that was pooled. Null in release 1's folders.</summary>
    public IReadOnlyList<SiteTally>? Sites { get; init; }

    /// <summary>Whether the model was fitted to all sites' sums, and not only within each site.</summary>
    public bool IsFromSums { get; init; }

    /// <summary>A consortium's sites that are not in the pooled answer.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<AbsentSite>? Absent { get; init; }

    /// <summary>One site's <see cref="Disclosure.Fingerprint"/>. Null before release 3.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Fingerprint { get; init; }

    /// <summary>Of one site's numbers in the model. Null in estimates from before release 3.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<CovariateScale>? Scales { get; init; }

    /// <summary>What sums of this model must agree in.</summary>
    internal static SharedModel OfSums(ModelOptions options) =>
        new(options.Model, Statistics.Formula.Parse(options.Model).FindTerm(options.Term), [], [])
        {
            Filters = RowFilter.Normalize(options.Where),
            References = string.Join(
                ", ", options.References.Select(pair => $"{pair.Key}={pair.Value}").Order(StringComparer.Ordinal)),
            IsFromSums = true,
        };
}

/// <summary>One site's part in a pooled answer.</summary>
/// <param name="Counts">Null if its export is release 1's.</param>
/// <param name="Notes">What else was particular to it, such as a covariate that it left out.</param>
public sealed record SiteTally(string Name, SiteCounts? Counts, string Notes);

public enum Absence
{
    Refused,
    Withdrew,
    PassedOver,

    /// <summary>The lead has its sums, and chose to do without them.</summary>
    LeftOut,

    /// <summary>It is still awaited, so the answer is partial.</summary>
    Awaited,
}

/// <param name="Reason">As the hub has it, which may be in the site's own words.</param>
public sealed record AbsentSite(string Name, Absence Absence, string? Reason);
