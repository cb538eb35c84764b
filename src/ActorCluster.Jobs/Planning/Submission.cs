using System.Text.Json.Serialization;

namespace ActorCluster.Jobs;

/// <summary>All that a job is asked to do. The study's matrices must be in the host's store already.</summary>
public sealed record Submission(Study Study, AnalysisOptions Analysis)
{
    /// <summary>What to test once it has finished. It is left out when null, so that such a job keeps its id.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ModelOptions? Model { get; init; }

    /// <summary>A protocol that has a model, so that a fetched folder follows it too.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Agreement? Protocol { get; init; }
}
