using System.Runtime.Serialization;
using Kind = ActorCluster.Cluster.Proto.ConsortiumEvent.KindOneofCase;

namespace ActorCluster.Cluster;

/// <summary>A consortium's records to Protocol Buffers and back. An absent text travels as an empty one.</summary>
internal static class ConsortiumWire
{
    public static Proto.ConsortiumEvent ToWire(this ConsortiumEvent happened) => happened switch
    {
        ConsortiumOpened opened =>
            new() { Opened = new() { Question = opened.Question, Sites = { opened.Sites.Select(site => site.ToWire()) } } },
        SiteInvited invited => new() { Invited = invited.Credential.ToWire() },
        WentOn went => new() { WentOn = new() { Stage = (int)went.Stage, Without = { went.Without } } },
        ProtocolSettled settled => new() { Settled = new() { Basis = settled.Basis, Text = settled.Protocol } },
        ProtocolFailed failed => new() { Failed = new() { Basis = failed.Basis, Text = failed.Reason } },
        ConsortiumClosed => new() { Closed = true },
        FileLost lost => new() { Site = lost.Site, Lost = lost.Hash },
        SiteEvent own => SiteEventToWire(own),
        _ => throw new ArgumentOutOfRangeException(nameof(happened)),
    };

    public static ConsortiumEvent FromWire(this Proto.ConsortiumEvent wire) => wire.KindCase switch
    {
        Kind.Opened => new ConsortiumOpened(wire.Opened.Question, [.. wire.Opened.Sites.Select(site => site.FromWire())]),
        Kind.Invited => new SiteInvited(wire.Invited.FromWire()),
        Kind.WentOn => new WentOn((ConsortiumStage)wire.WentOn.Stage, [.. wire.WentOn.Without]),
        Kind.Settled => new ProtocolSettled(wire.Settled.Basis, wire.Settled.Text),
        Kind.Failed => new ProtocolFailed(wire.Failed.Basis, wire.Failed.Text),
        Kind.Closed => new ConsortiumClosed(),
        Kind.Lost => new FileLost(wire.Site, wire.Lost),
        _ => SiteEventFromWire(wire) with { Time = TimeOf(wire.TimeTicks), Replaces = wire.Replaces },
    };

    public static Proto.ConsortiumState ToWire(this ConsortiumState state) => new()
    {
        Question = state.Question ?? "",
        Protocol = state.Protocol ?? "",
        Failure = state.Failure?.ToWire(),
        Closed = state.IsClosed,
        Sites = { state.Sites.Select(site => site.ToWire()) },
    };

    public static ConsortiumState FromWire(this Proto.ConsortiumState wire) => new()
    {
        Question = OrNull(wire.Question),
        Protocol = OrNull(wire.Protocol),
        Failure = (ProtocolFailed?)wire.Failure?.FromWire(),
        IsClosed = wire.Closed,
        Sites = [.. wire.Sites.Select(site => site.FromWire())],
    };

    public static Proto.ConsortiumRequest ToWire(this ConsortiumRequest request) => new()
    {
        Name = request.Name,
        Caller = request.Caller is { } caller ? new() { Site = caller.Site, TokenHash = caller.TokenHash } : null,
        Change = request.Change?.ToWire(),
        Delete = request.Delete,
    };

    public static ConsortiumRequest FromWire(this Proto.ConsortiumRequest wire) => new(
        wire.Name,
        wire.Caller is { } caller ? new SiteCaller(caller.Site, caller.TokenHash) : null,
        wire.Change?.FromWire(),
        wire.Delete);

    public static Proto.ConsortiumAnswer ToWire(this ConsortiumAnswer answer) => new()
    {
        State = answer.State.ToWire(),
        ObjectionKind = (int)(answer.Objection?.Kind ?? default),
        Objection = answer.Objection?.Reason ?? "",
    };

    public static ConsortiumAnswer FromWire(this Proto.ConsortiumAnswer wire) =>
        new(wire.State.FromWire(), wire.Objection == "" ? null : new((ObjectionKind)wire.ObjectionKind, wire.Objection));

    private static Proto.ConsortiumEvent SiteEventToWire(SiteEvent happened)
    {
        Proto.ConsortiumEvent wire = happened switch
        {
            CoverageSent sent => new() { Coverage = sent.Coverage, Forecast = sent.Forecast ?? "" },
            ProgressSent sent => new() { Progress = new() { Done = sent.Done, Networks = sent.Networks } },
            SumsSent sent => new() { Sums = new() { Protocol = sent.Protocol, Hash = sent.Sums } },
            SiteHeldUp held => new() { HeldUp = held.Reason },
            SiteRefused refused => new() { Refused = refused.Reason },
            SiteWithdrew withdrew => new() { Withdrew = withdrew.Reason },
            _ => throw new ArgumentOutOfRangeException(nameof(happened)),
        };
        wire.Site = happened.Site;
        wire.TimeTicks = happened.Time?.UtcTicks ?? 0;
        wire.Replaces = happened.Replaces;
        return wire;
    }

    private static SiteEvent SiteEventFromWire(Proto.ConsortiumEvent wire) => wire.KindCase switch
    {
        Kind.Coverage => new CoverageSent(wire.Site, wire.Coverage) { Forecast = OrNull(wire.Forecast) },
        Kind.Progress => new ProgressSent(wire.Site, wire.Progress.Done, wire.Progress.Networks),
        Kind.Sums => new SumsSent(wire.Site, wire.Sums.Protocol, wire.Sums.Hash),
        Kind.HeldUp => new SiteHeldUp(wire.Site, wire.HeldUp),
        Kind.Refused => new SiteRefused(wire.Site, wire.Refused),
        Kind.Withdrew => new SiteWithdrew(wire.Site, wire.Withdrew),
        _ => throw new SerializationException("This version of costint does not know one of a consortium's events."),
    };

    private static Proto.Credential ToWire(this Credential credential) =>
        new() { Site = credential.Site, TokenHash = credential.TokenHash, ExpiresTicks = credential.Expires.UtcTicks };

    private static Credential FromWire(this Proto.Credential wire) =>
        new(wire.Site, wire.TokenHash, new DateTimeOffset(wire.ExpiresTicks, TimeSpan.Zero));

    private static Proto.SiteState ToWire(this SiteState site) => new()
    {
        Credential = site.Credential.ToWire(),
        Stage = (int)site.Stage,
        PassedOver = site.PassedOver,
        Coverage = site.Coverage ?? "",
        Sums = site.Sums ?? "",
        Done = site.Done,
        Networks = site.Networks,
        Reason = site.Reason ?? "",
        Forecast = site.Forecast ?? "",
        Replacements = site.Replacements,
        LastHeardTicks = site.LastHeard?.UtcTicks ?? 0,
    };

    private static SiteState FromWire(this Proto.SiteState wire) => new(wire.Credential.FromWire())
    {
        Stage = (SiteStage)wire.Stage,
        PassedOver = wire.PassedOver,
        Coverage = OrNull(wire.Coverage),
        Sums = OrNull(wire.Sums),
        Done = wire.Done,
        Networks = wire.Networks,
        Reason = OrNull(wire.Reason),
        Forecast = OrNull(wire.Forecast),
        Replacements = wire.Replacements,
        LastHeard = TimeOf(wire.LastHeardTicks),
    };

    private static DateTimeOffset? TimeOf(long ticks) => ticks == 0 ? null : new DateTimeOffset(ticks, TimeSpan.Zero);

    private static string? OrNull(string text) => text == "" ? null : text;
}
