using ActorCluster.Jobs;
using Akka.Actor;

namespace ActorCluster.Cluster;

/// <summary>
/// Sends a node's finished units to their coordinators, each of which is given as the sender. A unit after a pause goes at once,
/// and those that follow it closely go together, since a message costs a coordinator more than a small unit does.
/// </summary>
internal sealed class ReplyBundler : UntypedActor, IWithTimers
{
    private const long MostBytes = 256 << 10;

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(5);

    private readonly List<(IActorRef Coordinator, UnitDone Done)> waiting = [];
    private long bytes;

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void OnReceive(object message)
    {
        if (message is UnitDone done)
        {
            waiting.Add((Sender, done));
            bytes += done.RoughBytes();
            if (Timers.IsTimerActive(nameof(Pause)) && bytes < MostBytes)
            {
                return;
            }
        }

        if (waiting.Count > 0)
        {
            Timers.StartSingleTimer(nameof(Pause), nameof(Pause), Pause);
        }

        foreach (var units in waiting.GroupBy(each => each.Coordinator, each => each.Done))
        {
            units.Key.Tell(new UnitsDone([.. units]), ActorRefs.NoSender);
        }

        waiting.Clear();
        bytes = 0;
    }
}
