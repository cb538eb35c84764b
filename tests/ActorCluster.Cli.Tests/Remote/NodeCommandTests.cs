using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace ActorCluster.Cli.Tests;

/// <summary>A node as a process, with a database that refuses connections.</summary>
public sealed partial class NodeCommandTests : IDisposable
{
    private const string Password = "the-database-password";
    private readonly Socket database = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
    private readonly ImmutableDictionary<string, string> variables;

    public NodeCommandTests()
    {
        database.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        variables = ImmutableDictionary<string, string>.Empty
            .Add("COSTINT_DATABASE", $"postgres://costint:{Password}@{database.LocalEndPoint}/costint")
            .Add("COSTINT_HTTP", "127.0.0.1:0")
            .Add("COSTINT_TOKEN", TestNode.Token)
            .Add("COSTINT_JOIN", "");
    }

    [SkippableFact]
    public async Task It_waits_unready_logs_json_without_secrets_and_exits_0_at_sigterm()
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows has no SIGTERM.");
        using var node =
            Costint.Start(["node", "--log-format", "json", "--log-level", "debug"], variables.Add("COSTINT_LOG_FORMAT", "text"));
        while (!Url().IsMatch(node.Said))
        {
            Assert.False(node.HasExited, node.Said);
            await Task.Delay(50);
        }

        using var http =
            new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(Url().Match(node.Said).Value) };
        Assert.Equal(HttpStatusCode.OK, (await http.GetAsync("health/live")).StatusCode);
        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await http.GetAsync("health/ready")).StatusCode);
        Assert.Equal(HttpStatusCode.Unauthorized, (await http.GetAsync($"{TestNode.Token}/{Password}")).StatusCode);
        node.Signal("TERM");

        var outcome = node.Wait().Succeeded();
        var entries = outcome.Error.TrimEnd().Split('\n').Select(line => JsonNode.Parse(line)).ToList();
        Assert.Contains(entries, entry => (string)entry["route"] == "GET /***/***");
        Assert.DoesNotContain(TestNode.Token, outcome.Said);
        Assert.DoesNotContain(Password, outcome.Said);
    }

    [Theory]
    [InlineData("COSTINT_DATABASE", "", "needs PostgreSQL")]
    [InlineData("COSTINT_DATABASE", $"mysql://me:{Password}@127.0.0.1/lab", "COSTINT_DATABASE: This does not name")]
    [InlineData("COSTINT_MAX_JOBS", "many", "COSTINT_MAX_JOBS: 'many'")]
    [InlineData("COSTINT_INSECURE_REMOTING", "perhaps", "neither true nor false")]
    [InlineData("COSTINT_HTTPS_CERT", "cert.pem", "go together")]
    public void A_bad_variable_is_a_usage_error_before_anything_starts(string variable, string value, string words)
    {
        using var node = Costint.Start(["node"], variables.SetItem(variable, value));

        var outcome = node.Wait();

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(words, Assert.Single(outcome.Error.TrimEnd().Split('\n')));
        Assert.DoesNotContain(Password, outcome.Said);
    }

    public void Dispose() => database.Dispose();

    [GeneratedRegex(@"http://127\.0\.0\.1:\d+/")]
    private static partial Regex Url();
}
