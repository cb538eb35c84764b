using ActorCluster.Cluster;
using ActorCluster.Jobs;
using ActorCluster.Server;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace ActorCluster.Testing;

/// <summary>The real actors on SQLite, behind a real HTTP server on a free port of loopback.</summary>
internal sealed class TestNode : IAsyncDisposable
{
    public const string Token = "a-token-for-tests-0123456789";
    private readonly TempFolder folder = new();
    private readonly List<NodeServer> servers = [];
    private readonly HttpSettings settings;

    private TestNode(HttpSettings settings)
    {
        this.settings = settings;
        Host = LocalHost.Open(folder.Path, threads: 1);
        Tap = HostTap.Around(Host);
    }

    public IJobHost Host { get; }

    /// <summary>Lies between the servers and the host.</summary>
    public HostTap Tap { get; }

    public string DatabaseFile => folder[LocalHost.FileName];

    public NodeServer Server => servers[0];

    public Uri Url => Server.Url;

    public static async Task<TestNode> StartAsync(
        string token = null, ApiLimits limits = null, HttpsFiles https = null, TimeSpan? stall = null,
        OpenIdSettings openId = null, ILoggerFactory logs = null)
    {
        var node = new TestNode(new HttpSettings
        {
            Address = new("127.0.0.1", 0),
            Token = token,
            Limits = limits ?? new(),
            Https = https,
            OpenId = openId,
            Stall = stall ?? TimeSpan.FromMinutes(2),
        });
        await node.AddServerAsync(logs);
        return node;
    }

    /// <summary>Another way in to the same jobs, as another node of a cluster is.</summary>
    public async Task<NodeServer> AddServerAsync(ILoggerFactory logs = null)
    {
        servers.Add(await NodeServer.StartAsync(settings, logs ?? NullLoggerFactory.Instance, default));
        servers[^1].Serve((IJobHost)Tap);
        return servers[^1];
    }

    public HttpClient Http() => new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(Url, "api/v1/") };

    /// <summary>The folder of its database.</summary>
    public string Folder => folder.Path;

    /// <param name="token">Null is the admin's.</param>
    public ServerConnection Connect(string token = null) => new([Url], token ?? settings.Token, null, _ => { });

    /// <summary>Returns the user's token.</summary>
    public async Task<string> AddUserAsync(string name, UserRole role = UserRole.Member, bool replace = false)
    {
        using var connection = Connect();
        return await new UserClient(connection).AddAsync(new User(name, role), replace, default);
    }

    public async Task<string> SubmitAsync(TestStudy study, string token = null)
    {
        using var connection = Connect(token);
        var client = new JobClient(connection);
        return (await client.SubmitAsync(study.Submission, study.Matrices.GetValueOrDefault, (_, _) => { }, default)).Id;
    }

    public async Task<JobProgress> RunAsync(TestStudy study, string token = null)
    {
        using var connection = Connect(token);
        return await new JobClient(connection).FollowAsync(await SubmitAsync(study, token), _ => { }, default);
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var server in servers)
        {
            await server.DisposeAsync();
        }

        await Host.DisposeAsync();
        folder.Dispose();
    }
}
