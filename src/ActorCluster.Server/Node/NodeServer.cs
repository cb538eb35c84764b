using System.Net;
using System.Net.Sockets;
using ActorCluster.Cluster;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace ActorCluster.Server;

/// <summary>A node's HTTP side: the API, the live page, health and metrics.</summary>
public sealed class NodeServer : IAsyncDisposable
{
    private readonly WebApplication app;
    private readonly HostSlot slot;

    private NodeServer(WebApplication app) => (this.app, slot) = (app, app.Services.GetRequiredService<HostSlot>());

    public Uri Url => new(app.Urls.First());

    internal IEnumerable<RouteEndpoint> Routes =>
        app.Services.GetRequiredService<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>();

    /// <summary>Starts to listen. Until <see cref="Serve"/> the node is live but not ready.</summary>
    /// <exception cref="InputException">The settings are unsafe, or name files that cannot be read.</exception>
    /// <exception cref="IOException">The address cannot be bound.</exception>
    public static async Task<NodeServer> StartAsync(HttpSettings settings, ILoggerFactory logs, CancellationToken cancellation)
    {
        var address = Addresses.Resolve(settings.Address.Host);
        var app = WhyNotServe(settings, address) is { } reason
            ? throw new InputException(reason)
            : Build(settings, address!, logs);
        try
        {
            await app.StartAsync(cancellation);
            return new NodeServer(app);
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            await app.DisposeAsync();
            throw new IOException(
                $"Cannot serve HTTP on {settings.Address.Host}:{settings.Address.Port}: {error.GetBaseException().Message}. "
                + "Choose another address with --http.",
                error);
        }
    }

    /// <summary>Answers requests from a host, which stays the caller's to dispose.</summary>
    public void Serve(INode host) => slot.Fill(host);

    /// <summary>Fails readiness and sends clients to other nodes, while liveness still answers.</summary>
    public void Drain() => slot.Leave();

    public async ValueTask DisposeAsync()
    {
        Drain();
        using var grace = new CancellationTokenSource(TimeSpan.FromSeconds(2));
        await app.StopAsync(grace.Token);
        await app.DisposeAsync();
    }

    internal static string? WhyNotServe(HttpSettings settings, IPAddress? address) =>
        address is null ? $"--http {settings.Address.Host}: no such host is known. Give an address of this machine."
        : settings.ServesApi && settings.Token is null && !IPAddress.IsLoopback(address)
            ? $"--http {settings.Address.Host} is off loopback, so the node needs a token. Set {AccessToken.Variable} "
                + "on every node and client, for instance to what 'openssl rand -hex 32' prints."
        : null;

    private static WebApplication Build(HttpSettings settings, IPAddress address, ILoggerFactory logs)
    {
        var certificate = settings.Https is { } files ? new HttpsCertificate(files, logs) : null;

        // An empty builder reads no ASPNETCORE_* variable and no settings file, either of which could open another address.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = settings.Limits.MaxBodyBytes;
            kestrel.Listen(address, settings.Address.Port, listen =>
            {
                listen.Protocols = HttpProtocols.Http1;
                if (certificate is not null)
                {
                    listen.UseHttps(certificate.Handshake);
                }
            });
        });
        builder.Services
            .AddSingleton(logs)
            .AddSingleton<IHostLifetime, NoSignals>()
            .AddSingleton(settings)
            .AddSingleton(settings.Limits)
            .AddSingleton<HostSlot>()
            .AddSingleton<Admission>()
            .AddSingleton<Hub>()
            .AddSingleton<LivePool>()
            .AddSingleton<NodeMetrics>()
            .AddRoutingCore()
            .AddUsers(settings)
            .AddPolicies()
            .ConfigureHttpJsonOptions(json => CostintJson.Configure(json.SerializerOptions))
            .AddOpenApi(ApiDocument.Describe);

        var app = builder.Build();
        app.Use(app.Services.GetRequiredService<NodeMetrics>().CountAsync);
        app.UseMiddleware<Refusals>();
        if (settings.ServesApi && settings.Token is null)
        {
            app.UseMiddleware<ForeignPages>();
        }

        app.UseRouting();
        app.UseAuthentication();
        app.UseAuthorization();
        app.UseMiddleware<AuditLog>();
        HealthRoutes.Map(app);
        if (settings.ServesApi)
        {
            MapApi(app);
        }

        return app;
    }

    private static void MapApi(WebApplication app)
    {
        LivePage.Map(app);
        var api = app.MapGroup(ApiPaths.Root);
        ApiDocument.Map(api);
        ClusterRoute.Map(api);
        MatrixRoutes.Map(api);
        JobRoutes.Map(api);
        ResultRoutes.Map(api);
        ConsortiumRoutes.Map(api);
        SiteRoutes.Map(api);
        WorkRoutes.Map(api);
        UserRoutes.Map(api);
    }
}
