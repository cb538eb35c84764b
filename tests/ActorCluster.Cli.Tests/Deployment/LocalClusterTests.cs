using System.Net.NetworkInformation;

namespace ActorCluster.Cli.Tests;

[Collection(nameof(Deployed))]
public sealed class LocalClusterTests
{
    private const int Ports = 7;

    [SkippableFact]
    public void The_script_runs_a_cluster_and_leaves_nothing_running()
    {
        Deployed.NeedsPostgres();
        Needs.Program("openssl");
        Needs.Program("curl");
        using var folder = new TempFolder();

        // Under root, the database runs as another user.
        ChildProcess.Run("chmod", "711", folder.Path).Succeeded();
        int port = Loopback.FreePort();
        while (Enumerable.Range(port + 1, Ports).Count(next => Loopback.FreePort() == next) < Ports)
        {
            port = Loopback.FreePort();
        }

        using var script = new ChildProcess(
            Needs.Program("bash"),
            [Repository.PathOf("deploy/local-cluster.sh"), folder["my cluster"], $"{port}"],
            new Dictionary<string, string> { ["COSTINT"] = $"dotnet {Costint.Assembly}" });
        try
        {
            Deployed.Until(() => script.Said.Contains("--server", StringComparison.Ordinal), script);
            Assert.Equal(Ports, Listening(port));
            Deployed.AssertServes(script.Said.Trim().Split(' ')[^1], File.ReadAllText(folder["my cluster/token"]).Trim());
        }
        finally
        {
            // Killing the script would leave its database running.
            if (!script.HasExited)
            {
                script.Signal("TERM");
            }

            script.Wait();
        }

        script.Wait().Succeeded();
        Assert.Equal(0, Listening(port));
    }

    private static int Listening(int port) => IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners()
        .Count(listener => listener.Address.MapToIPv4().Equals(System.Net.IPAddress.Loopback)
            && listener.Port > port && listener.Port <= port + Ports);
}
