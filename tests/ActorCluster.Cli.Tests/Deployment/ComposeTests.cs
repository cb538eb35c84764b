using System.Text.Json.Nodes;

namespace ActorCluster.Cli.Tests;

[Collection(nameof(Deployed))]
public sealed class ComposeTests : IDisposable
{
    private const string Token = "a-token-for-this-test";
    private static readonly string[] Nodes = ["node1", "node2", "node3"];
    private readonly TempFolder folder = new();
    private readonly List<ChildProcess> running = [];

    public void Dispose()
    {
        running.ForEach(process => process.Dispose());
        folder.Dispose();
    }

    [SkippableTheory]
    [InlineData("", "password", "COSTINT_TOKEN")]
    [InlineData(Token, "", "POSTGRES_PASSWORD")]
    public void It_has_no_secret_of_its_own(string token, string password, string lacking)
    {
        var rendered = Render(token, password);

        Assert.NotEqual(0, rendered.ExitCode);
        Assert.Contains(lacking, rendered.Error, StringComparison.Ordinal);
    }

    [SkippableFact]
    public void Only_the_api_is_published_on_loopback_and_nodes_have_time_to_leave()
    {
        var services = Services();

        var ports = services.SelectMany(service => service.Value["ports"]?.AsArray() ?? []);
        Assert.Equal(Nodes.Select(_ => "127.0.0.1 8080"), ports.Select(port => $"{port["host_ip"]} {port["target"]}"));
        Assert.Equal("volume", (string)services["postgres"]["volumes"][0]["type"]);
        Assert.All(Nodes, node => Assert.True(
            System.Xml.XmlConvert.ToTimeSpan($"PT{services[node]["stop_grace_period"]}".ToUpperInvariant())
                .TotalSeconds > Deployed.SecondsToLeave));
    }

    [SkippableFact]
    public void The_image_is_tagged_with_the_version_and_workers_are_told_no_secret()
    {
        var services = Services();

        Assert.Equal($"costint:{ApiPaths.Version}", (string)services["worker"]["image"]);
        Assert.Contains($"-t costint:{ApiPaths.Version} ", File.ReadAllText(Repository.PathOf("deploy/Dockerfile")));
        Assert.DoesNotMatch("TOKEN|PASSWORD|DATABASE", services["worker"]["environment"].ToJsonString());
    }

    [SkippableFact]
    public void Nodes_started_as_rendered_pass_their_health_check_and_run_a_job()
    {
        Deployed.NeedsPostgres();
        Needs.Program("openssl");
        Needs.Program("curl");
        var services = Services();
        var (certificates, database) = (services["certificates"], services["postgres"]["environment"]);
        using var postgres = new Postgres();
        Deployed.SetUpAsImage(postgres, name => (string)database[name]);
        var places = Nodes.ToDictionary(node => $"{node}:4053", _ => $"127.0.0.1:{Loopback.FreePort()}");
        places["postgres:5432"] = $"127.0.0.1:{postgres.Port}";
        places[(string)certificates["volumes"][0]["target"]] = folder["volume"];
        string[] copy = Deployed.Image("RUN cp").Split(' ');
        places[copy[1] + Path.GetFileName(copy[0])] = Repository.PathOf(copy[0]);
        string Here(JsonNode word) =>
            places.Aggregate((string)word, (text, place) => text.Replace(place.Key, place.Value, StringComparison.Ordinal));

        string[] prepare = [.. certificates["entrypoint"].AsArray().Concat(certificates["command"].AsArray()).Select(Here)];
        Assert.StartsWith(folder.Path, prepare[^1], StringComparison.Ordinal);
        ChildProcess.Run(prepare[0], prepare[1..]).Succeeded();
        List<string[]> checks = [];
        foreach (var node in Nodes.Select(name => services[name]))
        {
            var inside = node["ports"][0]["target"];
            string http = $"127.0.0.1:{Loopback.FreePort()}";
            (places[$"0.0.0.0:{inside}"], places[$"127.0.0.1:{inside}/"]) = (http, http + "/");
            var variables =
                node["environment"].AsObject().ToDictionary(variable => variable.Key, variable => Here(variable.Value));
            Assert.Equal(((string)database["POSTGRES_PASSWORD"], http), (variables["PGPASSWORD"], variables["COSTINT_HTTP"]));
            string[] command = [.. Deployed.EntryPoint(), .. node["command"].AsArray().Select(Here)];
            running.Add(new ChildProcess(command[0], command[1..], variables));
            checks.Add([.. node["healthcheck"]["test"].AsArray().Skip(1).Select(Here)]);
        }

        Deployed.Until(() => checks.TrueForAll(check => ChildProcess.Run(check[0], check[1..]).ExitCode == 0), [.. running]);
        Deployed.AssertRemotingUsesTls(running[0]);
        Deployed.AssertServes(new Uri(checks[1][^1]).GetLeftPart(UriPartial.Authority), Token);
    }

    private JsonObject Services() => JsonNode.Parse(Render(Token, "p@ss/word;").Succeeded().Output)["services"].AsObject();

    // Rendering needs no Docker engine. The empty file keeps a developer's own .env out of it.
    private Outcome Render(string token, string password)
    {
        using var compose = new ChildProcess(
            Needs.Program("docker-compose"),
            ["-f", Repository.PathOf("docker-compose.yml"), "--env-file", folder.Write("env", ""), "config", "--format", "json"],
            new Dictionary<string, string> { ["COSTINT_TOKEN"] = token, ["POSTGRES_PASSWORD"] = password });
        return compose.Wait();
    }
}
