namespace ActorCluster.Results;

/// <summary>The model behind a summary, as run.json keeps it.</summary>
/// <param name="Formula">As it was written.</param>
/// <param name="Term">The term of interest.</param>
/// <param name="Estimates">One site's, which are also the rows of estimates.csv. Empty once pooled.</param>
/// <param name="Pooled">The rows of pooled.csv and sites.csv. Empty in one site's summary.</param>
public sealed record SharedModel(
    string Formula, string Term, ImmutableArray<SiteEstimate> Estimates, ImmutableArray<PooledEffect> Pooled);
