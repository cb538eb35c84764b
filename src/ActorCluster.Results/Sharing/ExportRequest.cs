namespace ActorCluster.Results;

/// <summary>The three things that a site can share, and that a merge takes. Result folders are merged as rows.</summary>
public enum ExportKind
{
    Rows,
    Estimates,
    Sums,
}

/// <summary>What <c>export</c> is asked for. By default the least leaves.</summary>
public sealed record ExportRequest(ExportKind Kind, string Target)
{
    /// <summary>For rows: the covariates that leave with them.</summary>
    public ImmutableArray<string> Keep { get; init; } = [];

    public bool Pseudonymize { get; init; } = true;

    /// <summary>For rows: whether their regional values leave, which can identify a person as a fingerprint does.</summary>
    public bool Nodal { get; init; }

    /// <summary>For estimates and sums: the site's options, on top of any protocol's.</summary>
    public ModelOptions Model { get; init; } = new() { Model = "" };

    /// <summary>The site's own limit. Null is the default, or a protocol's if that is higher.</summary>
    public int? MinCell { get; init; }

    /// <inheritdoc cref="Disclosure.AllowsOverlap"/>
    public bool AllowOverlap { get; init; }

    /// <summary>For sums: whether every edge is summed too. A protocol cannot switch this on.</summary>
    public bool Edges { get; init; }

    /// <summary>The site has yet to agree, so the caller adds it to the <see cref="ExportHistory"/> when it leaves.</summary>
    public bool IsDraft { get; init; }

    public Disclosure RulesUnder(Agreement? protocol) =>
        Disclosure.Of(MinCell, protocol?.MinCell) with { AllowsOverlap = AllowOverlap };
}

/// <summary>All that an export holds, so that its owner can see what leaves.</summary>
/// <param name="Contents">In plain words. contents.txt says the same.</param>
/// <param name="Withheld">The covariates of which nothing leaves.</param>
/// <param name="Warnings">For the site itself, as the remarks are. They are not in the export.</param>
public sealed record ExportListing(
    ImmutableArray<string> Contents, ImmutableArray<string> Withheld, ImmutableArray<string> Warnings)
{
    /// <summary>Every file in the folder.</summary>
    public ImmutableArray<ExportedFile> Files { get; init; } = [];

    public ImmutableArray<Remark> Remarks { get; init; } = [];

    internal static ExportListing Of(
        IEnumerable<string?> contents, IEnumerable<string> withheld, IEnumerable<string?> warnings) =>
        new([.. contents.OfType<string>()], [.. withheld], [.. warnings.OfType<string>()]);
}

/// <summary><paramref name="Content"/> is a table's columns, or a description.</summary>
public sealed record ExportedFile(string Name, long Bytes, string Content);
