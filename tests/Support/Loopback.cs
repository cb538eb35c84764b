using System.Net;
using System.Net.Sockets;

namespace ActorCluster.Testing;

internal static class Loopback
{
    // Below the ephemeral range, so that no outgoing connection takes a port while its server restarts.
    private static int next = Random.Shared.Next(10_000, 30_000);

    public static int FreePort()
    {
        while (true)
        {
            int port = Interlocked.Increment(ref next);
            try
            {
                using var listener = new TcpListener(IPAddress.Loopback, port);
                listener.Start();
                return port;
            }
            catch (SocketException)
            {
                // Taken: try the next.
            }
        }
    }
}
