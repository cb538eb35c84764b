namespace ActorCluster.Jobs;

/// <summary>All that a job is asked to do. The study's matrices must be in the host's store already.</summary>
public sealed record Submission(Study Study, AnalysisOptions Analysis);
