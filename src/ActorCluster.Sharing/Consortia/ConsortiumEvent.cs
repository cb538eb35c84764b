namespace ActorCluster.Sharing;

/// <summary>What opens one site's part of a consortium. The token itself is never kept.</summary>
public sealed record Credential(string Site, string TokenHash, DateTimeOffset Expires);

/// <summary>
/// A change to a consortium. Callers propose it, <see cref="ConsortiumRules"/> judges it, and once durable it is a fact. Files
/// are named by their SHA-256, and kept beside the journal.
/// </summary>
public abstract record ConsortiumEvent
{
    /// <summary>The file that must be stored before this can be accepted.</summary>
    public virtual string? File => null;
}

public sealed record ConsortiumOpened(string Question, ImmutableArray<Credential> Sites) : ConsortiumEvent
{
    public override string File => Question;
}

/// <summary>Replaces a site's token, or adds a site.</summary>
public sealed record SiteInvited(Credential Credential) : ConsortiumEvent;

/// <summary>Nobody waits any longer for the sites that are late at this stage.</summary>
/// <param name="Stage">The one that the lead saw, so that a repeated request cannot pass over the sites of the next.</param>
/// <param name="Without">Sites to pass over though they are not late.</param>
public sealed record WentOn(ConsortiumStage Stage, ImmutableArray<string> Without) : ConsortiumEvent;

/// <param name="Basis">The <see cref="ConsortiumState.Basis"/> that it was made from.</param>
public sealed record ProtocolSettled(string Basis, string Protocol) : ConsortiumEvent
{
    public override string File => Protocol;
}

/// <summary>The coverage of this basis gives no protocol.</summary>
public sealed record ProtocolFailed(string Basis, string Reason) : ConsortiumEvent;

public sealed record ConsortiumClosed : ConsortiumEvent;

/// <summary>The hub found its copy of a site's file damaged or missing, so the site must send it again.</summary>
public sealed record FileLost(string Site, string Hash) : ConsortiumEvent;

/// <summary>A change that only the site itself may make.</summary>
public abstract record SiteEvent(string Site) : ConsortiumEvent
{
    /// <summary>When the hub received it. Null in release 2's journals.</summary>
    public DateTimeOffset? Time { get; init; }

    /// <summary>The site knows that the hub holds another such file of its own, and asks to replace that.</summary>
    public bool Replaces { get; init; }
}

public sealed record CoverageSent(string Site, string Coverage) : SiteEvent(Site)
{
    public override string File => Coverage;

    /// <inheritdoc cref="SiteState.Forecast"/>
    public string? Forecast { get; init; }
}

public sealed record ProgressSent(string Site, int Done, int Networks) : SiteEvent(Site);

public sealed record SumsSent(string Site, string Protocol, string Sums) : SiteEvent(Site)
{
    public override string File => Sums;
}

/// <summary>Something stops the site for now. It has decided nothing, and is still awaited.</summary>
public sealed record SiteHeldUp(string Site, string Reason) : SiteEvent(Site);

/// <summary>The site has decided to send no more. What it has sent stays.</summary>
public sealed record SiteRefused(string Site, string Reason) : SiteEvent(Site);

/// <summary>The site takes back all that it has sent.</summary>
public sealed record SiteWithdrew(string Site, string Reason) : SiteEvent(Site);
