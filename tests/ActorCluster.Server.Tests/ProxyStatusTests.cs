using System.Net;
using System.Net.Sockets;
using System.Text;

namespace ActorCluster.Server.Tests;

/// <summary>What a site's wait makes of the answers that a proxy gives in a node's place.</summary>
public sealed class ProxyStatusTests : IDisposable
{
    private readonly TcpListener proxy = new(IPAddress.Loopback, 0);

    public ProxyStatusTests() => proxy.Start();

    public void Dispose() => proxy.Dispose();

    [Fact]
    public async Task A_wait_outlasts_a_missing_route_a_rate_limit_and_a_failing_gateway() =>
        Assert.Empty(await CallAsync(404, 429, 502, 504, 200));

    [Theory]
    [InlineData(403, "any proxy")]
    [InlineData(413, "client_max_body_size")]
    public async Task A_proxys_refusal_ends_it_at_once(int status, string remedy)
    {
        var error = await Assert.ThrowsAsync<ServerException>(() => CallAsync(status, 200));

        Assert.All([$"{status}", remedy], words => Assert.Contains(words, error.Message));
    }

    private async Task<ConsortiumSummary[]> CallAsync(params int[] statuses)
    {
        _ = AnswerAsync(statuses);
        using var connection = new ServerConnection([new Uri($"http://{proxy.LocalEndpoint}")], null, null, _ => { })
        {
            RetriesForever = true,
        };
        return await ConsortiumClient.ListAsync(connection, default);
    }

    private async Task AnswerAsync(int[] statuses)
    {
        foreach (int status in statuses)
        {
            using var call = await proxy.AcceptTcpClientAsync();
            using var request = new StreamReader(call.GetStream());
            while (await request.ReadLineAsync() is { Length: > 0 })
            {
            }

            await call.GetStream().WriteAsync(
                Encoding.ASCII.GetBytes($"HTTP/1.1 {status} Status\r\nContent-Length: 2\r\nConnection: close\r\n\r\n[]"));
        }
    }
}
