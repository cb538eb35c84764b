using System.Security.Cryptography;
using System.Text;

namespace ActorCluster.Sharing;

/// <summary>A site that asks, with the hash of the token that it showed.</summary>
public sealed record SiteCaller(string Site, string TokenHash);

public enum ObjectionKind
{
    /// <summary>The token opens nothing here.</summary>
    NotAdmitted,
    NotFound,

    /// <summary>The request is wrong in itself.</summary>
    Invalid,

    /// <summary>The request does not fit what has happened.</summary>
    Conflict,

    /// <summary>The same request may succeed in a moment.</summary>
    Passing,

    /// <summary>The hub's storage needs a person.</summary>
    Broken,
}

public sealed record Objection(ObjectionKind Kind, string Reason);

/// <summary>Who may make which change to a consortium, and when. Every change is safe to propose twice.</summary>
public static class ConsortiumRules
{
    public const int LongestReason = 500;

    /// <summary>The same for an unknown consortium, site and token, so that a stranger learns no name.</summary>
    public static Objection Stranger { get; } = new(
        ObjectionKind.NotAdmitted,
        "The token is not this site's for this consortium. It may have been replaced: ask the lead for a new invitation.");

    public static Objection Unknown { get; } =
        new(ObjectionKind.NotFound, "There is no such consortium. 'costint consortium status' lists them.");

    /// <summary>Null if the change may be applied.</summary>
    /// <param name="caller">Null is the lead, or the hub itself.</param>
    /// <param name="change">Null only looks.</param>
    public static Objection? Judge(ConsortiumState state, SiteCaller? caller, ConsortiumEvent? change, DateTimeOffset now)
    {
        if (caller is not null && WhyNotAdmitted(state, caller, now) is { } objection)
        {
            return objection;
        }

        if (change is not null && (change as SiteEvent)?.Site != caller?.Site)
        {
            return Stranger;
        }

        if (state.Question is null && change is not ConsortiumOpened)
        {
            return Unknown;
        }

        return change switch
        {
            null or ConsortiumClosed or FileLost => null,
            ConsortiumOpened opened => WhyNotOpen(state, opened),
            _ when state.IsClosed => Conflict("The consortium is closed."),
            SiteInvited invited => Invalid(ConsortiumNames.WhyNotSites(
                [.. state.Sites.Select(site => site.Name).Append(invited.Credential.Site).Distinct()])),
            WentOn went => WhyNotGoOn(state, went),
            ProtocolSettled settled => WhyNotSettle(state, settled.Basis),
            ProtocolFailed failed => WhyNotSettle(state, failed.Basis),
            _ => WhyNotFromSite(state, change),
        };
    }

    private static Objection? WhyNotAdmitted(ConsortiumState state, SiteCaller caller, DateTimeOffset now)
    {
        if (state.Site(caller.Site)?.Credential is not { } credential || !CryptographicOperations.FixedTimeEquals(
            Encoding.UTF8.GetBytes(credential.TokenHash), Encoding.UTF8.GetBytes(caller.TokenHash)))
        {
            return Stranger;
        }

        if (state.IsClosed)
        {
            return new(ObjectionKind.NotAdmitted, "The consortium is closed, and its tokens have ended.");
        }

        return now < credential.Expires ? null : new(
            ObjectionKind.NotAdmitted,
            $"The invitation expired on {credential.Expires.UtcDateTime:yyyy-MM-dd}. Ask the lead for a new one.");
    }

    private static Objection? WhyNotOpen(ConsortiumState state, ConsortiumOpened opened)
    {
        if (state.Question is null)
        {
            return Invalid(ConsortiumNames.WhyNotSites([.. opened.Sites.Select(site => site.Site)]));
        }

        bool isRepeat = opened.Question == state.Question && opened.Sites.All(site => state.Site(site.Site)?.Credential == site);
        return isRepeat ? null : Invalid(
            "A consortium of this name exists, and its question cannot change. Choose another name. "
            + "'costint consortium invite' replaces a site's invitation, and 'costint consortium delete' frees the name.");
    }

    private static Objection? WhyNotGoOn(ConsortiumState state, WentOn went)
    {
        if (went.Without.FirstOrDefault(name => state.Site(name) is null) is { } unknown)
        {
            return Invalid($"The consortium has no site '{unknown}'.");
        }

        if (went.Stage != state.Stage)
        {
            return Conflict("The consortium has gone on meanwhile.");
        }

        if (state.Protocol is not null)
        {
            return went.Without.IsEmpty ? null : Invalid("The protocol is settled, so --without can no longer change it.");
        }

        return state.Apply(went).Founders.Any() ? null : Invalid("No site's coverage is there to go on with yet.");
    }

    private static Objection? WhyNotSettle(ConsortiumState state, string basis) =>
        state.IsReadyForProtocol && basis == state.Basis ? null : Conflict("The sites' coverage has changed meanwhile.");

    private static Objection? WhyNotFromSite(ConsortiumState state, ConsortiumEvent change) => change switch
    {
        CoverageSent when state.Protocol is not null => Conflict("The protocol is settled, so no more coverage is needed."),
        ProgressSent or SumsSent when state.Protocol is null => Conflict("There is no protocol yet."),
        ProgressSent sent when sent.Done < 0 || sent.Done > sent.Networks => Invalid("Progress must be from 0 to its total."),
        SumsSent sent when sent.Protocol != state.Protocol => Invalid("These sums were made for another protocol."),
        CoverageSent sent => WhyNotReplace(sent, state.Site(sent.Site)!.Coverage, "coverage"),
        SumsSent sent => WhyNotReplace(sent, state.Site(sent.Site)!.Sums, "sums"),
        SiteHeldUp held => WhyNotReason(held.Reason),
        SiteRefused refused => WhyNotReason(refused.Reason),
        SiteWithdrew withdrew => WhyNotReason(withdrew.Reason),
        _ => null,
    };

    private static Objection? WhyNotReplace(SiteEvent sent, string? held, string what) =>
        held is null || held == sent.File || sent.Replaces ? null
        : Invalid($"The hub holds other {what} of site {sent.Site}, and keeps that. To replace it, add --replace.");

    // The lead's terminal prints it, and would obey a control character.
    private static Objection? WhyNotReason(string reason) =>
        reason.Length <= LongestReason && !reason.Any(char.IsControl) ? null
        : Invalid($"A reason is one line of at most {LongestReason} characters.");

    private static Objection? Invalid(string? reason) => reason is null ? null : new(ObjectionKind.Invalid, reason);

    private static Objection Conflict(string reason) => new(ObjectionKind.Conflict, reason);
}
