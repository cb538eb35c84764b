using System.Net;
using System.Text.RegularExpressions;
using ActorCluster.Jobs;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Routing;

namespace ActorCluster.Server.Tests;

/// <summary>Walks whatever routes the node has. Who may use one follows from its path here, not from its policy.</summary>
public sealed class EveryRouteTests : IAsyncLifetime
{
    private static readonly byte[] Question = "{}"u8.ToArray();
    private static readonly string[] Admins = ["admin", "second admin"];
    private static readonly string[] Members = [.. Admins, "owner", "other member", "member who reads"];
    private static readonly string[] Users = [.. Members, "viewer", "viewer who reads"];

    private readonly Dictionary<string, string> tokens = new()
    {
        ["no token"] = null,
        ["wrong token"] = AccessToken.UserPrefix + "wrong",
        ["site"] = Invitation.NewToken(),
        ["other site"] = Invitation.NewToken(),
        ["admin"] = TestNode.Token,
    };

    private TestNode node;
    private string job;

    public async Task InitializeAsync()
    {
        node = await TestNode.StartAsync(TestNode.Token);
        foreach (string user in Users[1..])
        {
            var role = Admins.Contains(user) ? UserRole.Admin : Members.Contains(user) ? UserRole.Member : UserRole.Viewer;
            tokens[user] = await node.AddUserAsync(user.Replace(' ', '-'), role);
        }

        await ResetAsync();
    }

    public async Task DisposeAsync() => await node.DisposeAsync();

    [Fact]
    public async Task Each_route_has_one_policy_and_admits_exactly_those_who_should_pass()
    {
        using var http = node.Http();
        Assert.True(node.Server.Routes.Count() > 35);
        foreach (var route in node.Server.Routes)
        {
            string method = Assert.Single(route.Metadata.GetMetadata<IHttpMethodMetadata>().HttpMethods);
            string pattern = route.RoutePattern.RawText.TrimEnd('/');
            Assert.True(route.Metadata.GetOrderedMetadata<IAuthorizeData>() is [{ Policy: not null }], $"{method} {pattern}");

            List<string> admitted = [];
            foreach (var (caller, token) in tokens)
            {
                using var answer = await http.SendAsync(
                    method, Fill(pattern), token is null ? [] : [("Authorization", $"Bearer {token}")]);
                Assert.True((int)answer.StatusCode < 500, $"{method} {pattern} as {caller}");
                if (answer.StatusCode is not (HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden or HttpStatusCode.NotFound))
                {
                    admitted.Add(caller);
                    await (method != "GET" && answer.IsSuccessStatusCode ? ResetAsync() : Task.CompletedTask);
                }
            }

            Assert.Equal(Spell(method, pattern, WhoMay(method, pattern)), Spell(method, pattern, admitted));
        }
    }

    [Fact]
    public async Task Lists_hold_only_what_the_caller_may_see_and_paths_without_a_route_need_a_token()
    {
        using var http = node.Http();
        foreach (string user in Users)
        {
            using var connection = node.Connect(tokens[user]);
            int expected = WhoMay("GET", "/api/v1/jobs/{id}").Contains(user) ? 1 : 0;
            Assert.Equal(expected, (await new JobClient(connection).ListAsync(default)).Length);
            Assert.Equal(expected, (await ConsortiumClient.ListAsync(connection, default)).Length);
        }

        foreach (var (method, path) in new[] { ("GET", "/unknown"), ("GET", "/health"), ("GET", "/metrics/more"), ("POST", "/") })
        {
            await http.SendAsync(method, path).RefusedAsync(HttpStatusCode.Unauthorized, "needs a token");
        }
    }

    private static string Spell(string method, string pattern, IEnumerable<string> callers) =>
        $"{method} {pattern}: {string.Join(", ", callers.Order())}";

    private string[] WhoMay(string method, string pattern) => (method, pattern.Split('/').Skip(1).ToArray()) switch
    {
        (_, ["health" or "metrics", ..]) => [.. tokens.Keys],
        (_, [_, _, "hub", ..]) => ["site"],
        (_, [_, _, "users", ..]) => Admins,
        ("PUT", [_, _, "consortia", _]) => Members,
        ("GET", [_, _, _, "{id}" or "{name}", ..]) => [.. Admins, "owner", "member who reads", "viewer who reads"],
        (_, [_, _, _, "{id}" or "{name}", ..]) => [.. Admins, "owner"],
        ("GET", _) => Users,
        _ => Members,
    };

    private string Fill(string pattern) =>
        "/" + Regex.Replace(pattern.TrimStart('/'), @"\{\w+\}", part => Value(part.Value[1..^1]));

    private string Value(string parameter) => parameter switch
    {
        "id" => job,
        "name" => "study",
        "site" => "A",
        "user" => "spare",
        "hash" => Sha256.Of(Question),
        _ => "0",
    };

    /// <summary>A finished job and an open consortium of the owner's, both shared with the two readers.</summary>
    private async Task ResetAsync()
    {
        job = (await node.RunAsync(TestStudy.Of(networks: 1, regions: 5), tokens["owner"])).Id;
        await node.AddUserAsync("spare", replace: true);
        await node.Host.Consortia.DeleteAsync("study", default);
        await node.Host.Users.ClaimConsortiumAsync("study", new User("owner", UserRole.Member));
        var sites = new[] { ("A", "site"), ("B", "other site") }
            .Select(site => new Credential(site.Item1, Sha256.Of(tokens[site.Item2]), DateTimeOffset.UtcNow.AddDays(1)));
        var opened = new ConsortiumOpened(Sha256.Of(Question), [.. sites]);
        await node.Host.Consortia.ProposeAsync("study", null, opened, Question, default);
        using var connection = node.Connect(tokens["owner"]);
        foreach (string reader in new[] { "member-who-reads", "viewer-who-reads" })
        {
            await new UserClient(connection).ShareAsync(job, reader, share: true, default);
            await new UserClient(connection).ShareAsync("study", reader, share: true, default);
        }
    }
}
