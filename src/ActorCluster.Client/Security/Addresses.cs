using System.Net;
using System.Net.Sockets;

namespace ActorCluster.Client;

/// <summary>Tells this machine's private addresses from those that others can reach.</summary>
public static class Addresses
{
    /// <summary>By its text alone, since whoever owns any other name decides what it resolves to.</summary>
    public static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    /// <summary>The address to bind for a host, IPv4 first. Null if the name does not resolve.</summary>
    public static IPAddress? Resolve(string host)
    {
        try
        {
            return IPAddress.TryParse(host, out var address) ? address
                : Dns.GetHostAddresses(host).MinBy(found => found.AddressFamily != AddressFamily.InterNetwork);
        }
        catch (Exception error) when (error is SocketException or ArgumentException)
        {
            return null;
        }
    }
}
