using ActorCluster.Jobs;
using Akka.Actor;
using Akka.Cluster.Sharding;

namespace ActorCluster.Cluster;

/// <summary>Stands where a coordinator cannot work, with one answer for everybody, until its region has it stop.</summary>
internal sealed class StoppedCoordinator(JobAnswer answer) : UntypedActor
{
    public static void Receive(IActorContext context, object message, JobAnswer answer)
    {
        switch (message)
        {
            case Retire:
                context.Stop(context.Self);
                break;

            // Its sender may have listed the job just after it was found missing.
            case SubmitJob when answer is JobReply:
                context.Sender.Tell(new JobDeclined("The job was deleted while it was being submitted.", IsPermanent: false));
                break;
            case JobRequest and not WakeJob:
                context.Sender.Tell(answer);
                break;
        }
    }

    protected override void PreStart() => Context.Parent.Tell(new Passivate(new Retire()));

    protected override void OnReceive(object message) => Receive(Context, message, answer);
}
