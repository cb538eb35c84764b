namespace ActorCluster.Analysis;

/// <summary>These numbers stand in interactions, so they were centred, and the other terms are tested at their means.</summary>
public sealed record NumbersCentred(ImmutableArray<string> Columns) : Decision;

/// <summary>Spellings that differ only in letter case were taken for one level.</summary>
public sealed record JoinedLevel(string Column, string Level, ImmutableArray<string> OtherSpellings) : Decision;

/// <summary>What would have been refused or corrected, but for <c>--as-written</c>.</summary>
public sealed record WaivedCheck(AsWritten Check, string Seen) : Doubt;
