using ActorCluster.Jobs;
using ActorCluster.Networks;

namespace ActorCluster.Cluster.Tests;

public sealed class LocalHostTests : IDisposable
{
    private static readonly AnalysisOptions Sampled =
        new() { Methods = [Estimator.Stratified, Estimator.Exact], Nodal = true, Cutoffs = [0.5] };

    private readonly TempFolder folder = new();
    private readonly TestStudy study = new(networks: 6, regions: 20);

    [Fact]
    public async Task A_later_job_computes_only_what_is_new_and_a_finished_one_keeps_no_journal()
    {
        var few = study.Study with { Networks = study.Study.Networks[..4] };
        Assert.Equal(0, (await Run(few, Sampled)).Progress.NetworksReused);
        var (progress, results) = await Run(study.Study, Sampled);
        Assert.Equal(4, progress.NetworksReused);
        Assert.Equal(
            TestStudy.Bits(Enumerable.Range(0, 6).Select(network => study.Measure(Sampled, network))), TestStudy.Bits(results));
        Assert.Equal(6, (await Run(study.Study, Sampled)).Progress.NetworksReused);
        Assert.Equal(0, (await Run(study.Study, Sampled with { Seed = 2 })).Progress.NetworksReused);

        Assert.Equal([LocalHost.FileName], Directory.GetFiles(folder.Path).Select(Path.GetFileName));
        using var database = new SqliteDatabase(folder[LocalHost.FileName]);
        Assert.InRange((await database.QueryAsync<long>("select sum(length(message)) from journal"))[0], 0, 2000);
    }

    [Fact]
    public async Task A_short_job_has_the_same_bits_without_the_actors_and_they_reuse_its_results()
    {
        var light = new AnalysisOptions { Nodal = true };
        var submission = new Submission(study.Study, light);
        await using (var host = LocalHost.OpenStore(folder.Path, threads: 1))
        {
            Array.ForEach([.. study.Blobs.Values], blob => host.Store.PutBlob(blob));
            var finished = await host.RunAsync(submission, _ => { }, default);

            var expected = Enumerable.Range(0, 6).Select(network => study.Measure(light, network));
            Assert.Equal(TestStudy.Bits(expected), TestStudy.Bits(host.Results(submission, finished).ToList()));
            Assert.Equal([0], await host.Stores.Database.QueryAsync<long>("select count(*) from journal"));
        }

        Assert.Equal(6, (await Run(study.Study, light)).Progress.NetworksReused);
    }

    [Fact]
    public async Task A_network_that_cannot_be_computed_fails_alone()
    {
        byte[] tooSmall = MatrixBlob.Encode(new ConnectivityMatrix(2, [0.5]));
        string hash = Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(tooSmall));
        study.Blobs[hash] = tooSmall;
        var networks = study.Study.Networks;
        var (progress, results) = await Run(
            study.Study with { Networks = networks.SetItem(2, networks[2] with { MatrixHash = hash }) }, new AnalysisOptions());
        Assert.Equal(2, Assert.Single(progress.Failures).Network);
        Assert.Equal([false, false, true, false, false, false], results.Select(result => result.Failure is not null));

        await using var restarted = Open();
        Assert.Equal(1, Assert.Single(await restarted.ListAsync()).Failed);
    }

    [Fact]
    public async Task Deleting_a_job_keeps_what_another_job_holds()
    {
        await using var host = Open();
        var few = await host.SubmitAsync(
            new Submission(study.Study with { Networks = study.Study.Networks[..2] }, new()), User.Admin, default);
        var all = await host.SubmitAsync(new Submission(study.Study, new AnalysisOptions()), User.Admin, default);
        Assert.True(await host.DeleteAsync(all.Id, default));
        Assert.Null(await host.ProgressAsync(all.Id, default));
        Assert.Equal([few.Id], (await host.ListAsync()).Select(job => job.Id));
        Assert.Equal(study.Blobs.Keys.Skip(2), await host.MissingMatricesAsync([.. study.Blobs.Keys]));
        await Assert.ThrowsAsync<InputException>(
            () => host.SubmitAsync(new Submission(study.Study, new()), User.Admin, default));
    }

    [Fact]
    public async Task A_newer_store_is_refused_untouched()
    {
        await Run(study.Study, new AnalysisOptions());
        using (var database = new SqliteDatabase(folder[LocalHost.FileName]))
        {
            await database.ExecuteAsync("update costint_format set version = version + 1");
        }

        byte[] before = File.ReadAllBytes(folder[LocalHost.FileName]);
        Assert.Contains("newer", Assert.Throws<InputException>(Open).Message);
        Assert.Equal(before, File.ReadAllBytes(folder[LocalHost.FileName]));
    }

    [Fact]
    public void Another_file_under_the_stores_name_is_refused_untouched()
    {
        folder.Write(LocalHost.FileName, new string('x', 5000));
        Assert.Contains("not costint's store", Assert.Throws<InputException>(Open).Message);
        Assert.Equal(new string('x', 5000), File.ReadAllText(folder[LocalHost.FileName]));
    }

    [Theory]
    [InlineData("nfs4", true)]
    [InlineData("lustre", true)]
    [InlineData("gpfs", true)]
    [InlineData("fuse.sshfs", true)]
    [InlineData("ext4", false)]
    [InlineData("xfs", false)]
    public void Network_file_systems_are_known(string format, bool networked) =>
        Assert.Equal(networked, FileSystems.IsNetworkFormat(format));

    public void Dispose() => folder.Dispose();

    private LocalHost Open()
    {
        var host = LocalHost.Open(folder.Path, threads: 2);
        host.PutMatricesAsync([.. study.Blobs.Values.Select(blob => new ReadOnlyMemory<byte>(blob))]).Wait();
        return host;
    }

    private async Task<(JobProgress Progress, List<NetworkResult> Results)> Run(Study asked, AnalysisOptions analysis)
    {
        await using var host = Open();
        var submission = new Submission(asked, analysis);
        var progress = await host.RunAsync(submission, _ => { }, default);
        return (progress, [.. host.Results(submission, progress)]);
    }
}
