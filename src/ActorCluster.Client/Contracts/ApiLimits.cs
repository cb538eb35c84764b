using System.Text.Json.Serialization;
using ActorCluster.Jobs;

namespace ActorCluster.Client;

/// <summary>What a node refuses.</summary>
public sealed record ApiLimits
{
    /// <summary>Of one request, in units of 2^20 bytes. The default holds a matrix of 5,000 regions in doubles.</summary>
    public int MaxBodyMb { get; init; } = 128;

    /// <summary>In one job, the excluded ones too.</summary>
    public int MaxNetworks { get; init; } = 100_000;

    /// <summary>Integrals, densities and cutoffs in one job, over all of its networks.</summary>
    public int MaxResults { get; init; } = 10_000_000;

    /// <summary>Unfinished at one time, for each user.</summary>
    public int MaxJobs { get; init; } = 32;

    [JsonIgnore]
    public long MaxBodyBytes => (long)MaxBodyMb << 20;

    [JsonIgnore]
    public string BodyTooLarge =>
        $"The request is larger than this node's limit of {MaxBodyMb} MB. Start the nodes with a higher --max-body-mb.";

    public string? WhyTooLarge(Submission submission)
    {
        var (study, analysis) = submission;
        double matrices = study.Networks.Sum(network => 1.0 + network.NoisyMatrices.Length);
        double results = matrices * analysis.Metrics.Length
            * (((double)study.Domains.Length * analysis.Methods.Length) + analysis.Cutoffs.Length);
        results += matrices * study.Domains.Length * (study.Systems?.Partition.Pairs.Count() ?? 0);
        return Past(study.Networks.Length, "networks", MaxNetworks, "--max-networks")
            ?? Past(results, "integrals and cutoffs", MaxResults, "--max-results");
    }

    public string? WhyTooLarge(WorkRequest work) => Past(work.Inputs.Length, "inputs", MaxNetworks, "--max-networks")
        ?? Past((double)work.Inputs.Length * work.Measures.Length, "results", MaxResults, "--max-results");

    private static string? Past(double count, string things, int limit, string option) => count <= limit ? null
        : $"The job has {count:N0} {things}, and this node's limit is {limit:N0}. "
            + $"Split it with --part, or start the nodes with a higher {option}.";
}
