using ActorCluster.Jobs;

namespace ActorCluster.Client;

/// <summary>All that a job is asked to do. The study's matrices must have been uploaded.</summary>
public sealed record SubmissionBody(Study Study, AnalysisOptions Analysis)
{
    public static SubmissionBody Of(Submission submission) => new(submission.Study, submission.Analysis);

    public Submission ToSubmission() => new(Study, Analysis);
}
