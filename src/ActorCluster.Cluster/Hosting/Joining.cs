using System.Net;
using Akka.Actor;
using Akka.Configuration;
using Akka.Http.Dsl;
using Akka.Management;
using Akka.Management.Cluster.Bootstrap;
using Akka.Management.Dsl;
using Ceen.Httpd;

namespace ActorCluster.Cluster;

/// <summary>How a node finds the others: by address, or as pods through the Kubernetes API.</summary>
internal static class Joining
{
    public static Config Configure(NodeSettings settings)
    {
        if (settings.Kubernetes is not { } pods)
        {
            return Config.Empty;
        }

        string config = $$"""
            akka.management {
              http.port = {{pods.ManagementPort}}
              cluster.bootstrap.contact-point-discovery {
                service-name = costint
                port-name = management
                discovery-method = kubernetes-api
                required-contact-point-nr = {{pods.ContactPoints}}
                stable-margin = 3s
              }
            }
            akka.discovery {
              method = kubernetes-api
              kubernetes-api {
                pod-namespace = {{ActorConfig.Quote(pods.Namespace)}}
                pod-label-selector = {{ActorConfig.Quote(pods.Selector)}}
              }
            }
            """;
        return ConfigurationFactory.ParseString(config)
            .WithFallback(ClusterBootstrap.DefaultConfiguration())
            .WithFallback(AkkaManagementProvider.DefaultConfiguration())
            .WithFallback(Akka.Discovery.KubernetesApi.KubernetesDiscovery.DefaultConfiguration());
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
