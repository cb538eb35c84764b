using System.Text.Json.Serialization;
using ActorCluster.Analysis;
using ActorCluster.Jobs;

namespace ActorCluster.Client;

/// <summary>All that a job is asked to do. The study's matrices must have been uploaded.</summary>
public sealed record SubmissionBody(Study Study, AnalysisOptions Analysis)
{
    /// <summary>What to test once it has finished.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ModelOptions? Model { get; init; }

    /// <summary>What its result folder keeps of a protocol.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Agreement? Protocol { get; init; }

    public static SubmissionBody Of(Submission submission) =>
        new(submission.Study, submission.Analysis) { Model = submission.Model, Protocol = submission.Protocol };

    public Submission ToSubmission() => new(Study, Analysis) { Model = Model, Protocol = Protocol };
}
