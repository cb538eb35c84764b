using System.Text.RegularExpressions;

namespace ActorCluster.Cli.Tests;

/// <summary>Three real nodes on a real PostgreSQL give a local run's bytes, whatever happens to them in mid-job.</summary>
[Collection(nameof(ClusterStudy))]
public sealed class FailureTests(ClusterStudy study) : IDisposable
{
    private const int FirstMatrices = 4;

    private readonly TempFolder results = new();
    private TestCluster cluster;
    private ChildProcess client;
    private MatrixGate gate;
    private ProgressLog log;
    private string job;

    [SkippableFact]
    public void A_workers_node_is_killed()
    {
        BeginJob();
        cluster[Other(cluster.CoordinatorOf(job))].Kill();
        AssertClientGetsLocalBytes();
    }

    [SkippableFact]
    public void The_coordinators_node_is_killed()
    {
        BeginJob();
        int coordinator = cluster.CoordinatorOf(job);
        cluster[coordinator].Kill();
        AssertClientGetsLocalBytes();
        Assert.Contains($"Coordinating job {job}", cluster[cluster.CoordinatorOf(job)].Said);
    }

    [SkippableFact]
    public void All_nodes_and_the_client_are_killed_and_the_job_restarts_by_itself()
    {
        double before = BeginJob();
        Array.ForEach([client, cluster[0], cluster[1], cluster[2]], process => process.Kill());
        log.Dispose();
        gate.Allow(12);
        cluster.StartAll();

        // Asking after a job would wake it, so this watches the nodes alone.
        cluster.Until("work goes on", () => cluster.Members(0).Any(member => member.GetProperty("units_done").GetInt64() > 0));
        Assert.InRange(cluster.Fraction(0, job), before - 1e-9, 0.5 + 1e-9);
        gate.Open();
        AssertFetchGetsLocalBytes();
    }

    [SkippableFact]
    public void The_coordinators_node_is_frozen_until_it_is_downed_and_then_woken()
    {
        BeginJob();
        int frozen = cluster.CoordinatorOf(job);
        cluster[frozen].Signal("STOP");
        cluster.Until("it is removed", () => cluster.MembersUp(Other(frozen)) == 2);
        cluster[frozen].Signal("CONT");
        Assert.Equal(1, cluster[frozen].Wait(120).ExitCode);
        AssertClientGetsLocalBytes();
    }

    [SkippableFact]
    public void The_database_is_away_for_30_seconds()
    {
        BeginJob();
        study.Postgres.Crash();
        try
        {
            Thread.Sleep(TimeSpan.FromSeconds(30));
            Assert.Contains("database", cluster.Get(0, "cluster")?.GetProperty("why_not_ready").GetString());
        }
        finally
        {
            study.Postgres.Start();
        }

        AssertClientGetsLocalBytes();
        Assert.Equal(3, cluster.MembersUp(0));
    }

    [SkippableFact]
    public void The_nodes_are_restarted_one_after_another()
    {
        BeginJob();
        int allowed = FirstMatrices;
        foreach (int node in new[] { 0, 1, 2 }.OrderBy(node => node != cluster.CoordinatorOf(job)).ToList())
        {
            cluster.Stop(node);
            cluster.Start(node);
            cluster.Until($"node {node} is back", () => cluster.MembersUp(node) == 3);
            double before = cluster.Fraction(node, job);
            gate.Allow(allowed += 6);
            cluster.Until("the job advances", () => cluster.Fraction(node, job) > before);
            Assert.Equal("running", cluster.Progress(node, job).GetProperty("status").GetString());
        }

        AssertClientGetsLocalBytes();
    }

    [SkippableFact]
    public void The_client_is_killed_and_the_same_command_attaches_again()
    {
        BeginJob();
        client.Dispose();
        client = Costint.Start([.. study.Run, "--server", cluster.Urls, "--out", results.Path]);
        cluster.Until("it has attached", () => client.Said.Contains($"Job {job}", StringComparison.Ordinal));
        AssertClientGetsLocalBytes();
        Assert.Equal(1, cluster.Get(0, "jobs")?.GetArrayLength());
    }

    [SkippableFact]
    public void A_node_that_joins_takes_work_from_a_running_job()
    {
        string database = study.Postgres.NewDatabase();
        cluster = new TestCluster(database, 2);
        cluster.Start(0);
        cluster.Until("it is up", () => cluster.MembersUp(0) == 1);
        gate = new MatrixGate(database);
        gate.Allow(FirstMatrices);
        job = Costint.Run([.. study.Run, "--server", cluster.Url(0), "--detach"]).Succeeded().Output.Trim();
        cluster.Until("the job is under way", () => cluster.Fraction(0, job) > 0);

        // The first node may stand in for a newcomer for some seconds, in which it could end so small a job alone.
        gate.OpenFor("newcomer");
        cluster.Database += ";Application Name=newcomer";
        cluster.Start(1);

        cluster.Until(
            "both have worked", () => cluster.Members(0).Count(member => member.GetProperty("units_done").GetInt64() > 0) == 2);
        gate.Open();
        AssertFetchGetsLocalBytes();
    }

    public void Dispose()
    {
        log?.Dispose();
        client?.Dispose();
        cluster?.Dispose();
        results.Dispose();
    }

    private static int Other(int node) => (node + 1) % 3;

    /// <summary>Leaves the job under way, and unable to end until the gate opens.</summary>
    private double BeginJob()
    {
        string database = study.Postgres.NewDatabase();
        cluster = new TestCluster(database, 3);
        string[] run = study.Run;
        cluster.StartAll();
        gate = new MatrixGate(database);
        gate.Allow(FirstMatrices);
        client = Costint.Start([.. run, "--server", cluster.Urls, "--out", results.Path]);
        cluster.Until("the job is submitted", () => (job = Regex.Match(client.Said, "Job ([0-9a-f]+)").Groups[1].Value) != "");
        log = new ProgressLog(cluster, 3, job);
        cluster.Until("the job is under way", () => cluster.Fraction(0, job) > 0);
        return cluster.Fraction(0, job);
    }

    private void AssertClientGetsLocalBytes()
    {
        gate.Open();
        cluster.Until("the client ends", () => client.HasExited);
        Assert.True(client.Wait().ExitCode == 0, client.Said + cluster.Logs);
        study.AssertSameAsLocal(results.Path);
        log.AssertWentThrough("running", "finished");
    }

    private void AssertFetchGetsLocalBytes()
    {
        cluster.Until("the job ends", () => cluster.Get(0, $"jobs/{job}")?.GetProperty("status").GetString() == "finished");
        Costint.Run("fetch", job, "--server", cluster.Urls, "--out", results.Path).Succeeded();
        study.AssertSameAsLocal(results.Path);
    }
}
