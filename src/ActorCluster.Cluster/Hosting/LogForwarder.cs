using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Dispatch;
using Akka.Event;
using Microsoft.Extensions.Logging;
using LogLevel = Microsoft.Extensions.Logging.LogLevel;

namespace ActorCluster.Cluster;

internal sealed class LogSetup(ILogger logger) : Setup
{
    public ILogger Logger { get; } = logger;
}

/// <summary>Passes Akka's own log to the node's, so that a node has one structured log.</summary>
internal sealed class LogForwarder : UntypedActor, IRequiresMessageQueue<ILoggerMessageQueueSemantics>
{
    private readonly ILogger logger = Context.System.Settings.Setup.Get<LogSetup>().Value.Logger;

    protected override void OnReceive(object message)
    {
        if (message is InitializeLogger)
        {
            Sender.Tell(new LoggerInitialized());
        }
        else if (message is LogEvent entry)
        {
            var level = entry switch
            {
                Error => LogLevel.Error,
                Warning => LogLevel.Warning,
                Info => LogLevel.Information,
                _ => LogLevel.Debug,
            };
            string? cause = entry.Cause?.GetBaseException().Message;
            logger.Akka(level, entry.LogSource, entry.Message, cause);
        }
    }
}
