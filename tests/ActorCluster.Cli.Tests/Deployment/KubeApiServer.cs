using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json.Nodes;

namespace ActorCluster.Cli.Tests;

/// <summary>
/// A real kube-apiserver, etcd and the controllers of workloads, on loopback. They validate, admit and authorise, and make and
/// delete pods, but nothing runs one.
/// </summary>
public sealed class KubeApiServer : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly List<ChildProcess> processes = [];
    private readonly Dictionary<string, string> environment;

    public KubeApiServer() => environment = new()
    {
        // The tools must never see the developer's own cluster.
        ["KUBECONFIG"] = folder["kubeconfig"],
        ["HOME"] = folder.Path,
    };

    internal int Port { get; } = Loopback.FreePort();

    /// <summary>For 127.0.0.1, and its own authority.</summary>
    internal string Certificate => folder["tls.crt"];

    internal string Key => folder["tls.key"];

    /// <summary>Starts the server if need be, and makes a namespace that admits only restricted pods.</summary>
    internal string NewNamespace()
    {
        if (processes.Count == 0)
        {
            Start();
        }

        string name = "lab-" + RandomNumberGenerator.GetHexString(6, lowercase: true);
        Kubectl("create", "namespace", name).Succeeded();
        Kubectl(
            "label", "namespace", name, "pod-security.kubernetes.io/enforce=restricted",
            "pod-security.kubernetes.io/warn=restricted").Succeeded();
        return name;
    }

    internal Outcome Kubectl(params string[] arguments) => Run("kubectl", arguments);

    /// <summary>Runs a verb of Helm on the chart, as the release <c>lab</c>.</summary>
    internal Outcome Helm(string verb, string space, params string[] settings) =>
        Run("helm", [verb, "lab", Repository.PathOf("helm/costint"), "-n", space, .. settings.Select(each => $"--set={each}")]);

    internal void InstallRelease1(string space, params string[] settings)
    {
        string chart = Repository.PathOf("tests/ActorCluster.Cli.Tests/Released/1.0.0/costint-1.0.0.tgz");
        Run("helm", ["install", "lab", chart, "-n", space, .. settings.Select(each => $"--set={each}")]).Succeeded();
    }

    internal Outcome UpgradeWithTheSameValues(string space) =>
        Run("helm", ["upgrade", "lab", Repository.PathOf("helm/costint"), "-n", space, "--reuse-values"]);

    internal JsonNode Get(string space, string resource) =>
        JsonNode.Parse(Kubectl("get", "-n", space, resource, "-o", "json").Succeeded().Output);

    internal Outcome Apply(string space, string manifests, params string[] options) => Kubectl(
        ["apply", "-n", space, "--server-side", "--warnings-as-errors", "-f", folder.Write("all.yaml", manifests), .. options]);

    public void Dispose()
    {
        processes.Reverse();
        processes.ForEach(process => process.Dispose());
        folder.Dispose();
    }

    private Outcome Run(string program, string[] arguments)
    {
        using var child = new ChildProcess(Needs.Program(program), arguments, environment);
        return child.Wait();
    }

    private void Start()
    {
        string etcd = Needs.Program("etcd"), server = Needs.Program("kube-apiserver");
        string token = RandomNumberGenerator.GetHexString(32), store = $"http://127.0.0.1:{Loopback.FreePort()}";
        WriteCertificate();
        folder.Write("kubeconfig", $$"""
            apiVersion: v1
            kind: Config
            current-context: test
            contexts: [{ name: test, context: { cluster: test, user: admin } }]
            clusters:
              - name: test
                cluster: { server: "https://127.0.0.1:{{Port}}", certificate-authority: "{{Certificate}}" }
            users: [{ name: admin, user: { token: "{{token}}" } }]
            """);
        processes.Add(new ChildProcess(etcd,
        [
            "--data-dir", folder["etcd"], "--unsafe-no-fsync", "--listen-client-urls", store, "--advertise-client-urls", store,
            "--listen-peer-urls", $"http://127.0.0.1:{Loopback.FreePort()}",
        ]));
        processes.Add(new ChildProcess(server,
        [
            $"--etcd-servers={store}", "--bind-address=127.0.0.1", "--advertise-address=127.0.0.1", $"--secure-port={Port}",
            "--endpoint-reconciler-type=none", "--service-cluster-ip-range=10.96.0.0/24", "--authorization-mode=RBAC",
            $"--token-auth-file={folder.Write("tokens.csv", $"{token},admin,admin,system:masters\n")}",
            $"--tls-cert-file={Certificate}", $"--tls-private-key-file={Key}", $"--service-account-key-file={Key}",
            $"--service-account-signing-key-file={Key}", "--service-account-issuer=costint-tests",
        ]));
        Deployed.Until(() => Kubectl("get", "--raw", "/readyz").ExitCode == 0, [.. processes]);
        processes.Add(new ChildProcess(Needs.Program("kube-controller-manager"),
        [
            $"--kubeconfig={folder["kubeconfig"]}", "--secure-port=0", "--leader-elect=false",
            "--controllers=deployment,replicaset,statefulset,garbagecollector",
        ], environment));
    }

    private void WriteCertificate()
    {
        using var key = RSA.Create(2048);
        var request = new CertificateRequest("CN=loopback", key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(true, false, 0, true));
        using var certificate = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        File.WriteAllText(Certificate, certificate.ExportCertificatePem());
        File.WriteAllText(Key, key.ExportRSAPrivateKeyPem());
    }
}
