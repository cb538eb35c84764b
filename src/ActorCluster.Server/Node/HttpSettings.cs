using ActorCluster.Cluster;

namespace ActorCluster.Server;

/// <summary>How a node serves its API and live page. Not a record, so that printing it cannot show the token.</summary>
public sealed class HttpSettings
{
    /// <summary>Port 0 takes any free port.</summary>
    public HostAndPort Address { get; init; } = new("127.0.0.1", 8080);

    /// <summary>The admin's. Without one the address must be on loopback.</summary>
    public string? Token { get; init; }

    /// <summary>False on a worker, which serves only health and metrics, and so needs no token.</summary>
    public bool ServesApi { get; init; } = true;

    public OpenIdSettings? OpenId { get; init; }

    public HttpsFiles? Https { get; init; }

    /// <summary>How long a client may send nothing of its request before it loses its turn.</summary>
    public TimeSpan Stall { get; init; } = TimeSpan.FromSeconds(15);

    public ApiLimits Limits { get; init; } = new();
}

/// <summary>An OpenID Connect issuer whose tokens for an audience stand in for users' own.</summary>
/// <param name="Claim">Holds the user's name.</param>
public sealed record OpenIdSettings(Uri Issuer, string Audience, string Claim);

/// <summary>PEM files: a certificate, followed by any intermediate ones, and its key.</summary>
public sealed record HttpsFiles(string CertificateFile, string KeyFile);
