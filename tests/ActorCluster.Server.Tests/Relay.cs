using System.Net;
using System.Net.Sockets;

namespace ActorCluster.Server.Tests;

/// <summary>A port of loopback before a node. It refuses connections until opened, and then can freeze or cut them.</summary>
internal sealed class Relay : IDisposable
{
    private readonly Socket listener = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
    private readonly CancellationTokenSource closed = new();

    public Relay() => listener.Bind(new IPEndPoint(IPAddress.Loopback, 0));

    public Uri Url => new($"http://{listener.LocalEndPoint}");

    /// <summary>Accepts connections and never answers, as a stopped process does.</summary>
    public void Freeze() => listener.Listen();

    /// <summary>Passes each connection on, and closes it after so many bytes of answers.</summary>
    public void Open(Uri node, int cutAfter = int.MaxValue)
    {
        listener.Listen();
        _ = Task.Run(async () =>
        {
            while (true)
            {
                _ = PassAsync(await listener.AcceptAsync(closed.Token), node, cutAfter, closed.Token);
            }
        });
    }

    public void Dispose()
    {
        closed.Cancel();
        listener.Dispose();
    }

    private static async Task PassAsync(Socket accepted, Uri node, int left, CancellationToken closed)
    {
        await using var client = new NetworkStream(accepted, ownsSocket: true);
        using var server = new TcpClient(node.Host, node.Port);
        _ = client.CopyToAsync(server.GetStream(), closed);
        var buffer = new byte[1024];
        while (left > 0 && await server.GetStream().ReadAsync(buffer, closed) is > 0 and var read)
        {
            await client.WriteAsync(buffer.AsMemory(0, Math.Min(read, left)), closed);
            left -= read;
        }

        accepted.Shutdown(SocketShutdown.Send);
    }
}
