namespace ActorCluster.Sharing;

public enum SiteStage
{
    Invited,
    SentCoverage,
    Computing,
    SentSums,
    Refused,
    Withdrawn,
    HeldUp,
}

/// <summary>One site's part of a consortium.</summary>
public sealed record SiteState(Credential Credential)
{
    private const string LostFile = "The hub's copy of what it sent is damaged. Its 'costint consortium join' sends that again.";

    public string Name => Credential.Site;

    public SiteStage Stage { get; init; }

    /// <summary>The lead went on without it. It may still send sums.</summary>
    public bool PassedOver { get; init; }

    public string? Coverage { get; init; }

    public string? Sums { get; init; }

    public int Done { get; init; }

    public int Networks { get; init; }

    /// <summary>Why it refused, withdrew or is held up.</summary>
    public string? Reason { get; init; }

    /// <summary>Why its coverage suggests that the small-cell rule will keep its sums at home.</summary>
    public string? Forecast { get; init; }

    /// <summary>How often it has put other sums in the place of those that it had sent.</summary>
    public int Replacements { get; init; }

    public DateTimeOffset? LastHeard { get; init; }

    public bool IsTakingPart => !PassedOver && Stage is not (SiteStage.Refused or SiteStage.Withdrawn);

    internal SiteState Apply(SiteEvent happened) => After(happened) with { LastHeard = happened.Time };

    internal SiteState Lose(string hash)
    {
        var awaited = this with { Stage = SiteStage.HeldUp, Reason = LostFile };
        return hash == Sums ? awaited with { Sums = null }
            : hash != Coverage ? this
            : (Stage == SiteStage.SentCoverage ? awaited : this) with { Coverage = null };
    }

    // Sums that were sent stand until they are replaced or withdrawn, whatever else the site goes on to do.
    private SiteState After(SiteEvent happened) => happened switch
    {
        CoverageSent sent =>
            this with { Stage = SiteStage.SentCoverage, Coverage = sent.Coverage, Forecast = sent.Forecast, Reason = null },
        ProgressSent sent when Sums is null =>
            this with { Stage = SiteStage.Computing, Done = sent.Done, Networks = sent.Networks, Forecast = null, Reason = null },
        SumsSent sent => this with
        {
            Stage = SiteStage.SentSums,
            Sums = sent.Sums,
            Replacements = Sums is null || Sums == sent.Sums ? Replacements : Replacements + 1,
            Done = Networks,
            PassedOver = false,
            Forecast = null,
            Reason = null,
        },
        SiteHeldUp held when Sums is null => this with { Stage = SiteStage.HeldUp, Reason = held.Reason },
        SiteRefused refused when Sums is null => this with { Stage = SiteStage.Refused, Reason = refused.Reason },
        SiteWithdrew withdrew =>
            new SiteState(Credential) { Stage = SiteStage.Withdrawn, PassedOver = PassedOver, Reason = withdrew.Reason },
        _ => this,
    };
}
