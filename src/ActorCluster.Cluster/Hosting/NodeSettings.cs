namespace ActorCluster.Cluster;

public sealed record HostAndPort(string Host, int Port);

/// <summary>
/// PEM files for mutual TLS between nodes: a node's certificate and key, and the authority that signs them all.
/// </summary>
public sealed record RemotingTls(string CertificateFile, string KeyFile, string AuthorityFile);

/// <summary>Finds the other nodes as the pods that match a label selector.</summary>
/// <param name="Namespace">The pods' namespace.</param>
/// <param name="Selector">Such as <c>app.kubernetes.io/instance=lab</c>.</param>
/// <param name="ManagementPort">The container port named <c>management</c>, on which nodes probe each other.</param>
/// <param name="ContactPoints">The pods that must be seen before a new cluster may form.</param>
public sealed record KubernetesDiscovery(string Namespace, string Selector, int ManagementPort, int ContactPoints);

public enum NodeRole
{
    /// <summary>Holds coordinators, votes on splits, reaches the database, serves the API, and computes.</summary>
    Core,

    /// <summary>Only computes, so any number may come and go.</summary>
    Worker,
}

/// <summary>How one cluster member runs.</summary>
public sealed record NodeSettings
{
    public NodeRole Role { get; init; }

    /// <summary>The address that this node binds to, and by which the others reach it.</summary>
    public HostAndPort Listen { get; init; } = new("127.0.0.1", 4053);

    /// <summary>Nodes to join. The first may found the cluster; with none, this node founds it.</summary>
    public ImmutableArray<HostAndPort> Join { get; init; } = [];

    public KubernetesDiscovery? Kubernetes { get; init; }

    /// <summary>An Npgsql connection string. A worker has none.</summary>
    public string? Database { get; init; }

    public int Threads { get; init; } = Environment.ProcessorCount;

    public RemotingTls? Tls { get; init; }
}
