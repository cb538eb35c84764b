using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace ActorCluster.Cli.Tests;

/// <summary>
/// Does for a StatefulSet what a cluster would, with processes for containers: it registers each pod with the API server, and
/// starts it with the template's arguments, variables and secrets. A pod's address is its own one on loopback, and its /run is
/// private, so that secrets and the account's token are at their real paths.
/// </summary>
internal sealed partial class Kubelet(KubeApiServer api, string space, JsonNode statefulSet) : IDisposable
{
    private static readonly string[] PrivateMounts = ["--mount", "--map-root-user", "sh", "-ec"];
    private readonly TempFolder folder = new();
    private readonly string subnet = $"127.{Random.Shared.Next(1, 255)}.{Random.Shared.Next(256)}";
    private readonly JsonNode pod = statefulSet["spec"]["template"];

    public List<ChildProcess> Processes { get; } = [];

    /// <summary>The API is on 127.0.0.1, for which the tests have a certificate.</summary>
    public List<int> ApiPorts { get; } = [];

    private JsonNode Container => pod["spec"]["containers"][0];

    public static void NeedsPrivateMounts() => Needs.That(
        ChildProcess.Run(Needs.Program("unshare"), [.. PrivateMounts, "mount -t tmpfs tmpfs /run"]).ExitCode == 0,
        "This user may not make a mount namespace");

    public string Variable(string name) =>
        ValueOf(Container["env"].AsArray().Single(variable => (string)variable["name"] == name), "");

    public void Start(string databaseService, string databaseAddress)
    {
        Mount();
        for (int index = 0; index < (int)statefulSet["spec"]["replicas"]; index++)
        {
            string address = $"{subnet}.{index + 1}";
            Register($"{statefulSet["metadata"]["name"]}-{index}", address);
            ApiPorts.Add(Loopback.FreePort());
            var variables = new Dictionary<string, string>
            {
                ["HOME"] = folder.Path,
                ["KUBERNETES_SERVICE_HOST"] = "127.0.0.1",
                ["KUBERNETES_SERVICE_PORT"] = $"{api.Port}",
            };
            foreach (var variable in Container["env"].AsArray())
            {
                variables[(string)variable["name"]] = Reference()
                    .Replace(ValueOf(variable, address), name => variables[name.Groups[1].Value])
                    .Replace($"0.0.0.0:{PortOf("api")}", $"127.0.0.1:{ApiPorts[index]}", StringComparison.Ordinal)
                    .Replace(databaseService, databaseAddress, StringComparison.Ordinal);
            }

            Assert.StartsWith("127.0.0.1:", variables["COSTINT_HTTP"], StringComparison.Ordinal);
            Assert.Equal($"{address}:{PortOf("remoting")}", variables["COSTINT_LISTEN"]);
            const string Enter = "mount -t tmpfs tmpfs /run; cp -r \"$0\"/. /run; unset KUBECONFIG; exec \"$@\"";
            string[] command = [.. Deployed.EntryPoint(), .. Container["args"].AsArray().GetValues<string>()];
            Processes.Add(new ChildProcess("unshare", [.. PrivateMounts, Enter, folder["run"], .. command], variables));
        }
    }

    /// <summary>
    /// Whether every pod passes a probe. Like the kubelet it sends no token, and does not check the certificate.
    /// </summary>
    public bool Passes(string probe)
    {
        var get = Container[probe]["httpGet"];
        Assert.Equal("api", (string)get["port"]);
        return ApiPorts.TrueForAll(port =>
            ChildProcess.Run(Needs.Program("curl"), "-fsk", "--noproxy", "*", $"{get["scheme"]}://127.0.0.1:{port}{get["path"]}")
                .ExitCode == 0);
    }

    public void Dispose()
    {
        Processes.ForEach(process => process.Dispose());
        folder.Dispose();
    }

    [GeneratedRegex(@"\$\((\w+)\)")]
    private static partial Regex Reference();

    private int PortOf(string name) =>
        (int)Container["ports"].AsArray().Single(port => (string)port["name"] == name)["containerPort"];

    private string ValueOf(JsonNode variable, string address) =>
        variable["valueFrom"]?["secretKeyRef"] is { } secret
            ? Encoding.UTF8.GetString(
                Convert.FromBase64String((string)api.Get(space, $"secret/{secret["name"]}")["data"][(string)secret["key"]]))
        : (string)variable["valueFrom"]?["fieldRef"]["fieldPath"] == "status.podIP" ? address
        : (string)variable["value"];

    private void Mount()
    {
        const string Account = "run/secrets/kubernetes.io/serviceaccount";
        string token = api.Kubectl("create", "token", "-n", space, (string)pod["spec"]["serviceAccountName"]).Succeeded().Output;
        folder.Write($"{Account}/token", token.Trim());
        folder.Write($"{Account}/namespace", space);
        folder.Write($"{Account}/ca.crt", File.ReadAllText(api.Certificate));
        foreach (var volume in pod["spec"]["volumes"].AsArray().Where(volume => volume["secret"] is not null))
        {
            var mount = Container["volumeMounts"].AsArray().Single(mount => (string)mount["name"] == (string)volume["name"]);
            foreach (var (file, content) in api.Get(space, $"secret/{volume["secret"]["secretName"]}")["data"].AsObject())
            {
                folder.Write($"{((string)mount["mountPath"]).TrimStart('/')}/{file}", Convert.FromBase64String((string)content));
            }
        }
    }

    private void Register(string name, string address)
    {
        var manifest = pod.DeepClone();
        (manifest["apiVersion"], manifest["kind"], manifest["metadata"]["name"]) = ("v1", "Pod", name);
        api.Apply(space, manifest.ToJsonString()).Succeeded();
        string status = $$$"""{"status": {"phase": "Running", "podIP": "{{{address}}}", "podIPs": [{"ip": "{{{address}}}"}]}}""";
        api.Kubectl("patch", "-n", space, "pod", name, "--subresource=status", "--type=merge", "-p", status).Succeeded();
    }
}
