using ActorCluster.Jobs;

namespace ActorCluster.Client;

/// <summary>The cluster as the node that answered sees it.</summary>
/// <param name="Version">Of that node.</param>
/// <param name="WhyNotReady">Set while that node cannot take jobs.</param>
/// <param name="User">Who asked.</param>
public sealed record ClusterView(
    string Version, string? WhyNotReady, ImmutableArray<MemberView> Members, ApiLimits Limits, User User);

/// <summary>One node, and its threads and units of work.</summary>
public sealed record MemberView(
    string Address, string Role, string Status, bool Reachable, int Threads, int Busy, int Queued, long UnitsDone);

/// <param name="TokenHash">The SHA-256 of the user's token, which starts with <see cref="AccessToken.UserPrefix"/>.</param>
/// <param name="Replace">Whether an existing user of that name is to get this role and token.</param>
public sealed record NewUser(UserRole Role, string TokenHash, bool Replace = false);

/// <summary>A line of the job list.</summary>
/// <param name="Fraction">Of the work. Null if the job is cancelled, or its coordinator did not answer in time.</param>
public sealed record JobSummary(
    string Id, JobStatus Status, int Networks, DateTimeOffset Submitted, double? Fraction, double? SecondsLeft)
{
    /// <summary>Set while a fault of the database, which will not pass by itself, holds a running job up.</summary>
    public string? Fault { get; init; }

    /// <summary>Null if it was given none.</summary>
    public string? Name { get; init; }

    public string Owner { get; init; } = "";

    /// <summary>Whether the caller may cancel, rename, share and delete it.</summary>
    public bool MayManage { get; init; }

    public int NetworksFailed { get; init; }
}

/// <summary>What gives words to a job's progress, at a small part of its submission's size.</summary>
/// <param name="Networks">The names of those that are measured, which progress refers to by position.</param>
public sealed record JobOutline(int Regions, ImmutableArray<string> Metrics, int Excluded, ImmutableArray<string> Networks)
{
    public ImmutableArray<Domain> Domains { get; init; } = [];

    /// <summary>What is measured and tested, as options of <c>costint run</c>.</summary>
    public string Options { get; init; } = "";

    /// <summary>The first thousand at most of those that screening left out.</summary>
    public ImmutableArray<Exclusion> Exclusions { get; init; } = [];

    public string Owner { get; init; } = "";

    public JobLabel? Label { get; init; }

    public DateTimeOffset? Submitted { get; init; }
}

public sealed record Exclusion(string Network, string Reason);

/// <summary>SHA-256 hashes of matrices, in lower-case hex.</summary>
public sealed record HashList(ImmutableArray<string> Hashes)
{
    /// <summary>In one request.</summary>
    public const int MostHashes = 10_000;
}

/// <summary>The body of every refusal, as RFC 9457 has it.</summary>
public sealed record Problem(string Title, int Status, string Detail)
{
    public const string MediaType = "application/problem+json";
}

public static class ApiPaths
{
    public const string Root = "/api/v1";
    public const string Cluster = "/cluster";
    public const string Matrices = "/matrices";
    public const string MissingMatrices = "/matrices/missing";
    public const string Blobs = "/blobs";
    public const string Jobs = "/jobs";
    public const string Work = "/work";
    public const string Users = "/users";

    /// <summary>The type of a job's server-sent events.</summary>
    public const string ProgressEvent = "progress";

    public static string Version { get; } = typeof(ApiPaths).Assembly.GetName().Version!.ToString(3);
}
