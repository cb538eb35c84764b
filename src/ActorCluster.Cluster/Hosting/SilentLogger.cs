using Akka.Event;

namespace ActorCluster.Cluster;

/// <summary>Akka prints to standard output while it shuts down, whatever its log level. That stream is for results.</summary>
internal sealed class SilentLogger : MinimalLogger
{
    protected override void Log(object message)
    {
    }
}
