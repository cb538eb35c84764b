namespace ActorCluster.Cli.Tests;

/// <summary>A release's protocol and exports, from scripts/make-sharing-fixture, join with each other and with ours.</summary>
public sealed class ReleasedSharingTests : IDisposable
{
    private readonly TempFolder folder = new();

    [Theory]
    [MemberData(nameof(ReleasedFolderTests.Releases), MemberType = typeof(ReleasedFolderTests))]
    public void Its_exports_merge_and_pool_as_they_did(string release)
    {
        Release.Copy(release, "sharing", folder);
        Run("merge", "rows-1", "rows-2", "--out", "merged");
        Run("merge", "estimates-1", "estimates-2", "--out", "pooled");
        AssertKeepsColumns("merged-integrals.csv", "merged/integrals.csv");
        AssertKeepsColumns("pooled.csv", "pooled/pooled.csv");
    }

    [Theory]
    [MemberData(nameof(ReleasedFolderTests.Releases), MemberType = typeof(ReleasedFolderTests))]
    public void A_site_that_runs_its_protocol_today_merges_with_one_that_ran_it_then(string release)
    {
        Release.Copy(release, "sharing", folder);
        Run("run", "study/site-2.csv", "--protocol", "protocol.json", "--out", "today");
        Run("export", "today", "--keep", "condition,subject", "--out", "new/rows-2");
        Run("merge", "rows-1", "new/rows-2", "--out", "merged");
        AssertKeepsColumns("merged-integrals.csv", "merged/integrals.csv");
    }

    public void Dispose() => folder.Dispose();

    private void AssertKeepsColumns(string released, string written) =>
        Release.AssertKeepsColumns(folder[released], folder[written]);

    private void Run(params string[] arguments)
    {
        using var tool = Costint.Start(arguments, folder: folder.Path);
        tool.Wait().Succeeded();
    }
}
