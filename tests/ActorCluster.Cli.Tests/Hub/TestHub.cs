using ActorCluster.Jobs;
using ActorCluster.Workflows;

namespace ActorCluster.Cli.Tests;

/// <summary>One node and one simulated study, on which each test opens a consortium of its own.</summary>
public sealed class TestHub : IAsyncLifetime, IDisposable
{
    private readonly TempFolder folder = new();
    private int opened;

    internal TestNode Node { get; private set; }

    internal TestSites Sites { get; private set; }

    public async Task InitializeAsync()
    {
        Sites = TestSites.Simulated(folder["study"]);
        Node = await TestNode.StartAsync(TestNode.Token, new ApiLimits { MaxBodyMb = 1 });
    }

    public async Task DisposeAsync() => await Node.DisposeAsync();

    public void Dispose() => folder.Dispose();

    internal async Task<TestConsortium> OpenAsync(string sites = "A,B,C", ProtocolRequest request = null)
    {
        var consortium = new TestConsortium(this, $"study {Interlocked.Increment(ref opened)}");
        await consortium.Inviter.OpenAsync(sites.Split(','), request ?? Sites.Request);
        return consortium;
    }
}

/// <summary>A consortium with its lead's client, and a folder for each site.</summary>
internal sealed class TestConsortium(TestHub hub, string name) : IDisposable
{
    private readonly ServerConnection connection = hub.Node.Connect();

    public TempFolder Folder { get; } = new();

    public ConsortiumClient Lead => new(connection, name);

    public InviteWorkflow Inviter => new(Lead, Folder["invitations"], WorkflowContext.Silent) { HubUrl = $"{hub.Node.Url}" };

    public Invitation InvitationOf(string site) => Invitation.Read(Folder[$"invitations/{site}.json"]);

    public Task<bool> JoinAsync(
        string site,
        Func<ConsentRequest, bool> agrees = null,
        int? minCell = null,
        WorkflowContext context = null,
        string data = null,
        string from = null,
        string where = null,
        bool replace = false,
        bool allowOverlap = false)
    {
        context ??= WorkflowContext.Silent;
        var join = new JoinWorkflow(InvitationOf(site), Folder[from ?? site], agrees ?? (_ => true), context)
        {
            OwnInput = asked => asked with { Inputs = [hub.Sites.Manifest(data ?? site)] },
            OwnRows = new ModelOptions { Model = "", Where = where is null ? [] : [where] },
            MinCell = minCell,
            Replace = replace,
            AllowOverlap = allowOverlap,
        };
        return Task.Run(join.RunAsync);
    }

    /// <summary>Sends a site's coverage, and stops it as it begins to wait for the others'.</summary>
    public async Task CoverAsync(string site, string data = null)
    {
        using var stop = new CancellationTokenSource();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(
            () => JoinAsync(site, context: new(Hear, stop.Token), data: data));

        void Hear(WorkflowEvent happened)
        {
            if (happened is Note note && note.Message.StartsWith("Waiting", StringComparison.Ordinal))
            {
                stop.Cancel();
            }
        }
    }

    /// <summary>Into the folder "fetched".</summary>
    public Task FetchAsync(WorkflowContext context = null) =>
        Task.Run(() => new PoolWorkflow(Folder["fetched"], context ?? WorkflowContext.Silent).FetchAsync(Lead));

    public Task GoAsync() => Lead.GoOnAsync(new GoingOn(ConsortiumStage.AwaitingCoverage, []), default);

    public Task<ConsortiumView> ViewAsync() => Lead.ViewAsync(estimates: true, default);

    public async Task<SiteView> ViewAsync(string site) => (await ViewAsync()).Sites.Single(each => each.Name == site);

    public void Dispose()
    {
        connection.Dispose();
        Folder.Dispose();
    }
}
