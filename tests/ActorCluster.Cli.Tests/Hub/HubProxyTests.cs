using ActorCluster.Workflows;

namespace ActorCluster.Cli.Tests;

public sealed class HubProxyTests : IDisposable
{
    private const string Name = "Zürich study";
    private readonly TempFolder work = new();
    private readonly TestAuthority root = new();

    public void Dispose()
    {
        root.Dispose();
        work.Dispose();
    }

    [SkippableTheory]
    [InlineData("nginx")]
    [InlineData("traefik")]
    public async Task Sums_of_edges_get_through_a_proxy_that_is_restarted_and_go_on_after_the_site_is_stopped(string program)
    {
        using var department = new TestAuthority(root);
        await using var node = await TestNode.StartAsync(TestNode.Token);
        using var proxy = new ReverseProxy(program, node.Url, department.Sign("127.0.0.1"));
        var sites = TestSites.Simulated(work["study"], regions: 150);
        using var connection = await ConnectAsync(proxy, department.File);
        var lead = new ConsortiumClient(connection, Name);
        await new InviteWorkflow(lead, work["invitations"], WorkflowContext.Silent) { HubUrl = proxy.Url }
            .OpenAsync(["A", "B"], sites.Request with { Edges = true });
        using var stop = new CancellationTokenSource();
        Task<bool> JoinAsync(string site, string authority, CancellationToken cancellation = default) => Task.Run(
            new JoinWorkflow(InvitationOf(site), work[site], _ => true, new WorkflowContext(_ => { }, cancellation))
            {
                OwnInput = asked => asked with { Inputs = [sites.Manifest(site)] },
                HubAuthority = authority,
            }.RunAsync,
            CancellationToken.None);
        Dictionary<string, Action> mishaps = new() { ["A"] = proxy.Restart, ["B"] = stop.Cancel };
        node.Tap.Before = _ => StrikeAfterTwoPieces(node, mishaps);

        var untrusted = await Assert.ThrowsAsync<ServerException>(() => JoinAsync("A", authority: null));
        var stopped = JoinAsync("B", department.File, stop.Token);
        Assert.True(await JoinAsync("A", department.File));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => stopped);
        Assert.True(await JoinAsync("B", department.File));
        await new PoolWorkflow(work["pooled"], WorkflowContext.Silent).FetchAsync(lead);

        Assert.Contains("--hub-ca", untrusted.Message);
        Assert.Empty(mishaps);
        foreach (var site in (await lead.ViewAsync(estimates: false, default)).Sites)
        {
            byte[] sent = File.ReadAllBytes(work[$"{site.Name}/sums.zip"]);
            Assert.Equal((Sha256.Of(sent), true), (site.Sums, sent.Length > 1 << 20));
            Assert.Single(proxy.Requests, request => request.Contains($"/uploads/{site.Sums}/0 ", StringComparison.Ordinal));
        }

        Assert.Equal(1 + (150 * 149 / 2), File.ReadLines(work["pooled/edges.csv"]).Count());
    }

    private Invitation InvitationOf(string site) => Invitation.Read(work[$"invitations/{site}.json"]);

    // Traefik listens a moment before it has its certificate.
    private static async Task<ServerConnection> ConnectAsync(ReverseProxy proxy, string authority)
    {
        var connection = new ServerConnection([new Uri(proxy.Url)], TestNode.Token, authority, _ => { });
        for (int tries = 1; ; tries++)
        {
            try
            {
                await ConsortiumClient.ListAsync(connection, default);
                return connection;
            }
            catch (ServerException) when (tries < 30)
            {
            }
        }
    }

    /// <summary>Runs within the hub's handling of a request, so the mishap meets an upload that is under way.</summary>
    private void StrikeAfterTwoPieces(TestNode node, Dictionary<string, Action> mishaps)
    {
        lock (mishaps)
        {
            foreach (string site in mishaps.Keys.Where(site => File.Exists(work[$"{site}/sums.zip"])).ToList())
            {
                string hash = Sha256.Of(File.ReadAllBytes(work[$"{site}/sums.zip"]));
                if (node.Host.Consortia.Uploads.CountAsync(Name, site, hash).GetAwaiter().GetResult() >= 2)
                {
                    mishaps[site]();
                    mishaps.Remove(site);
                }
            }
        }
    }
}
