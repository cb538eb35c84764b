namespace ActorCluster.Cli.Tests;

public sealed class SharingCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Two_sites_share_rows_or_summaries_and_nothing_else()
    {
        string[] sites = ["north", "south"];
        foreach (var (seed, site) in sites.Index())
        {
            Costint.Run("simulate", "--subjects", "6", "--regions", "20", "--seed", $"{seed}", "--out", folder[$"scans/{site}"])
                .Succeeded();
            folder.Write($"scans/{site}/matrices/sub-001_task-1_simulated.csv", "1,private\n2,3\n");
            Costint.Run("run", folder[$"scans/{site}/study.csv"], "--skip-bad", "--out", folder[$"runs/{site}"]).Succeeded();
            var listing =
                Costint.Run("export", folder[$"runs/{site}"], "--keep", "condition", "--out", folder[$"shared/rows/{site}"]);
            Assert.Contains("the covariates subject, site", listing.Succeeded().Output, StringComparison.Ordinal);
            Costint.Run("export", folder[$"runs/{site}"],
                "--model", "condition + (1|subject)", "--where", "subject!=sub-001",
                "--out", folder[$"shared/summary/{site}"]).Succeeded();
        }

        string shared =
            string.Concat(Directory.GetFiles(folder["shared"], "*", SearchOption.AllDirectories).Select(File.ReadAllText));
        Assert.All([folder.Path, "matrices/", ".csv", "private", "site-1", "sub-002_"],
            secret => Assert.DoesNotContain(secret, shared, StringComparison.Ordinal));

        Costint.Run(["merge", .. sites.Select(site => folder[$"shared/rows/{site}"]), "--out", folder["joined"]]).Succeeded();
        Costint.Run(["merge", .. sites.Select(site => folder[$"shared/summary/{site}"]), "--out", folder["pooled"]]).Succeeded();

        var joined = ResultFolder.Open(folder["joined"]);
        Assert.Equal(2 * 23, joined.Networks.Count(row => row.IsOk));
        Assert.True(joined.Run.Simulated);

        // Three outcomes, each with three conditions beside the reference.
        Assert.Equal(1 + 9, File.ReadAllLines(folder["pooled/pooled.csv"]).Length);
    }
}
