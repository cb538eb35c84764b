using System.Net;
using Akka.Actor;
using Akka.Discovery.KubernetesApi;
using Akka.Hosting;
using Akka.Http.Dsl;
using Akka.Management;
using Akka.Management.Cluster.Bootstrap;
using Akka.Management.Dsl;
using Ceen.Httpd;

namespace ActorCluster.Cluster;

/// <summary>How a node finds the others: by address, or as pods through the Kubernetes API.</summary>
internal static class Joining
{
    /// <summary>Nothing starts here: <see cref="JoinAsync"/> does that, once the node's actors are there.</summary>
    public static AkkaConfigurationBuilder WithDiscovery(this AkkaConfigurationBuilder akka, Node node)
    {
        if (node.Settings.Kubernetes is not { } pods)
        {
            // A founder that hears nothing for this long founds a cluster, so it must allow for a slow first handshake. Nodes
            // that are in no cluster say so, and then it need not wait. For the others, this is only the time between tries.
            bool mayFound = node.Settings.Join.FirstOrDefault(node.Settings.Listen) == node.Settings.Listen;
            return mayFound ? akka.AddHocon("akka.cluster.seed-node-timeout = 30s", HoconAddMode.Prepend) : akka;
        }

        bool isCore = node.Settings.Role == NodeRole.Core;
        var bootstrap = new ClusterBootstrapOptions
        {
            ContactPointDiscovery =
            {
                ServiceName = "costint",
                PortName = "management",
                DiscoveryMethod = "kubernetes-api",
                RequiredContactPointsNr = pods.ContactPoints,
                StableMargin = TimeSpan.FromSeconds(3),
            },
            NewClusterEnabled = isCore,
            JoinDecider = { Class = isCore ? typeof(CautiousFounder) : typeof(LowestAddressJoinDecider) },
        };

        // With the container's name, a pod that cannot start is not waited for.
        var discovery = new KubernetesDiscoveryOptions
        {
            PodNamespace = pods.Namespace,
            PodLabelSelector = pods.Selector,
            ContainerName = "node",
        };

        // A pod looks for seeds only once, so one whose seed has died must start again to look anew.
        return akka
            .WithAkkaManagement(new AkkaManagementOptions { Port = pods.ManagementPort }, autoStart: false)
            .WithClusterBootstrap(bootstrap, autoStart: false)
            .WithKubernetesDiscovery(discovery)
            .AddHocon("akka.cluster.shutdown-after-unsuccessful-join-seed-nodes = 30s", HoconAddMode.Prepend);
    }

    /// <param name="system">This node's actors.</param>
    /// <param name="settings">Its settings.</param>
    /// <param name="lately">The database's recent users. A founder that restarts must rejoin them, not found a rival.</param>
    public static async Task JoinAsync(ActorSystem system, NodeSettings settings, IEnumerable<HostAndPort> lately)
    {
        if (settings.Kubernetes is { } pods)
        {
            var bootstrap = ClusterBootstrap.Get(system);
            await ServeProbesAsync(system, bootstrap, settings.Listen.Host, pods.ManagementPort);
            await bootstrap.Start();
            return;
        }

        var cluster = Akka.Cluster.Cluster.Get(system);
        var seeds = settings.Join.DefaultIfEmpty(settings.Listen).Concat(lately);
        cluster.JoinSeedNodes([.. seeds.Select(seed => cluster.SelfAddress.WithHost(seed.Host).WithPort(seed.Port)).Distinct()]);
    }

    // AkkaManagement.Start calls a method that Ceen 0.9.10 no longer has, so the one route that joining needs is served here.
    private static async Task ServeProbesAsync(ActorSystem system, ClusterBootstrap bootstrap, string host, int port)
    {
        var routes = bootstrap.Routes(
            ManagementRouteProviderSettings.Create(new UriBuilder("http", host, port).Uri, readOnly: true));
        var address = new IPEndPoint((await Dns.GetHostAddressesAsync(host))[0], port);
        var stop = new CancellationTokenSource();
        system.RegisterOnTermination(stop.Cancel);
        var serving = HttpServer.ListenAsync(
            address, false, new ServerConfig { Router = new AkkaRouter(system, routes) }, stop.Token);
        if (serving.Exception?.GetBaseException() is { } error)
        {
            throw new IOException($"Cannot listen on {host}:{port}: {error.Message}. Choose another --kubernetes-port.", error);
        }
    }
}
