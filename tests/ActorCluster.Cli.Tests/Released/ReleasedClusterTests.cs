using Npgsql;

namespace ActorCluster.Cli.Tests;

/// <summary>A release's PostgreSQL database, from scripts/make-cluster-fixture, under a node of today.</summary>
[Collection(nameof(ClusterStudy))]
public sealed class ReleasedClusterTests(ClusterStudy study)
{
    [SkippableTheory]
    [MemberData(nameof(ReleasedFolderTests.Releases), MemberType = typeof(ReleasedFolderTests))]
    public void Its_jobs_are_fetched_stay_cancelled_go_on_and_can_be_deleted(string release)
    {
        string released = Path.Combine(Release.Root, release);
        var jobs = File.ReadLines($"{released}/cluster/jobs.txt").Select(line => line.Split(' '))
            .ToDictionary(words => words[0], words => words[1]);
        string database = study.Postgres.NewDatabase();
        using var source = NpgsqlDataSource.Create(database);
        source.CreateCommand(File.ReadAllText($"{released}/cluster/database.sql")).ExecuteNonQuery();
        using var folder = new TempFolder();
        using var cluster = new TestCluster(database, 1).StartAll();
        void Run(params string[] words) => Costint.Run([.. words, "--server", cluster.Urls]).Succeeded();

        // Its cancellation is the last of the events that a node wrote after another had been the writer.
        Assert.Equal("cancelled", cluster.Progress(0, jobs["cancelled"]).GetProperty("status").GetString());
        Assert.InRange(cluster.Fraction(0, jobs["interrupted"]), 0.55, 1);
        Run("fetch", jobs["finished"], "--out", folder["finished"]);
        Run("fetch", jobs["interrupted"], "--out", folder["interrupted"]);

        Release.AssertKeepsColumns($"{released}/results/integrals.csv", folder["finished/integrals.csv"]);
        Release.AssertKeepsColumns($"{released}/results/nodal.csv", folder["finished/nodal.csv"]);
        Release.AssertKeepsColumns($"{released}/unbroken-integrals.csv", folder["interrupted/integrals.csv"]);
        Assert.DoesNotContain("damaged", cluster.Logs);

        if (Directory.Exists($"{released}/cluster/invitations"))
        {
            FinishConsortium(release, folder, cluster.Url(0));
        }

        jobs.Values.ToList().ForEach(job => Run("delete", job));
        const string Rows =
            "select (select count(*) from blobs) + (select count(*) from results) + (select count(*) from journal)";
        Assert.Equal(0L, source.CreateCommand(Rows).ExecuteScalar());
    }

    // The first site's sums are in the database. The second goes on from the folder in which it awaited the protocol.
    private static void FinishConsortium(string release, TempFolder folder, string hub)
    {
        Release.Copy(release, "", folder);
        string invitation = folder["cluster/invitations/site-2.json"];
        File.WriteAllText(invitation, File.ReadAllText(invitation).Replace("http://127.0.0.1:18410", hub));

        string study = folder["sharing/study/site-2.csv"];
        Costint.Run("consortium", "join", invitation, study, "--yes", "--out", folder["cluster/site-2"]).Succeeded();
        Costint.Run("consortium", "fetch", "half-done", "--server", hub, "--out", folder["pooled"]).Succeeded();

        Release.AssertKeepsNumbers(folder["sharing/sums/pooled/tests.csv"], folder["pooled/tests.csv"], "F", "df2", "p");
        Costint.Run("consortium", "delete", "half-done", "--server", hub).Succeeded();
    }
}
