using ActorCluster.Jobs;

namespace ActorCluster.Cluster;

/// <summary>For a job's coordinator, which replies with a <see cref="JobAnswer"/>.</summary>
internal abstract record JobRequest(string Job) : IWireMessage
{
    public abstract JobCommand ToCommand(object caller);
}

internal sealed record GetProgress(string Job) : JobRequest(Job)
{
    public override JobCommand ToCommand(object caller) => new Inquire(caller);
}

internal sealed record SubmitJob(string Job) : JobRequest(Job)
{
    public override JobCommand ToCommand(object caller) => new Submit(caller);
}

internal sealed record CancelJob(string Job) : JobRequest(Job)
{
    public override JobCommand ToCommand(object caller) => new Cancel(caller);
}

internal sealed record DeleteJob(string Job) : JobRequest(Job)
{
    public override JobCommand ToCommand(object caller) => new Delete(caller);
}

/// <summary>Starts the coordinator of an unfinished job if it is not running. There is no reply.</summary>
/// <param name="User">Whose share of the nodes' time the job uses from now on.</param>
internal sealed record WakeJob(string Job, string User = "") : JobRequest(Job)
{
    public override JobCommand ToCommand(object caller) => new Wake();
}

/// <summary>Answered at once, and again at every change for the next few seconds.</summary>
internal sealed record WatchJob(string Job) : JobRequest(Job)
{
    public override JobCommand ToCommand(object caller) => new Watch(caller);
}

internal abstract record JobAnswer : IWireMessage;

/// <param name="Progress">Null if there is no such job.</param>
internal sealed record JobReply(JobProgress? Progress) : JobAnswer;

/// <summary>Unless the reason is permanent, asking again may succeed.</summary>
internal sealed record JobDeclined(string Reason, bool IsPermanent) : JobAnswer
{
    public static JobDeclined For(Exception fault) => new(fault.Message, fault is StoreException);

    public Exception ToException() => IsPermanent ? new StoreException(Reason) : new HostUnavailableException(Reason);
}
