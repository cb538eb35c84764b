using System.Threading.Channels;
using Akka.Actor;

namespace ActorCluster.Cluster;

/// <summary>
/// Takes the progress that a coordinator pushes. It keeps asking for more, so it follows a job that moves, and the coordinator
/// need not know when it has gone.
/// </summary>
internal sealed class Viewer(string job, IActorRef coordinators, ChannelWriter<JobAnswer> answers) : UntypedActor, IWithTimers
{
    private static readonly TimeSpan Renewal = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan AfterDecline = TimeSpan.FromMilliseconds(100);

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart() => Self.Tell(new WatchJob(job));

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case WatchJob request:
                coordinators.Tell(request);
                Timers.StartSingleTimer(job, request, Renewal);
                break;
            case JobAnswer answer:
                answers.TryWrite(answer);
                if (answer is JobDeclined)
                {
                    Timers.StartSingleTimer(job, new WatchJob(job), AfterDecline);
                }

                break;
        }
    }
}
