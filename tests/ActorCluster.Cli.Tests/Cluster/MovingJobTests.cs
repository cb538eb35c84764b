namespace ActorCluster.Cli.Tests;

[Collection(nameof(ClusterStudy))]
public sealed class MovingJobTests(ClusterStudy study)
{
    [SkippableFact]
    public void A_coordinator_goes_to_another_node_and_back_and_its_job_stays_as_it_was_left()
    {
        string database = study.Postgres.NewDatabase();
        using var folder = new TempFolder();
        using var cluster = new TestCluster(database, 2);
        cluster.Start(0);
        cluster.Until("it is up", () => cluster.MembersUp(0) == 1);
        var gate = new MatrixGate(database);
        string[] Command(int seed) => [.. study.Run, "--seed", $"{seed}"];
        var seeds = Enumerable.Range(1, 3).ToDictionary(
            seed => Costint.Run([.. Command(seed), "--server", cluster.Url(0), "--detach"]).Succeeded().Output.Trim());
        void Advance(string job, int matrices)
        {
            double before = cluster.Fraction(0, job);
            gate.Allow(matrices);
            cluster.Until("the job advances", () => cluster.Fraction(0, job) > before);
        }

        // A node that joins takes some of the coordinators, and which cannot be told beforehand.
        gate.Allow(4);
        cluster.Until("all are under way", () => seeds.Keys.All(job => cluster.Fraction(0, job) > 0));
        cluster.Start(1);
        string moved = null;
        cluster.Until("one moves", () => (moved = seeds.Keys.FirstOrDefault(job => cluster.CoordinatorOf(job) == 1)) is not null);
        using var log = new ProgressLog(cluster, 1, moved);
        Advance(moved, 10);
        cluster.Stop(1);
        Advance(moved, 16);
        seeds.Keys.ToList().ForEach(job => Costint.Run("cancel", job, "--server", cluster.Url(0)).Succeeded());
        double left = cluster.Fraction(0, moved);

        gate.Open();
        cluster.Stop(0);
        cluster.Start(0);
        Assert.Equal(left, cluster.Fraction(0, moved), 1e-9);
        Assert.All(seeds.Keys, job => Assert.Equal("cancelled", cluster.Progress(0, job).GetProperty("status").GetString()));
        log.AssertWentThrough("running", "cancelled");

        Costint.Run([.. Command(seeds[moved]), "--server", cluster.Url(0), "--out", folder["cluster"]]).Succeeded();
        Costint.Run([.. Command(seeds[moved]), "--out", folder["local"]]).Succeeded();
        Assert.Equal(File.ReadAllText(folder["local/integrals.csv"]), File.ReadAllText(folder["cluster/integrals.csv"]));
    }
}
