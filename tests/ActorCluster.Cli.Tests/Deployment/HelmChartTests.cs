using System.Text.Json.Nodes;

namespace ActorCluster.Cli.Tests;

[Collection(nameof(Deployed))]
public sealed class HelmChartTests(KubeApiServer api) : IClassFixture<KubeApiServer>
{
    private const string Nodes = "statefulset/lab-costint";

    [SkippableTheory]
    [InlineData]
    [InlineData("replicaCount=1", "networkPolicy.enabled=false", "postgresql.storageClass=fast", "imagePullSecrets[0].name=pull")]
    [InlineData(
        "postgresql.enabled=false", "externalDatabase.existingSecret=db", "token.existingSecret=t", "remoting.existingSecret=r")]
    [InlineData(
        "https.existingSecret=h", "service.type=LoadBalancer", "service.annotations.a=b", "podAnnotations.a=b", "replicaCount=7")]
    [InlineData("nodeSelector.disk=ssd", "tolerations[0].operator=Exists", "extraEnv[0].name=A", "extraEnv[0].value=b")]
    public void The_api_server_admits_it_to_a_restricted_namespace(params string[] settings)
    {
        string space = api.NewNamespace();

        var applied = api.Apply(space, api.Helm("template", space, settings).Succeeded().Output, "--dry-run=server").Succeeded();

        Assert.Contains("statefulset.apps/lab-costint serverside-applied", applied.Output, StringComparison.Ordinal);
    }

    [SkippableTheory]
    [InlineData("publishNotReadyAddresses", "publishUnreadyAddresses", "publishUnreadyAddresses")]
    [InlineData("runAsNonRoot: true", "runAsNonRoot: false", "restricted")]
    public void That_check_catches_a_misspelt_field_and_a_root_container(string right, string wrong, string complaint)
    {
        string space = api.NewNamespace();

        var applied = api.Apply(
            space, api.Helm("template", space).Output.Replace(right, wrong, StringComparison.Ordinal), "--dry-run=server");

        Assert.NotEqual(0, applied.ExitCode);
        Assert.Contains(complaint, applied.Error, StringComparison.Ordinal);
    }

    [SkippableTheory]
    [InlineData("replicaCount=2", "replicaCount")]
    [InlineData("replicaCount=0", "replicaCount")]
    [InlineData("replicas=3", "replicas")]
    [InlineData("postgresql.enabled=false", "externalDatabase.existingSecret")]
    [InlineData("externalDatabase.existingSecret=db", "postgresql.enabled=false")]
    public void Values_that_cannot_work_are_refused(string setting, string complaint)
    {
        var rendered = api.Helm("template", "lab", setting);

        Assert.NotEqual(0, rendered.ExitCode);
        Assert.Contains(complaint, rendered.Error, StringComparison.Ordinal);
    }

    [SkippableFact]
    public void Its_account_may_list_its_namespaces_pods_and_no_more()
    {
        string space = Install();
        string token = api.Kubectl("create", "token", "-n", space, "lab-costint").Succeeded().Output.Trim();
        string May(string action) =>
            api.Kubectl(["auth", "can-i", "--token", token, "-n", space, .. action.Split(' ')]).Output.Trim();

        Assert.Equal("yes", May("list pods"));
        Assert.All(
            [
                "list pods -n default", "list pods -A", "create pods", "delete pods", "patch pods",
                "create pods --subresource=exec", "get pods --subresource=log", "get secrets", "list secrets", "list configmaps",
                "patch statefulsets", "create rolebindings", "create serviceaccounts --subresource=token", "list nodes",
            ],
            action => Assert.Equal("no", May(action)));
    }

    [SkippableFact]
    public void An_upgrade_keeps_the_secrets_and_scaling_restarts_no_pod()
    {
        string space = Install();
        string State() => string.Concat(
            new[] { "token", "remoting", "postgresql" }.Select(
                name => api.Get(space, $"secret/lab-costint-{name}")["data"].ToJsonString())
                .Append(api.Get(space, Nodes)["spec"]["template"].ToJsonString()));
        string before = State();

        api.Helm("upgrade", space, "replicaCount=5").Succeeded();

        Assert.Equal(5, (int)api.Get(space, Nodes)["spec"]["replicas"]);
        Assert.Equal(before, State());
    }

    [SkippableFact]
    public void The_pods_match_the_image_and_have_time_to_leave()
    {
        var pod = api.Get(Install(), Nodes)["spec"]["template"]["spec"];
        var container = pod["containers"][0];
        int pause = int.Parse(
            (string)container["lifecycle"]["preStop"]["exec"]["command"][1], System.Globalization.CultureInfo.InvariantCulture);

        Assert.Equal($"costint:{typeof(Reports.RunInfo).Assembly.GetName().Version.ToString(3)}", (string)container["image"]);
        Assert.Equal(Deployed.Image("USER"), $"{pod["securityContext"]["runAsUser"]}:{pod["securityContext"]["runAsGroup"]}");
        Assert.InRange(pause + Deployed.SecondsToLeave, 0, (int)pod["terminationGracePeriodSeconds"] - 1);
    }

    [SkippableFact]
    public void Only_nodes_reach_remoting_and_the_database_and_an_empty_list_admits_nobody_to_the_api()
    {
        string space = Install("networkPolicy.apiFrom=null");
        var nodes = api.Get(space, Nodes)["spec"]["selector"];

        var rules = api.Get(space, "networkpolicies")["items"].AsArray().SelectMany(policy => policy["spec"]["ingress"].AsArray())
            .ToList();

        Assert.Equal([4053, 8558, 5432], rules.SelectMany(rule => rule["ports"].AsArray()).Select(port => (int)port["port"]));
        Assert.All(rules, rule => Assert.True(JsonNode.DeepEquals(nodes, Assert.Single(rule["from"].AsArray())["podSelector"])));
    }

    [SkippableFact]
    public void Nodes_started_as_rendered_find_each_other_through_the_api_server_and_run_a_job()
    {
        Deployed.NeedsPostgres();
        Kubelet.NeedsPrivateMounts();
        string space = Install("https.existingSecret=api");
        api.Kubectl("create", "secret", "tls", "api", "-n", space, "--cert", api.Certificate, "--key", api.Key).Succeeded();
        using var database = new Kubelet(api, space, api.Get(space, $"{Nodes}-postgresql"));
        using var postgres = new Postgres();
        Deployed.SetUpAsImage(postgres, database.Variable);
        using var nodes = new Kubelet(api, space, api.Get(space, Nodes));
        var service = api.Get(space, "service/lab-costint-postgresql");
        Assert.Equal(database.Variable("POSTGRES_PASSWORD"), nodes.Variable("PGPASSWORD"));

        nodes.Start($"{service["metadata"]["name"]}:{service["spec"]["ports"][0]["port"]}", $"127.0.0.1:{postgres.Port}");

        Deployed.Until(() => nodes.Passes("startupProbe") && nodes.Passes("readinessProbe"), [.. nodes.Processes]);
        Assert.True(nodes.Passes("livenessProbe"));
        Deployed.AssertRemotingUsesTls(nodes.Processes[0]);
        Deployed.AssertServes(
            $"https://127.0.0.1:{nodes.ApiPorts[2]}", nodes.Variable("COSTINT_TOKEN"), "--server-ca", api.Certificate);
        nodes.Processes[0].Signal("TERM");
        nodes.Processes[0].Wait().Succeeded();
    }

    private string Install(params string[] settings)
    {
        string space = api.NewNamespace();
        api.Helm("install", space, settings).Succeeded();
        return space;
    }
}
