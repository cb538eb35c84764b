using System.Text.Json.Nodes;

namespace ActorCluster.Cli.Tests;

/// <summary>A pod, whose container is a process. Its API is on 127.0.0.1, for which the tests have a certificate.</summary>
internal sealed record Pod(string Name, string Address, int ApiPort, PodSpec Spec)
{
    /// <summary>One for each start of its container.</summary>
    public List<ChildProcess> Processes { get; } = [];

    public ChildProcess Process => Processes[^1];

    public bool Terminating { get; set; }

    public bool Restarts { get; set; } = true;

    /// <summary>Like the kubelet it sends no token, and does not check the certificate.</summary>
    public bool Passes(string probe)
    {
        var get = Spec.Container[probe]["httpGet"];
        Assert.Equal("api", (string)get["port"]);
        string url = $"{get["scheme"]}://127.0.0.1:{ApiPort}{get["path"]}";
        return ChildProcess.Run(Needs.Program("curl"), "-fsk", "--noproxy", "*", url).ExitCode == 0;
    }
}

/// <summary>
/// Runs the nodes' pods that the real controllers make, with processes for containers, and their database. A pod's address is its
/// own one on loopback, and its /run is private, so that secrets and the account's token are at their real paths. It never ends a
/// pod that is being deleted, as on a machine that is cut off from the API server.
/// </summary>
internal sealed class Kubelet : IDisposable
{
    private static readonly string[] PrivateMounts = ["--mount", "--map-root-user", "sh", "-ec"];
    private readonly TempFolder folder = new();
    private readonly string subnet = $"127.{Random.Shared.Next(1, 255)}.{Random.Shared.Next(256)}";
    private readonly KubeApiServer api;
    private readonly string space;
    private readonly Postgres postgres;
    private readonly Dictionary<string, string> databaseVariables;
    private readonly string databaseService;

    public Kubelet(KubeApiServer api, string space)
    {
        Deployed.NeedsPostgres();
        Needs.That(
            ChildProcess.Run(Needs.Program("unshare"), [.. PrivateMounts, "mount -t tmpfs tmpfs /run"]).ExitCode == 0,
            "This user may not make a mount namespace");
        this.api = api;
        this.space = space;
        var database = api.Get(space, "statefulset/lab-costint-postgresql")["spec"]["template"]["spec"];
        var service = api.Get(space, "service/lab-costint-postgresql");
        databaseVariables = new PodSpec(api, space, database).Variables();
        databaseService = $"{service["metadata"]["name"]}:{service["spec"]["ports"][0]["port"]}";
        postgres = new Postgres();
        Deployed.SetUpAsImage(postgres, name => databaseVariables[name]);
    }

    public List<Pod> Pods { get; } = [];

    /// <summary>Those that are not being deleted.</summary>
    public List<Pod> Current => Pods.FindAll(pod => !pod.Terminating);

    /// <summary>Starts new pods, and the containers that have exited, until something holds.</summary>
    public void RunUntil(Func<bool> holds)
    {
        for (var deadline = DateTime.UtcNow.AddMinutes(5); !holds(); Thread.Sleep(2000))
        {
            if (DateTime.UtcNow > deadline)
            {
                Assert.Fail(string.Concat(Pods.SelectMany(pod => pod.Processes.Select(run => $"\n--- {pod.Name}\n{run.Said}"))));
            }

            Admit();
            Current.Where(pod => pod.Processes.Count == 0 || (pod.Restarts && pod.Process.HasExited)).ToList().ForEach(Start);
        }
    }

    /// <summary>The pod's machine is lost: Kubernetes evicts it, and nothing ever confirms that it has gone.</summary>
    public void Lose(Pod pod)
    {
        pod.Process.Kill();
        pod.Terminating = true;
        api.Kubectl("delete", "-n", space, "pod", pod.Name, "--wait=false").Succeeded();
    }

    /// <summary>Lists a pod under an address on which nothing runs, and returns that.</summary>
    public string Readdress(Pod pod)
    {
        string spare = $"{subnet}.250";
        ReportRunning(pod, spare);
        return spare;
    }

    public void Dispose()
    {
        Pods.SelectMany(pod => pod.Processes).ToList().ForEach(process => process.Dispose());
        postgres.Dispose();
        folder.Dispose();
    }

    private void Admit()
    {
        var listed = api.Get(space, "pods")["items"].AsArray()
            .Where(item => (string)item["metadata"]["labels"]["app.kubernetes.io/component"] is "node" or "worker");
        foreach (var item in listed)
        {
            var pod = Pods.Find(known => known.Name == (string)item["metadata"]["name"]) ?? Schedule(item);
            pod.Terminating = item["metadata"]["deletionTimestamp"] is not null;
        }
    }

    private Pod Schedule(JsonNode item)
    {
        var spec = new PodSpec(api, space, item["spec"]);
        var pod = new Pod((string)item["metadata"]["name"], $"{subnet}.{Pods.Count + 1}", Loopback.FreePort(), spec);
        string binding = $$$"""
            {"apiVersion": "v1", "kind": "Binding", "metadata": {"name": "{{{pod.Name}}}"}, "target": {"name": "machine"}}
            """;
        api.Kubectl("create", "-n", space, "--validate=false", "-f", folder.Write("binding.json", binding)).Succeeded();
        ReportRunning(pod, pod.Address);
        if (Pods.Count == 0)
        {
            spec.Mount(folder);
        }

        Pods.Add(pod);
        return pod;
    }

    private void ReportRunning(Pod pod, string address)
    {
        string status = $$$"""
            {"status": {"phase": "Running", "podIP": "{{{address}}}", "podIPs": [{"ip": "{{{address}}}"}],
            "containerStatuses": [{"name": "node", "image": "costint", "imageID": "", "state": {"running": {} } }]}}
            """;
        api.Kubectl("patch", "-n", space, "pod", pod.Name, "--subresource=status", "--type=merge", "-p", status).Succeeded();
    }

    private void Start(Pod pod)
    {
        var variables = pod.Spec.Variables(pod.Address);
        Assert.Equal($"0.0.0.0:{pod.Spec.PortOf("api")}", variables["COSTINT_HTTP"]);
        Assert.Equal($"{pod.Address}:{pod.Spec.PortOf("remoting")}", variables["COSTINT_LISTEN"]);
        variables["COSTINT_HTTP"] = $"127.0.0.1:{pod.ApiPort}";
        if (variables.TryGetValue("COSTINT_DATABASE", out string database))
        {
            Assert.Equal(databaseVariables["POSTGRES_PASSWORD"], variables["PGPASSWORD"]);
            Assert.Contains(databaseService, database, StringComparison.Ordinal);
            variables["COSTINT_DATABASE"] =
                database.Replace(databaseService, $"127.0.0.1:{postgres.Port}", StringComparison.Ordinal);
        }

        variables["HOME"] = folder.Path;
        variables["KUBERNETES_SERVICE_HOST"] = "127.0.0.1";
        variables["KUBERNETES_SERVICE_PORT"] = $"{api.Port}";
        const string Enter = "mount -t tmpfs tmpfs /run; cp -r \"$0\"/. /run; unset KUBECONFIG; exec \"$@\"";
        string[] command = [.. Deployed.EntryPoint(), .. pod.Spec.Container["args"].AsArray().GetValues<string>()];
        pod.Processes.Add(new ChildProcess("unshare", [.. PrivateMounts, Enter, folder["run"], .. command], variables));
    }
}
