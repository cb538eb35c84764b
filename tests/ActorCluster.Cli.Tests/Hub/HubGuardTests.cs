using System.IO.Compression;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ActorCluster.Jobs;
using ActorCluster.Workflows;

namespace ActorCluster.Cli.Tests;

/// <summary>What a hub will not take from a site.</summary>
public sealed class HubGuardTests(TestHub hub) : IClassFixture<TestHub>
{
    [Fact]
    public async Task A_sites_token_opens_no_route_but_its_own_and_none_of_those_opens_without_it()
    {
        using TestConsortium study = await hub.OpenAsync(), other = await hub.OpenAsync();
        string token = study.InvitationOf("A").Token;
        var paths = JsonNode.Parse((await CallAsync("GET", "openapi.json", TestNode.Token)).Text)["paths"].AsObject();
        var routes = paths.SelectMany(
            path => path.Value.AsObject().Select(verb => (Verb: verb.Key, Path: path.Key["/api/v1/".Length..])));

        Assert.Contains(routes, route => route.Path == "hub/{name}/{site}/sums");
        foreach (var (verb, template) in routes)
        {
            string Path(TestConsortium of, string site) =>
                Regex.Replace(template.Replace("{name}", of.Lead.Name).Replace("{site}", site), "{.*?}", "0123456789");
            string own = Path(study, "A");
            (string Path, string Token)[] tries = template.StartsWith("hub/", StringComparison.Ordinal)
                ? [(Path(study, "B"), token), (Path(other, "A"), token), (own, TestNode.Token), (own, null)]
                : [(own, token)];
            foreach (var (path, shown) in tries)
            {
                Assert.Equal((verb, path, 401), (verb, path, (await CallAsync(verb, path, shown)).Status));
            }
        }

        Assert.Equal(200, (await CallAsync("GET", $"hub/{study.Lead.Name}/A", token)).Status);
    }

    [Fact]
    public async Task A_token_ends_when_it_expires_when_it_is_replaced_and_when_the_consortium_closes()
    {
        using var study = await hub.OpenAsync();
        Task<(int Status, string Text)> Look(Invitation site) => CallAsync("GET", $"hub/{study.Lead.Name}/A", site.Token);
        var first = study.InvitationOf("A");

        await study.Lead.InviteAsync(first.Credential() with { Expires = DateTimeOffset.UtcNow.AddSeconds(-1) }, default);
        AssertRefused(401, "expired", await Look(first));
        await study.Inviter.InviteAsync("A");
        AssertRefused(401, "replaced", await Look(first));
        Assert.Equal(200, (await Look(study.InvitationOf("A"))).Status);
        await study.Lead.CloseAsync(default);
        AssertRefused(401, "closed", await Look(study.InvitationOf("A")));
    }

    [Fact]
    public async Task Uploads_that_are_foreign_repeated_damaged_or_too_large_are_refused_and_change_nothing()
    {
        using TestConsortium study = await hub.OpenAsync("A,B"), other = await hub.OpenAsync("B");
        await study.CoverAsync("B");
        await Task.WhenAll(study.JoinAsync("A"), other.JoinAsync("B"));
        Task<(int, string)> Send(string what, byte[] body) => CallAsync(
            "PUT", $"hub/{study.Lead.Name}/B/{what}", study.InvitationOf("B").Token, body, TypeOf(what));

        AssertRefused(400, "another protocol", await Send("sums", File.ReadAllBytes(other.Folder["B/sums.zip"])));
        AssertRefused(400, "repeat another site", await Send("sums", File.ReadAllBytes(study.Folder["A/sums.zip"])));
        AssertRefused(400, "not a package", await Send("sums", [1, 2, 3]));
        AssertRefused(400, "nothing else", await Send("sums", Zip("../sums.json", 10)));
        AssertRefused(400, "unpacks to more", await Send("sums", Zip("sums.json", 10 << 20)));
        AssertRefused(400, "damaged", await Send("sums", Zip("sums.json", 10)));
        AssertRefused(413, "limit of 1 MB", await Send("sums", new byte[(1 << 20) + 1]));
        AssertRefused(413, "limit of 1 MB", await Send($"uploads/{Sha256.Of("")}/2", [1]));
        AssertRefused(400, "do not make its file", await Send($"coverage?upload={Sha256.Of("other")}", []));
        AssertRefused(413, "limit of 8,192", await Send("refusal", new byte[9000]));
        AssertRefused(400, "not a costint coverage", await Send("coverage", "{}"u8.ToArray()));

        Assert.Equal((SiteStage.SentCoverage, null), ((await study.ViewAsync("B")).Stage, (await study.ViewAsync("B")).Sums));
    }

    [Fact]
    public async Task Coverage_that_does_not_go_with_the_others_is_named_and_can_be_left_out()
    {
        using var study = await hub.OpenAsync("A,B");
        await study.CoverAsync("A");
        var odd = CoverageFile.Parse(File.ReadAllBytes(study.Folder["A/coverage.json"]), "A");
        odd = odd with { Weighting = new(Networks.WeightKind.Distance), Fingerprint = [] };
        await CallAsync("PUT", $"hub/{study.Lead.Name}/B/coverage", study.InvitationOf("B").Token, CoverageFile.ToBytes(odd));

        var stuck = await Assert.ThrowsAsync<InputException>(() => study.FetchAsync());
        await study.Lead.GoOnAsync(new GoingOn(ConsortiumStage.AwaitingCoverage, ["B"]), default);

        Assert.Contains("--without", stuck.Message);
        Assert.True(await study.JoinAsync("A"));
    }

    private static void AssertRefused(int status, string words, (int Status, string Text) answer)
    {
        Assert.Contains(words, answer.Text);
        Assert.Equal(status, answer.Status);
    }

    private static string TypeOf(string route) =>
        route == "sums" ? "zip" : route.StartsWith("uploads", StringComparison.Ordinal) ? "octet-stream" : "json";

    private static byte[] Zip(string name, int zeros)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            using var entry = archive.CreateEntry(name).Open();
            entry.Write(new byte[zeros]);
        }

        return bytes.ToArray();
    }

    private async Task<(int Status, string Text)> CallAsync(
        string verb, string path, string token, byte[] body = null, string type = "json")
    {
        using var http = hub.Node.Http();
        using var request = new HttpRequestMessage(new HttpMethod(verb), path);
        request.Headers.Authorization = token is null ? null : new("Bearer", token);
        request.Headers.ExpectContinue = body is not null;
        request.Content = body is null
            ? null : new ByteArrayContent(body) { Headers = { ContentType = new($"application/{type}") } };
        using var answer = await http.SendAsync(request);
        return ((int)answer.StatusCode, await answer.Content.ReadAsStringAsync());
    }
}
