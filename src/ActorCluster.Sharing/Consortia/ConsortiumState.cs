namespace ActorCluster.Sharing;

public enum ConsortiumStage
{
    /// <summary>There is no protocol yet.</summary>
    AwaitingCoverage,
    AwaitingSums,

    /// <summary>No site is waited for. Any may still send, or withdraw.</summary>
    Complete,
    Closed,
}

/// <summary>All that a hub knows of a consortium but the content of its files.</summary>
public sealed record ConsortiumState
{
    // A site that computes reports every two minutes.
    private static readonly TimeSpan LongestPause = TimeSpan.FromMinutes(10);

    public static ConsortiumState Unopened { get; } = new();

    /// <summary>The options and the model, which never change. Null until it is opened.</summary>
    public string? Question { get; init; }

    /// <summary>Once settled, it never changes.</summary>
    public string? Protocol { get; init; }

    /// <summary>The last attempt at a protocol, if it failed.</summary>
    public ProtocolFailed? Failure { get; init; }

    public bool IsClosed { get; init; }

    /// <summary>In the order of their names, which is the order in which their files are folded.</summary>
    public ImmutableArray<SiteState> Sites { get; init; } = [];

    public ConsortiumStage Stage =>
        IsClosed ? ConsortiumStage.Closed
        : Protocol is null ? ConsortiumStage.AwaitingCoverage
        : Sites.Any(IsAwaited) ? ConsortiumStage.AwaitingSums
        : ConsortiumStage.Complete;

    /// <summary>The sites whose coverage a protocol would now be made from.</summary>
    public IEnumerable<SiteState> Founders => Sites.Where(site => site.IsTakingPart && site.Coverage is not null);

    /// <summary>A fingerprint of the founders' coverage.</summary>
    public string Basis => Sha256.Of(string.Concat(Founders.Select(site => $"{site.Name}\n{site.Coverage}\n")));

    /// <summary>Why the coverage that is there now gives no protocol.</summary>
    public string? Obstacle => Protocol is null && Failure is { } failure && failure.Basis == Basis ? failure.Reason : null;

    public bool IsReadyForProtocol =>
        Stage == ConsortiumStage.AwaitingCoverage && !Sites.Any(IsAwaited) && Founders.Any() && Obstacle is null;

    public SiteState? Site(string name) => Sites.FirstOrDefault(site => site.Name == name);

    /// <summary>Whether the consortium waits for this site's next file.</summary>
    public bool IsAwaited(SiteState site) =>
        !IsClosed && site.IsTakingPart && (Protocol is null ? site.Coverage : site.Sums) is null;

    /// <summary>Whether an awaited site has begun, and then stopped without a word.</summary>
    public bool IsSilent(SiteState site, DateTimeOffset now) =>
        IsAwaited(site) && site.Stage != SiteStage.HeldUp && now - site.LastHeard > LongestPause;

    /// <summary>The files to keep of a site or, for null, of the consortium itself.</summary>
    public IEnumerable<string> FilesOf(string? site)
    {
        string?[] files = site is null ? [Question, Protocol] : [Site(site)?.Coverage, Site(site)?.Sums];
        return files.OfType<string>();
    }

    public ConsortiumState Apply(ConsortiumEvent happened) => happened switch
    {
        ConsortiumOpened opened => opened.Sites.Aggregate(this with { Question = opened.Question }, Invite),
        SiteInvited invited => Invite(this, invited.Credential),
        WentOn went =>
            Change(site => IsAwaited(site) || went.Without.Contains(site.Name), site => site with { PassedOver = true }),
        ProtocolSettled settled => this with { Protocol = settled.Protocol, Failure = null },
        ProtocolFailed failed => this with { Failure = failed },
        ConsortiumClosed => this with { IsClosed = true },
        FileLost lost => Change(site => site.Name == lost.Site, site => site.Lose(lost.Hash)),

        // Coverage that comes before the protocol is settled is in time after all.
        CoverageSent sent => Change(site => site.Name == sent.Site, site => site.Apply(sent) with { PassedOver = false }),
        SiteEvent change => Change(site => site.Name == change.Site, site => site.Apply(change)),
        _ => throw new ArgumentOutOfRangeException(nameof(happened)),
    };

    /// <summary>A record's own equality would compare the lists of sites by reference.</summary>
    public bool IsSameAs(ConsortiumState other) => this == other with { Sites = Sites } && Sites.SequenceEqual(other.Sites);

    private static ConsortiumState Invite(ConsortiumState state, Credential credential)
    {
        var invited = (state.Site(credential.Site) ?? new SiteState(credential)) with { Credential = credential };
        var others = state.Sites.Where(site => site.Name != invited.Name);
        return state with { Sites = [.. others.Append(invited).OrderBy(site => site.Name, NaturalOrder.Instance)] };
    }

    private ConsortiumState Change(Func<SiteState, bool> which, Func<SiteState, SiteState> change) =>
        this with { Sites = [.. Sites.Select(site => which(site) ? change(site) : site)] };
}
