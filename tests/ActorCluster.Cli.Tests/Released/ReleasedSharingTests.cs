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
        Release.AssertKeepsNumbers(folder["pooled.csv"], folder["pooled/pooled.csv"], "estimate", "Q");
    }

    [Theory]
    [MemberData(nameof(ReleasedFolderTests.Releases), MemberType = typeof(ReleasedFolderTests))]
    public void A_site_that_runs_its_protocol_today_merges_with_one_that_ran_it_then(string release)
    {
        Release.Copy(release, "sharing", folder);
        Run("run", "study/site-2.csv", "--protocol", "protocol.json", "--out", "today");
        Run("export", "today", "--keep", "condition,subject", "--no-pseudonymize", "--out", "new/rows-2");
        Run("merge", "rows-1", "new/rows-2", "--out", "merged");
        AssertKeepsColumns("merged-integrals.csv", "merged/integrals.csv");
    }

    [Theory]
    [MemberData(nameof(Release.With), "sharing/sums", MemberType = typeof(Release))]
    public void Its_sums_give_the_tests_that_they_gave(string release)
    {
        Release.Copy(release, "sharing/sums", folder);
        Run("merge", "sums-1", "sums-2", "--out", "today");
        foreach (string table in (string[])["tests.csv", "nodal_tests.csv", "edges.csv"])
        {
            Release.AssertKeepsNumbers(folder[$"pooled/{table}"], folder[$"today/{table}"], "F", "df2", "p");
        }

        Run("report", "pooled");
    }

    [Theory]
    [MemberData(nameof(Release.With), "sharing/sums", MemberType = typeof(Release))]
    public void Its_coverage_gives_a_protocol_and_its_sums_merge_with_those_made_today(string release)
    {
        Release.Copy(release, "sharing", folder);
        Run("protocol", "sums/coverage-1.json", "sums/coverage-2.json", "--model", "condition+(1|subject)", "--out", "new.json");
        Run("run", "study/site-2.csv", "--protocol", "sums/protocol.json", "--out", "today");
        Run("export", "today", "--sums", "--edges", "--out", "new/sums-2");
        Run("merge", "sums/sums-1", "new/sums-2", "--out", "merged");
        Release.AssertKeepsNumbers(folder["sums/pooled/tests.csv"], folder["merged/tests.csv"], "F", "df2", "p");
    }

    public void Dispose() => folder.Dispose();

    private void AssertKeepsColumns(string released, string written) =>
        Release.AssertKeepsColumns(folder[released], folder[written]);

    private void Run(params string[] arguments) => Costint.RunIn(folder.Path, arguments).Succeeded();
}
