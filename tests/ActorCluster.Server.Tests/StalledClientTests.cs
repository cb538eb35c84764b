using System.Net.Sockets;
using System.Text;

namespace ActorCluster.Server.Tests;

public sealed class StalledClientTests
{
    [Fact]
    public async Task Stalled_uploads_keep_nobody_from_their_results()
    {
        await using var node = await TestNode.StartAsync(stall: TimeSpan.FromHours(1));
        string id = (await node.RunAsync(TestStudy.Of())).Id;
        using var http = node.Http();
        var stalled = await StallAsync(node);

        Assert.Equal(4, (await http.GetStringAsync($"jobs/{id}/results")).Count(letter => letter == '\n'));
        Assert.NotEmpty(await http.GetByteArrayAsync($"jobs/{id}/results.zip"));
        stalled.ForEach(client => client.Dispose());
    }

    [Fact]
    public async Task Stalled_uploads_are_refused_and_give_their_turns_to_others()
    {
        await using var node = await TestNode.StartAsync(stall: TimeSpan.FromSeconds(1));

        // The second four get their turns only when the first have lost theirs.
        List<StreamReader> stalled = [.. await StallAsync(node), .. await StallAsync(node)];

        foreach (var client in stalled)
        {
            Assert.Contains("408", await client.ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(2)));
            client.Dispose();
        }
    }

    /// <summary>Takes every turn with an upload that stops after enough bytes to satisfy the server's least rate.</summary>
    private static async Task<List<StreamReader>> StallAsync(TestNode node)
    {
        List<StreamReader> clients = [];
        for (int turn = 0; turn < 4; turn++)
        {
            var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
            await socket.ConnectAsync(node.Url.Host, node.Url.Port);
            clients.Add(new StreamReader(new NetworkStream(socket, ownsSocket: true)));
            await socket.SendAsync(Encoding.ASCII.GetBytes(
                $"POST /api/v1/matrices HTTP/1.1\r\nHost: {node.Url.Authority}\r\nContent-Length: 1000000\r\n"
                + "Content-Type: multipart/form-data; boundary=b\r\nExpect: 100-continue\r\n\r\n"));

            // The node asks for the body once the request has its turn.
            Assert.Contains("100", await clients[^1].ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(2)));
            await clients[^1].ReadLineAsync();
            await socket.SendAsync(Encoding.ASCII.GetBytes(
                $"--b\r\nContent-Disposition: form-data; name={new string('a', 64)}\r\n\r\n{new string('x', 100_000)}"));
        }

        return clients;
    }
}
