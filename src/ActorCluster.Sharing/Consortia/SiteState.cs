namespace ActorCluster.Sharing;

public enum SiteStage
{
    Invited,
    SentCoverage,
    Computing,
    SentSums,
    Refused,
    Withdrawn,
}

/// <summary>One site's part of a consortium.</summary>
public sealed record SiteState(Credential Credential)
{
    public string Name => Credential.Site;

    public SiteStage Stage { get; init; }

    /// <summary>The lead went on without it. It may still send sums.</summary>
    public bool PassedOver { get; init; }

    public string? Coverage { get; init; }

    public string? Sums { get; init; }

    public int Done { get; init; }

    public int Networks { get; init; }

    /// <summary>Why it refused or withdrew, in its own words.</summary>
    public string? Reason { get; init; }

    public bool IsTakingPart => !PassedOver && Stage is not (SiteStage.Refused or SiteStage.Withdrawn);

    // Sums that were sent stand until they are replaced or withdrawn, whatever else the site goes on to do.
    internal SiteState Apply(SiteEvent happened) => happened switch
    {
        CoverageSent sent => this with { Stage = SiteStage.SentCoverage, Coverage = sent.Coverage, Reason = null },
        ProgressSent sent when Sums is null =>
            this with { Stage = SiteStage.Computing, Done = sent.Done, Networks = sent.Networks, Reason = null },
        SumsSent sent =>
            this with { Stage = SiteStage.SentSums, Sums = sent.Sums, Done = Networks, PassedOver = false, Reason = null },
        SiteRefused refused when Sums is null => this with { Stage = SiteStage.Refused, Reason = refused.Reason },
        SiteWithdrew withdrew =>
            new SiteState(Credential) { Stage = SiteStage.Withdrawn, PassedOver = PassedOver, Reason = withdrew.Reason },
        _ => this,
    };
}
