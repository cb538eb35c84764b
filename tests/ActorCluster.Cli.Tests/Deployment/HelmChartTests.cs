using System.Text.Json.Nodes;

namespace ActorCluster.Cli.Tests;

public sealed class HelmChartTests(KubeApiServer api) : IClassFixture<KubeApiServer>
{
    private const string Nodes = "deployment/lab-costint";

    [SkippableTheory]
    [InlineData]
    [InlineData("replicaCount=1", "networkPolicy.enabled=false", "postgresql.storageClass=fast", "imagePullSecrets[0].name=pull")]
    [InlineData(
        "postgresql.enabled=false", "externalDatabase.existingSecret=db", "token.existingSecret=t", "remoting.existingSecret=r")]
    [InlineData(
        "https.existingSecret=h", "service.type=LoadBalancer", "service.annotations.a=b", "podAnnotations.a=b", "replicaCount=7")]
    [InlineData("workers.enabled=true", "workers.nodeSelector.spot=yes", "workers.tolerations[0].operator=Exists")]
    [InlineData("nodeSelector.disk=ssd", "tolerations[0].operator=Exists", "extraEnv[0].name=A", "extraEnv[0].value=b")]
    public void The_api_server_admits_it_to_a_restricted_namespace(params string[] settings)
    {
        string space = api.NewNamespace();

        var applied = api.Apply(space, api.Helm("template", space, settings).Succeeded().Output, "--dry-run=server").Succeeded();

        Assert.Contains("deployment.apps/lab-costint serverside-applied", applied.Output, StringComparison.Ordinal);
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
                "patch deployments", "create rolebindings", "create serviceaccounts --subresource=token", "list nodes",
            ],
            action => Assert.Equal("no", May(action)));
    }

    [SkippableFact]
    public void An_upgrade_keeps_the_secrets_and_scaling_restarts_no_pod()
    {
        string space = Install("replicaCount=1");
        string State() => string.Concat(
            new[] { "token", "remoting", "postgresql" }.Select(
                name => api.Get(space, $"secret/lab-costint-{name}")["data"].ToJsonString())
                .Append(api.Get(space, Nodes)["spec"]["template"].ToJsonString()));
        string before = State();

        api.Helm("upgrade", space, "replicaCount=5").Succeeded();

        Assert.Equal(5, (int)api.Get(space, Nodes)["spec"]["replicas"]);
        Assert.Equal(before, State());
        Assert.Equal("3", (string)api.Get(space, "configmap/lab-costint")["data"]["contact-points"]);
    }

    [SkippableFact]
    public void The_pods_match_the_image_and_have_time_to_leave()
    {
        var pod = api.Get(Install(), Nodes)["spec"]["template"]["spec"];
        var container = pod["containers"][0];
        int pause = int.Parse(
            (string)container["lifecycle"]["preStop"]["exec"]["command"][1], System.Globalization.CultureInfo.InvariantCulture);

        Assert.Equal($"costint:{typeof(RunInfo).Assembly.GetName().Version.ToString(3)}", (string)container["image"]);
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
        var peers = rules.ConvertAll(rule => Assert.Single(rule["from"].AsArray())["podSelector"]);
        Assert.Equal("lab", (string)peers[0]["matchLabels"]["app.kubernetes.io/instance"]);
        Assert.Equal(["node", "worker"], peers[0]["matchExpressions"][0]["values"].AsArray().GetValues<string>());
        Assert.True(JsonNode.DeepEquals(nodes, peers[1]));
    }

    [SkippableTheory]
    [InlineData(false, "service.type=ClusterIP")]
    [InlineData(true, "service.type=NodePort")]
    [InlineData(true, "service.type=LoadBalancer", "service.loadBalancerSourceRanges[0]=192.0.2.0/24")]
    [InlineData(false, "service.type=LoadBalancer", "networkPolicy.apiFrom[0].ipBlock.cidr=192.0.2.0/24")]
    public void An_exposed_service_admits_anyone_to_the_api_unless_peers_are_named(bool anyone, params string[] settings)
    {
        var rules = api.Get(Install(settings), "networkpolicy/lab-costint")["spec"]["ingress"].AsArray();

        Assert.NotNull(rules[0]["from"]);
        Assert.Equal((8080, anyone), ((int)Assert.Single(rules[1]["ports"].AsArray())["port"], rules[1]["from"] is null));
    }

    [SkippableFact]
    public void Release_1_upgrades_with_its_own_values_and_keeps_its_secrets_and_its_database()
    {
        string space = api.NewNamespace();
        api.InstallRelease1(space, "replicaCount=5", "service.type=NodePort");
        string Kept() => string.Concat(
            new[] { "token", "remoting", "postgresql" }.Select(name => api.Get(space, $"secret/lab-costint-{name}")["data"])
                .Append(api.Get(space, "statefulset/lab-costint-postgresql")["spec"]));
        string before = Kept();

        api.UpgradeWithTheSameValues(space).Succeeded();

        Assert.Equal(5, (int)api.Get(space, Nodes)["spec"]["replicas"]);
        Assert.Single(api.Get(space, "statefulsets")["items"].AsArray());
        Assert.Equal(before, Kept());
    }

    [SkippableFact]
    public void Workers_are_scaled_by_themselves_and_are_told_no_secret_but_their_certificate()
    {
        string space = Install("workers.enabled=true", "workers.maxReplicas=40");

        var scaler = api.Get(space, "hpa/lab-costint-workers")["spec"];
        string pod = api.Get(space, $"deployment/{scaler["scaleTargetRef"]["name"]}")["spec"]["template"].ToJsonString();

        Assert.Equal(40, (int)scaler["maxReplicas"]);
        Assert.Contains("lab-costint-remoting", pod);
        Assert.DoesNotMatch("secretKeyRef|postgres|token", pod);
    }

    [SkippableFact]
    public void The_image_is_readable_by_its_user_whatever_the_umask_of_the_checkout()
    {
        using var folder = new TempFolder();
        string step = $"cp {Deployed.Image("RUN cp")}".Replace("/opt/costint", "image", StringComparison.Ordinal);
        string script = $"umask 027; mkdir deploy image; touch deploy/make-certificates.sh; {step}; find image -perm -o=r";

        using var build = new ChildProcess(Needs.Program("sh"), ["-ec", script], folder: folder.Path);

        Assert.Equal("image\nimage/make-certificates.sh\n", build.Wait().Succeeded().Output);
    }

    private string Install(params string[] settings)
    {
        string space = api.NewNamespace();
        api.Helm("install", space, settings).Succeeded();
        return space;
    }
}
