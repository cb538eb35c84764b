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

        jobs.Values.ToList().ForEach(job => Run("delete", job));
        const string Rows =
            "select (select count(*) from blobs) + (select count(*) from results) + (select count(*) from journal)";
        Assert.Equal(0L, source.CreateCommand(Rows).ExecuteScalar());
    }
}
