using ActorCluster.Cluster;
using Microsoft.Extensions.Logging;

namespace ActorCluster.Server.Tests;

public sealed class NodeProcessTests
{
    [Fact]
    public async Task When_asked_to_stop_a_node_is_unready_but_live_while_it_hands_over()
    {
        using var folder = new TempFolder();
        using var stop = new CancellationTokenSource();
        var (node, host) = (Configuration(Testing.Loopback.FreePort()), HostTap.Around(LocalHost.Open(folder.Path, 1)));
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        http.BaseAddress = new Uri($"http://127.0.0.1:{node.Http.Address.Port}");
        (int, int) whileLeaving = default;
        host.Before = member =>
        {
            if (member == "get_Stopped")
            {
                stop.Cancel();
            }
            else if (member == nameof(IJobHost.DisposeAsync))
            {
                whileLeaving = http.ProbeAsync().Result;
            }
        };

        bool asked = await NodeProcess.RunAsync(node, _ => Task.FromResult((INode)host), stop.Token);

        Assert.Equal((true, (200, 503)), (asked, whileLeaving));
    }

    [Fact]
    public async Task A_node_whose_actors_stop_by_themselves_asks_for_a_restart()
    {
        using var folder = new TempFolder();
        var host = HostTap.Around(LocalHost.Open(folder.Path, 1));
        host.After = answer => answer is Task ? Task.CompletedTask : answer;

        Assert.False(await NodeProcess.RunAsync(Configuration(0), _ => Task.FromResult((INode)host), default));
        Assert.Equal(nameof(IJobHost.DisposeAsync), host.Calls.Last().Member);
    }

    [Fact]
    public async Task A_node_whose_port_is_taken_never_joins_the_cluster()
    {
        using var taken = new Relay();
        taken.Freeze();
        bool joined = false;

        bool asked = await NodeProcess.RunAsync(Configuration(taken.Url.Port), Join, default);

        Assert.Equal((false, false), (asked, joined));

        Task<INode> Join(ILoggerFactory logs)
        {
            joined = true;
            throw new IOException("There is no cluster.");
        }
    }

    private static NodeConfiguration Configuration(int port) => new()
    {
        Cluster = new NodeSettings { Database = "Host=127.0.0.1" },
        Http = new HttpSettings { Address = new("127.0.0.1", port) },
        LogLevel = LogLevel.None,
    };
}
