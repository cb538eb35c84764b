namespace ActorCluster.Client;

/// <param name="Question">The options and the model, as the JSON text that every site will be shown.</param>
/// <param name="Sites">The lead makes the tokens, and sends only their hashes.</param>
public sealed record ConsortiumOpening(string Question, ImmutableArray<Credential> Sites);

/// <param name="Stage">The one to go on from.</param>
/// <param name="Without">Sites whose coverage the protocol should leave out.</param>
public sealed record GoingOn(ConsortiumStage Stage, ImmutableArray<string> Without);

/// <summary>A line of the list of consortia.</summary>
public sealed record ConsortiumSummary(string Name, ConsortiumStage Stage, int Sites, int SitesPooled);

/// <summary>A consortium as its lead sees it. Files are named by their SHA-256.</summary>
/// <param name="Asked">The question in sentences.</param>
/// <param name="Obstacle">Why the coverage that is there gives no protocol, or the sums no fit.</param>
/// <param name="Estimates">Of the term of interest in each whole-brain outcome, from the sums that are there.</param>
public sealed record ConsortiumView(
    string Name,
    ConsortiumStage Stage,
    string Question,
    string? Protocol,
    ImmutableArray<string> Asked,
    ImmutableArray<SiteView> Sites,
    string? Obstacle,
    ImmutableArray<PooledEstimate> Estimates);

/// <param name="Awaited">The consortium waits for its next file.</param>
/// <param name="PassedOver">The lead went on without it.</param>
/// <param name="Done">Of its networks, as it last reported.</param>
/// <param name="Reason">Why it refused, withdrew or is held up.</param>
/// <param name="Silent">It is awaited, and has stopped without a word.</param>
/// <param name="Replacements">How often it has put other sums in the place of those that it had sent.</param>
/// <param name="Forecast">Why its coverage suggests that the small-cell rule will keep its sums at home.</param>
public sealed record SiteView(
    string Name,
    SiteStage Stage,
    bool Awaited,
    bool PassedOver,
    int Done,
    int Networks,
    string? Reason,
    string? Sums,
    DateTimeOffset Expires,
    DateTimeOffset? LastHeard,
    bool Silent,
    int Replacements,
    string? Forecast)
{
    public static SiteView Of(ConsortiumState state, SiteState site, DateTimeOffset now) => new(
        site.Name, site.Stage, state.IsAwaited(site), site.PassedOver, site.Done, site.Networks, site.Reason, site.Sums,
        site.Credential.Expires, site.LastHeard, state.IsSilent(site, now), site.Replacements, site.Forecast);
}

/// <summary>A pooled test. Only a term of one degree of freedom has an estimate, with its 95% interval.</summary>
public sealed record PooledEstimate(
    string Outcome, string? Costs, string Term, int N, double? Estimate, double? Low, double? High, double? P)
{
    /// <summary>What the estimate's sign means, such as "is higher in patient than in control".</summary>
    public string? Direction { get; init; }
}

/// <summary>All that a site is told of a consortium: the hashes of the common files, and of those that it has sent.</summary>
public sealed record SitePart(SiteStage Stage, string Question, string? Protocol, string? Coverage, string? Sums);

public sealed record SiteProgress(int Done, int Networks);

public sealed record SiteReason(string Reason);

/// <summary>How many pieces of a file the hub holds, from the first.</summary>
public sealed record UploadProgress(int Pieces);

public static class HubPaths
{
    /// <summary>The lead's routes, which take the nodes' token.</summary>
    public const string Consortia = "/consortia";

    /// <summary>The sites' routes, which take a site's token. No other route does.</summary>
    public const string Hub = "/hub";

    /// <summary>The largest question, coverage or protocol.</summary>
    public const int MostDocumentBytes = 16 << 20;

    /// <summary>A larger file goes in pieces of this size. As it comes, nginx refuses a body of more than 1 MB.</summary>
    public const int PieceBytes = 512 << 10;
}
