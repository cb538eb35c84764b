using Microsoft.Extensions.Logging;

namespace ActorCluster.Cluster;

internal static partial class NodeLog
{
    [LoggerMessage(Message = "{Source}: {Text} {Cause}")]
    public static partial void Akka(this ILogger logger, LogLevel level, string source, object? text, string? cause);

    [LoggerMessage(LogLevel.Warning, "The coordinator of job {Job} stopped, and will recover from its journal: {Cause}")]
    public static partial void CoordinatorStopped(this ILogger logger, string job, string cause);

    [LoggerMessage(LogLevel.Warning, "Waiting for the database: {Cause}")]
    public static partial void DatabaseAway(this ILogger logger, string cause);

    [LoggerMessage(LogLevel.Warning, "Refused the peer {Address}: {Reason}")]
    public static partial void PeerRefused(this ILogger logger, string address, string reason);

    [LoggerMessage(LogLevel.Information, "The database is back")]
    public static partial void DatabaseBack(this ILogger logger);

    [LoggerMessage(LogLevel.Information, "Coordinating job {Job}")]
    public static partial void Coordinating(this ILogger logger, string job);
}
