using System.Net;
using ActorCluster.Formats;
using Microsoft.Extensions.Logging.Abstractions;

namespace ActorCluster.Server.Tests;

public sealed class AccessTests
{
    [Fact]
    public async Task Only_the_whole_token_in_its_header_is_accepted()
    {
        await using var node = await TestNode.StartAsync(TestNode.Token);
        using var http = node.Http();
        string token = TestNode.Token;

        foreach (string near in new[] { token[..^1], $"{token}0", token.ToUpperInvariant(), "" })
        {
            await http.SendAsync("GET", "jobs", ("Authorization", $"Bearer {near}"))
                .RefusedAsync(HttpStatusCode.Unauthorized, "token");
        }

        await http.GetAsync($"jobs?access_token={token}").RefusedAsync(HttpStatusCode.Unauthorized, "needs a token");
        var viaProxy = await http.SendAsync("GET", "jobs", ("Authorization", $"bearer {token}"), ("Host", "cluster.example"));
        Assert.Equal(HttpStatusCode.OK, viaProxy.StatusCode);
    }

    [Fact]
    public async Task Without_a_token_foreign_hosts_and_origins_are_refused()
    {
        await using var node = await TestNode.StartAsync();
        using var http = node.Http();
        int port = node.Url.Port;

        foreach (string host in new[] { "other.example", $"other.example:{port}", "localhost.example", "127.0.0.1.example" })
        {
            await http.SendAsync("GET", "jobs", ("Host", host)).RefusedAsync(HttpStatusCode.Forbidden, "foreign Host");
            await http.SendAsync("GET", "/metrics", ("Host", host)).RefusedAsync(HttpStatusCode.Forbidden, "foreign Host");
        }

        string[] origins = ["http://other.example", "null", $"http://127.0.0.1:{port + 1}", $"https://127.0.0.1:{port}"];
        foreach (string origin in origins)
        {
            await http.SendAsync("POST", "jobs/abc/cancel", ("Origin", origin))
                .RefusedAsync(HttpStatusCode.Forbidden, "foreign Origin");
        }

        Assert.Empty(node.Tap.Calls);
        foreach (string own in new[] { $"127.0.0.1:{port}", "localhost:9000", $"[::1]:{port}" })
        {
            Assert.Equal(
                HttpStatusCode.OK, (await http.SendAsync("GET", "jobs", ("Host", own), ("Origin", $"http://{own}"))).StatusCode);
        }
    }

    [Theory]
    [InlineData("0.0.0.0")]
    [InlineData("::")]
    public async Task The_server_will_not_start_off_loopback_without_a_token(string host)
    {
        var refusal = await Assert.ThrowsAsync<InputException>(() =>
            NodeServer.StartAsync(new HttpSettings { Address = new(host, 0) }, NullLoggerFactory.Instance, default));

        Assert.Contains("COSTINT_TOKEN", refusal.Message);
    }

    [Fact]
    public async Task The_client_says_at_once_that_its_token_is_missing_or_wrong()
    {
        await using var node = await TestNode.StartAsync(TestNode.Token);

        foreach (var (token, words) in new[] { (null, "needs a token"), ("wrong", "token is wrong") })
        {
            using var connection = new ServerConnection([node.Url], token, null, Assert.Fail);
            Assert.Contains(
                words, (await Assert.ThrowsAsync<InputException>(() => new JobClient(connection).ListAsync(default))).Message);
        }
    }

    [Fact]
    public async Task Https_is_trusted_only_under_the_named_authority_and_for_the_right_address()
    {
        using TestAuthority authority = new(), other = new();
        await using var node = await TestNode.StartAsync(TestNode.Token, https: authority.Sign("127.0.0.1"));
        await using var misnamed = await TestNode.StartAsync(TestNode.Token, https: authority.Sign("127.0.0.2"));

        Assert.Equal("https", node.Url.Scheme);
        Assert.Empty(await ListAsync(node, authority.File));
        foreach (var (server, trusted) in new[] { (node, null), (node, other.File), (misnamed, authority.File) })
        {
            Assert.Contains("--server-ca", (await Assert.ThrowsAsync<ServerException>(() => ListAsync(server, trusted))).Message);
        }

        static async Task<JobSummary[]> ListAsync(TestNode server, string trusted)
        {
            using var connection = new ServerConnection([server.Url], TestNode.Token, trusted, Assert.Fail);
            return await new JobClient(connection).ListAsync(default);
        }
    }

    [Theory]
    [InlineData("http://node.example:8080", "secret", 1)]
    [InlineData("node.example:8080", "secret", 1)]
    [InlineData("https://node.example", "secret", 0)]
    [InlineData("http://node.example", null, 0)]
    [InlineData("http://localhost:8080", "secret", 0)]
    [InlineData("http://[::1]:8080", "secret", 0)]
    public void The_client_warns_before_any_request_that_a_token_would_travel_in_clear(string url, string? token, int expected)
    {
        List<string> warnings = [];

        new ServerConnection([ServerConnection.ParseUrl(url)], token, null, warnings.Add).Dispose();

        Assert.Equal(expected, warnings.Count(warning => warning.Contains("in clear")));
    }

    [Theory]
    [InlineData("ftp://node.example")]
    [InlineData("http://user:secret@node.example")]
    [InlineData("http://node.example/?token=secret")]
    public void A_url_that_is_not_a_nodes_is_refused_without_repeating_a_secret(string url) =>
        Assert.DoesNotContain("secret", Assert.Throws<FormatException>(() => ServerConnection.ParseUrl(url)).Message);
}
