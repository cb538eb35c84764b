using ActorCluster.Cluster;
using Microsoft.Extensions.Logging;

namespace ActorCluster.Server;

/// <summary>The life of a node, from its checks to its last log line.</summary>
public static partial class NodeProcess
{
    /// <summary>
    /// Runs until told to stop. False if it ended for any other reason, which it has logged: it should be restarted.
    /// </summary>
    /// <exception cref="InputException">The configuration is refused.</exception>
    public static async Task<bool> RunAsync(
        NodeConfiguration node, Func<ILoggerFactory, Task<INode>> startHost, CancellationToken stop)
    {
        node.Check();
        using var logs = NodeLogs.Create(
            node.LogFormat, node.LogLevel, [node.Http.Token, .. DatabaseAddress.Passwords(node.Cluster.Database)]);
        var log = logs.CreateLogger("costint.node");
        try
        {
            await using var server = await NodeServer.StartAsync(node.Http, logs, stop);
            Listening(log, server.Url, ApiPaths.Version);
            foreach (string warning in node.Warnings())
            {
                Unsafe(log, warning);
            }

            await using var host = await startHost(logs);
            server.Serve(host);
            await Task.WhenAny(host.Stopped, Task.Delay(Timeout.Infinite, stop));
            bool asked = stop.IsCancellationRequested;
            server.Drain();
            if (asked)
            {
                Leaving(log);
            }
            else
            {
                Downed(log);
            }

            return asked;
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            return true;
        }
        catch (Exception error) when (error is not InputException)
        {
            // Logged here rather than thrown, so that it is structured and cleared of secrets like every other line.
            Failed(log, error.Message);
            Cause(log, error);
            return false;
        }
    }

    [LoggerMessage(LogLevel.Information, "Serving HTTP at {Url}, version {Version}.")]
    private static partial void Listening(ILogger log, Uri url, string version);

    [LoggerMessage(LogLevel.Warning, "{Warning}")]
    private static partial void Unsafe(ILogger log, string warning);

    [LoggerMessage(LogLevel.Information, "Asked to stop: handing work over and leaving the cluster.")]
    private static partial void Leaving(ILogger log);

    [LoggerMessage(LogLevel.Error, "This node was removed from the cluster, or its actors stopped. Start it again to rejoin.")]
    private static partial void Downed(ILogger log);

    [LoggerMessage(LogLevel.Error, "The node cannot run. {Reason}")]
    private static partial void Failed(ILogger log, string reason);

    [LoggerMessage(LogLevel.Debug, "The cause in full.")]
    private static partial void Cause(ILogger log, Exception error);
}
