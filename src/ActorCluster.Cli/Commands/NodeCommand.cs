using System.CommandLine;
using ActorCluster.Cluster;
using ActorCluster.Server;

namespace ActorCluster.Cli;

internal sealed class NodeCommand : ICliCommand
{
    public int Order => 100;

    public Command Build()
    {
        var options = new NodeOptionSet();
        var command = new Command(
            "node", "Run one member of a cluster. Each option has a variable, such as COSTINT_JOIN; the token is COSTINT_TOKEN.");
        options.AddTo(command);
        command.SetAction((parsed, stop) => RunAsync(options.Read(parsed), stop));
        return command;
    }

    private static async Task<int> RunAsync(NodeConfiguration node, CancellationToken stop) =>
        await NodeProcess.RunAsync(node, logs => ClusterMember.StartAsync(node.Cluster, logs, stop), stop)
            ? ExitCode.Done
            : ExitCode.Failed;
}
