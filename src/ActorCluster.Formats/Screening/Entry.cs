using ActorCluster.Networks;

namespace ActorCluster.Formats;

/// <summary>One network on its way through screening.</summary>
internal sealed class Entry(Source source, string? fileHash, NetworkFacts facts)
{
    public Source Source { get; } = source;

    public string? FileHash { get; } = fileHash;

    public NetworkFacts Facts { get; } = facts;

    public string Name { get; set; } = "";

    /// <summary>What stops the run, unless bad files are to be skipped.</summary>
    public BadFileException? Fault { get; set; } = facts.Fault;

    /// <summary>Why the missing-data rule leaves it out.</summary>
    public string? Exclusion { get; set; }

    /// <summary>The line of the participants table that it got, and that in words with the reason.</summary>
    public (int Line, string Why)? Participant { get; set; }

    public bool IsIn => Fault is null && Exclusion is null;

    /// <summary>
    /// For each of the study's regions, dropped or not, its index in the matrix, or −1. Networks share these arrays.
    /// </summary>
    public int[] Places { get; set; } = [];

    /// <summary>An index into <see cref="Study.RegionOrders"/>.</summary>
    public int Order { get; set; }

    /// <summary>The matrix that is measured: the one that was read, unless a later step has replaced it.</summary>
    public string MatrixHash { get; set; } = facts.MatrixHash;

    /// <summary>On the study's regions.</summary>
    public EdgeCensus Census { get; set; }

    /// <summary>Its file, and its part of that, for a message.</summary>
    public string Place => Facts.Part.Length == 0 ? Source.Path : $"{Source.Path}, network {Facts.Part}";
}
