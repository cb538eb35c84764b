using Akka.Actor;
using Akka.Configuration;
using Akka.Management;
using Akka.Management.Cluster.Bootstrap;
using Akka.Management.Dsl;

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
              http { hostname = {{ActorConfig.Quote(settings.Listen.Host)}}, port = {{pods.ManagementPort}} }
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
    /// <param name="lately">Nodes that used the database lately. A founder that restarts must rejoin them, not found a rival.</param>
    public static async Task JoinAsync(ActorSystem system, NodeSettings settings, IEnumerable<HostAndPort> lately)
    {
        if (settings.Kubernetes is not null)
        {
            var bootstrap = ClusterBootstrap.Get(system);
            await AkkaManagement.Get(system).Start();
            await bootstrap.Start();
            return;
        }

        var cluster = Akka.Cluster.Cluster.Get(system);
        var seeds = settings.Join.DefaultIfEmpty(settings.Listen).Concat(lately);
        cluster.JoinSeedNodes([.. seeds.Select(seed => cluster.SelfAddress.WithHost(seed.Host).WithPort(seed.Port)).Distinct()]);
    }
}
