using System.Net;
using System.Text;

namespace ActorCluster.Cli.Tests;

/// <summary>Real nodes, started as the chart renders them, under the real API server and controllers.</summary>
public sealed class KubernetesHealingTests(KubeApiServer api) : IClassFixture<KubeApiServer>
{
    [SkippableFact]
    public void One_cluster_outlives_an_upgrade_from_release_1_and_the_loss_of_two_pods_of_three()
    {
        string space = api.NewNamespace();
        api.InstallRelease1(space, "https.existingSecret=api", "replicaCount=1");
        api.Kubectl("create", "secret", "tls", "api", "-n", space, "--cert", api.Certificate, "--key", api.Key).Succeeded();
        using var kubelet = new Kubelet(api, space);
        kubelet.RunUntil(() => IsReady(kubelet, 1));
        var old = kubelet.Pods[0];
        string token = old.Spec.Variables()["COSTINT_TOKEN"];

        // Discovery hides the old pod once it is being deleted, though it still runs.
        api.Helm("upgrade", space, "https.existingSecret=api").Succeeded();
        kubelet.RunUntil(() => old.Terminating && IsReady(kubelet, 3));
        Assert.True(old.Process.HasExited || Members(kubelet.Current[0]) == 4, "The old pod is a cluster of its own.");
        old.Process.Kill();

        var survivor = kubelet.Current[0];
        kubelet.Current.Skip(1).ToList().ForEach(kubelet.Lose);
        kubelet.RunUntil(() => survivor.Processes.Count > 1 && IsReady(kubelet, 3));

        kubelet.RunUntil(() => Members(survivor) == 3 && IsReady(kubelet, 3));
        Assert.All(kubelet.Current, pod => Assert.True(pod.Passes("startupProbe") && pod.Passes("livenessProbe")));
        Deployed.AssertRemotingUsesTls(survivor.Process);
        Deployed.AssertServes($"https://127.0.0.1:{survivor.ApiPort}", token, "--server-ca", api.Certificate);
        survivor.Process.Signal("TERM");
        survivor.Process.Wait().Succeeded();

        int Members(Pod pod)
        {
            string[] status = ["status", "--server", $"https://127.0.0.1:{pod.ApiPort}", "--server-ca", api.Certificate];
            using var client = Costint.Start(status, new Dictionary<string, string> { ["COSTINT_TOKEN"] = token });
            return client.Wait().Output.Split('\n').Count(line => line.Contains(":4053", StringComparison.Ordinal));
        }
    }

    [SkippableFact]
    public async Task Pods_whose_seed_dies_while_they_join_form_one_cluster_which_a_worker_then_finds()
    {
        string space = api.NewNamespace();
        api.Helm("install", space, "replicaCount=1").Succeeded();
        using var kubelet = new Kubelet(api, space);
        kubelet.RunUntil(() => IsReady(kubelet, 1));
        var seed = kubelet.Pods[0];

        // The seed's last answer is held back and given after its death, which no timing could arrange every time.
        using (await ReplayDiscoveryAsync(kubelet, seed))
        {
            api.Helm("upgrade", space, "replicaCount=3").Succeeded();
            kubelet.RunUntil(() => kubelet.Pods.Count(IsJoining) == 2);
        }

        kubelet.Lose(seed);
        kubelet.RunUntil(() => IsReady(kubelet, 3));

        Assert.All(kubelet.Pods[1..3], pod => Assert.Equal(1, pod.Processes[0].Wait().ExitCode));
        Deployed.AssertServes($"http://127.0.0.1:{kubelet.Current[0].ApiPort}", seed.Spec.Variables()["COSTINT_TOKEN"]);

        api.Helm("upgrade", space, "replicaCount=3", "workers.enabled=true").Succeeded();
        kubelet.RunUntil(() => IsReady(kubelet, 4));
        Assert.Contains("worker", kubelet.Current[^1].Name);

        bool IsJoining(Pod pod) => pod != seed && pod.Process.Said.Contains("to existing cluster", StringComparison.Ordinal);
    }

    private static bool IsReady(Kubelet kubelet, int pods) =>
        kubelet.Current.Count == pods && kubelet.Current.TrueForAll(pod => pod.Passes("readinessProbe"));

    /// <summary>Kills a node, and answers discovery in its place.</summary>
    private static async Task<HttpListener> ReplayDiscoveryAsync(Kubelet kubelet, Pod seed)
    {
        string Root(string address) => $"http://{address}:{seed.Spec.PortOf("management")}/";
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        byte[] answer = Encoding.UTF8.GetBytes(await http.GetStringAsync($"{Root(seed.Address)}bootstrap/seed-nodes"));
        seed.Process.Kill();
        seed.Restarts = false;

        // The port that it has left stays taken for a while.
        var listener = new HttpListener { Prefixes = { Root(kubelet.Readdress(seed)) } };
        listener.Start();
        _ = Task.Run(async () =>
        {
            while (listener.IsListening)
            {
                (await listener.GetContextAsync()).Response.Close(answer, willBlock: false);
            }
        });
        return listener;
    }
}
