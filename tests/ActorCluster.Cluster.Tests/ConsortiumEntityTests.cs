using ActorCluster.Jobs;

namespace ActorCluster.Cluster.Tests;

public sealed class ConsortiumEntityTests : IAsyncLifetime, IDisposable
{
    private const string Name = "Zürich study";
    private static readonly SiteCaller A = new("A", "a's hash");
    private static readonly byte[] Question = [0], Coverage = [1], Protocol = [2], First = [3], Second = [4];
    private readonly TempFolder folder = new();
    private LocalHost host;

    public async Task InitializeAsync()
    {
        host = LocalHost.Open(folder.Path, threads: 1);
        var expires = DateTimeOffset.UtcNow.AddDays(1);
        await AcceptAsync(
            new ConsortiumOpened(Sha256.Of(Question), [new("A", A.TokenHash, expires), new("B", "b", expires)]), Question);
        await AcceptAsync(new CoverageSent("A", Sha256.Of(Coverage)), Coverage);
        var state = await AcceptAsync(new WentOn(ConsortiumStage.AwaitingCoverage, ["B"]));
        await AcceptAsync(new ProtocolFailed(state.Basis, "Not yet."));
        await AcceptAsync(new SiteInvited(new Credential("C", "c", expires)));
        await AcceptAsync(new CoverageSent("A", Sha256.Of(First)) { Replaces = true, Forecast = "Too few." }, First);
        state = await AcceptAsync(new WentOn(ConsortiumStage.AwaitingCoverage, []));
        await AcceptAsync(new ProtocolSettled(state.Basis, Sha256.Of(Protocol)), Protocol);
    }

    public async Task DisposeAsync() => await host.DisposeAsync();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(1)]
    [InlineData(ConsortiumEntity.EventsPerSnapshot + 5)]
    public async Task All_that_was_acknowledged_is_there_after_a_restart(int reports)
    {
        await AcceptAsync(new SiteRefused("A", "Not today."));
        await AcceptAsync(new SiteHeldUp("A", "Its data do not fit."));
        for (int done = 1; done <= reports; done++)
        {
            await AcceptAsync(new ProgressSent("A", done, 1000));
        }

        await AcceptAsync(Sums(Coverage), Coverage);
        await AcceptAsync(Sums(Second) with { Replaces = true, Time = DateTimeOffset.UtcNow }, Second);
        await AcceptAsync(new FileLost("A", Sha256.Of(First)));
        var before = await AcceptAsync(new ConsortiumClosed());

        var after = (await RestartAsync()).State;

        Assert.True(before.IsSameAs(after));
        Assert.Equal((1, null), (after.Site("A").Replacements, after.Site("A").Coverage));
        Assert.Equal(Second, await host.Consortia.ReadAsync(Name, "A", after.Site("A").Sums));
    }

    [Fact]
    public async Task Files_that_were_replaced_refused_or_withdrawn_are_gone_by_the_time_of_the_answer()
    {
        Task<List<string>> Stored() => host.Stores.Consortia.FilesOfAsync(Name, "A");
        Assert.Equal([Sha256.Of(First)], await Stored());

        var refused = await host.Consortia.ProposeAsync(Name, A, Sums(Second) with { Protocol = "other" }, Second, default);
        Assert.Equal(ObjectionKind.Invalid, refused.Objection.Kind);
        Assert.Equal([Sha256.Of(First)], await Stored());

        await AcceptAsync(Sums(Second), Second);
        await host.Consortia.Uploads.PutAsync(Name, "A", Sha256.Of(Coverage), 0, Coverage);
        await AcceptAsync(new SiteWithdrew("A", ""));
        Assert.Empty(await Stored());
    }

    [Fact]
    public async Task A_damaged_event_is_not_skipped_and_the_consortium_can_still_be_deleted()
    {
        await AcceptAsync(new SiteWithdrew("A", "Consent ended."));
        await host.Stores.Database.ExecuteAsync(
            "update journal set message = x'ffff' where sequence_number = (select max(sequence_number) from journal)");

        Assert.Equal(ObjectionKind.Broken, (await RestartAsync()).Objection.Kind);

        Assert.Null((await host.Consortia.DeleteAsync(Name, default)).Objection);
        Assert.Equal(ConsortiumRules.Unknown, (await RestartAsync()).Objection);
        Assert.Empty(await host.Stores.Database.QueryAsync<long>("select 1 from journal union select 1 from consortium_files"));
    }

    private static SumsSent Sums(byte[] file) => new("A", Sha256.Of(Protocol), Sha256.Of(file));

    private async Task<ConsortiumState> AcceptAsync(ConsortiumEvent change, byte[] file = null)
    {
        var answer = await host.Consortia.ProposeAsync(Name, change is SiteEvent ? A : null, change, file, default);
        Assert.Null(answer.Objection);
        return answer.State;
    }

    private async Task<ConsortiumAnswer> RestartAsync()
    {
        await host.DisposeAsync();
        host = LocalHost.Open(folder.Path, threads: 1);
        return await host.Consortia.LookAsync(Name, null, default);
    }
}
