using Microsoft.Extensions.Logging;

namespace ActorCluster.Cluster;

internal static partial class NodeLog
{
    [LoggerMessage(LogLevel.Warning, "{Warning}")]
    public static partial void Damage(this ILogger logger, string warning);

    [LoggerMessage(LogLevel.Error, "Leaving the cluster. {Reason}")]
    public static partial void Refused(this ILogger logger, string reason);

    [LoggerMessage(LogLevel.Warning, "The coordinator of job {Job} stopped, and will recover from its journal: {Cause}")]
    public static partial void CoordinatorStopped(this ILogger logger, string job, string cause);

    [LoggerMessage(LogLevel.Warning, "Waiting for the database: {Cause}")]
    public static partial void DatabaseAway(this ILogger logger, string cause);

    [LoggerMessage(LogLevel.Warning, "Refused the peer {Address}: {Reason}")]
    public static partial void PeerRefused(this ILogger logger, string address, string reason);

    [LoggerMessage(LogLevel.Information, "The database is back")]
    public static partial void DatabaseBack(this ILogger logger);

    [LoggerMessage(
        LogLevel.Error,
        "{Founder} is founding a new cluster on this database, so this node stops. Two releases must not share a database.")]
    public static partial void Superseded(this ILogger logger, string founder);

    [LoggerMessage(LogLevel.Information, "Coordinating job {Job}")]
    public static partial void Coordinating(this ILogger logger, string job);
}
