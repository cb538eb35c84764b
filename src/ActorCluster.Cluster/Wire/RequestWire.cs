namespace ActorCluster.Cluster;

/// <summary>Requests to a coordinator, to and from Protocol Buffers. They share one message, and differ by its verb.</summary>
internal static class RequestWire
{
    /// <summary>A request's verb is its place here, so new ones go last.</summary>
    private static readonly Func<string, JobRequest>[] Verbs =
    [
        job => new GetProgress(job),
        job => new SubmitJob(job),
        job => new CancelJob(job),
        job => new DeleteJob(job),
        job => new WakeJob(job),
        job => new WatchJob(job),
    ];

    public static Proto.JobRequest ToWire(this JobRequest request) =>
        new() { Job = request.Job, Verb = Array.FindIndex(Verbs, make => make(request.Job) == request) };

    /// <summary>A newer node's verb is taken as a question, which changes nothing.</summary>
    public static JobRequest FromWire(this Proto.JobRequest request) =>
        (Verbs.ElementAtOrDefault(request.Verb) ?? Verbs[0])(request.Job);
}
