using System.Net;
using ActorCluster.Cluster;
using Microsoft.Extensions.Logging;

namespace ActorCluster.Server;

/// <summary>All that <c>costint node</c> is told, and the rules that it must meet before anything starts.</summary>
public sealed class NodeConfiguration
{
    private const int ShortestSoundToken = 16;

    public required NodeSettings Cluster { get; init; }

    public HttpSettings Http { get; init; } = new();

    /// <summary>The operator accepts that nodes talk off loopback with no TLS.</summary>
    public bool InsecureRemoting { get; init; }

    public LogFormat LogFormat { get; init; }

    public LogLevel LogLevel { get; init; } = LogLevel.Information;

    /// <exception cref="InputException">The node would be open to strangers, or could not work.</exception>
    public void Check()
    {
        if (Problems().ToList() is { Count: > 0 } problems)
        {
            throw new InputException(problems);
        }
    }

    internal IEnumerable<string> Warnings()
    {
        if (InsecureRemoting)
        {
            yield return "Remoting has no TLS: whoever can reach its port controls the cluster.";
        }

        if (Http.ServesApi && !IsLoopback(Http.Address) && Http.Https is null)
        {
            yield return "HTTP is off loopback without HTTPS: unless a proxy adds TLS, the token crosses the network in clear.";
        }

        if (!IsLoopback(Http.Address) && Http.Token?.Length < ShortestSoundToken)
        {
            yield return $"{AccessToken.Variable} has fewer than {ShortestSoundToken} characters, and may be guessed.";
        }
    }

    private static bool IsLoopback(HostAndPort address) =>
        Addresses.Resolve(address.Host) is { } found && IPAddress.IsLoopback(found);

    private IEnumerable<string> Problems()
    {
        if (NodeServer.WhyNotServe(Http, Addresses.Resolve(Http.Address.Host)) is { } reason)
        {
            yield return reason;
        }

        if (IPAddress.TryParse(Cluster.Listen.Host, out var listen)
            && (listen.Equals(IPAddress.Any) || listen.Equals(IPAddress.IPv6Any)))
        {
            yield return $"--listen {Cluster.Listen.Host} is not an address that other nodes can call. Give this machine's own.";
        }

        if (Cluster.Tls is null && !InsecureRemoting
            && Cluster.Join.Prepend(Cluster.Listen).FirstOrDefault(address => !IsLoopback(address)) is { } open)
        {
            yield return $"Remoting with {open.Host} is off loopback, so it needs mutual TLS. Give --remoting-cert, "
                + "--remoting-key and --remoting-ca, or --insecure-remoting on a network that only the nodes can reach.";
        }

        if (Cluster.Tls is not null && InsecureRemoting)
        {
            yield return "--insecure-remoting contradicts --remoting-cert. Give one of them.";
        }

        bool couldFound = Cluster.Kubernetes is null && (Cluster.Join.IsEmpty || Cluster.Join.Contains(Cluster.Listen));
        if (Cluster.Role == NodeRole.Worker && couldFound)
        {
            yield return "A worker needs the addresses of core nodes in --join, and not its own.";
        }

        if (Http.OpenId is { } openId && (Http.Token is null || (openId.Issuer.Scheme != "https" && !openId.Issuer.IsLoopback)))
        {
            yield return $"--oidc-issuer must be an https:// URL, and the node needs a token in {AccessToken.Variable}.";
        }

        if (Cluster.Kubernetes is not null && !Cluster.Join.IsEmpty)
        {
            yield return "--join and --kubernetes-selector are two ways to find the other nodes. Give one of them.";
        }
    }
}
