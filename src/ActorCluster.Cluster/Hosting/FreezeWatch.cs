using System.Diagnostics;

namespace ActorCluster.Cluster;

/// <summary>
/// Notices that this process stood still for long enough to be downed. Its coordinators may then have successors elsewhere, and
/// until it hears so they would answer with what is no longer true.
/// </summary>
internal sealed class FreezeWatch : IDisposable
{
    // The others down a member after 8 s of silence, and it soon finds them out of reach once it wakes.
    private static readonly TimeSpan Freeze = TimeSpan.FromSeconds(6);
    private static readonly TimeSpan Doubt = TimeSpan.FromSeconds(10);

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Lock gate = new();
    private readonly Timer timer;
    private TimeSpan lastLook;
    private TimeSpan doubtfulUntil;

    public FreezeWatch() => timer = new Timer(_ => HasJustWoken(), null, TimeSpan.Zero, TimeSpan.FromMilliseconds(500));

    public bool HasJustWoken()
    {
        lock (gate)
        {
            var now = clock.Elapsed;
            if (now - lastLook > Freeze)
            {
                doubtfulUntil = now + Doubt;
            }

            lastLook = now;
            return now < doubtfulUntil;
        }
    }

    public void Dispose() => timer.Dispose();
}
