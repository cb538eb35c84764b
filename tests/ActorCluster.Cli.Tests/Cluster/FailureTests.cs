using System.Text.RegularExpressions;

namespace ActorCluster.Cli.Tests;

/// <summary>
/// Real nodes on a real PostgreSQL give a local run's bytes, whatever happens to them in mid-job. Starting nodes is most of the
/// cost, so one job meets one failure after another, and must advance after each.
/// </summary>
public sealed class FailureTests(ClusterStudy study) : IClassFixture<ClusterStudy>, IDisposable
{
    private readonly TempFolder results = new();
    private TestCluster cluster;
    private ChildProcess client;
    private MatrixGate gate;
    private ProgressLog log;
    private string job;
    private int allowed;

    [SkippableFact]
    public void A_job_outlives_the_loss_of_any_node_of_its_client_of_its_database_and_of_all_nodes()
    {
        BeginJob(cores: 3);

        KillANodeAndStartItAtOnce(Other(cluster.CoordinatorOf(job)));
        KillTheCoordinatorsNode();
        FreezeTheCoordinatorsNodeUntilItIsDowned();
        KillTheClientAndAttachAgain();
        CrashTheDatabase();
        RestartTheCoordinatorsNodeInGoodOrder();
        log.AssertWentThrough("running");
        KillEverything();

        gate.Open();
        Costint.Run("fetch", job, "--server", cluster.Urls, "--out", results.Path).Succeeded();
        study.AssertSameAsLocal(results.Path);
    }

    [SkippableFact]
    public void One_core_node_outlives_the_loss_of_all_four_workers_at_once_and_then_again()
    {
        BeginJob(cores: 1);

        for (int round = 0; round < 2; round++)
        {
            var workers = Enumerable.Range(0, 4).Select(_ => cluster.StartWorker()).ToList();
            cluster.Until("four workers are up", () => cluster.MembersUp(0) == 5);
            while (!cluster.Members(0).Any(member => $"{member.GetProperty("role")}" == "worker" && HasWorked(member)))
            {
                Advance(0);
            }

            ChildProcess.Run("sh", "-c", $"kill -9 {string.Join(' ', workers.Select(worker => worker.Id))}").Succeeded();
            cluster.Until("they are removed", () => cluster.MembersUp(0) == 1);
        }

        gate.Open();
        Assert.True(client.Wait().ExitCode == 0, client.Said + cluster.Logs);
        study.AssertSameAsLocal(results.Path);
        log.AssertWentThrough("running", "finished");
    }

    public void Dispose()
    {
        log?.Dispose();
        client?.Dispose();
        cluster?.Dispose();
        results.Dispose();
    }

    private static int Other(int node) => (node + 1) % 3;

    private static bool HasWorked(System.Text.Json.JsonElement member) => member.GetProperty("units_done").GetInt64() > 0;

    /// <summary>Leaves the job under way, and unable to end until the gate opens.</summary>
    private void BeginJob(int cores)
    {
        string database = study.Postgres.NewDatabase();
        string[] run = study.Run;
        cluster = new TestCluster(database, cores);
        cluster.StartAll();
        gate = new MatrixGate(database);
        client = Costint.Start([.. run, "--server", cluster.Urls, "--out", results.Path]);
        cluster.Until("the job is submitted", () => (job = Regex.Match(client.Said, "Job ([0-9a-f]+)").Groups[1].Value) != "");
        log = new ProgressLog(cluster, cores, job);
        Advance(0);
    }

    private void Advance(int node)
    {
        double before = cluster.Fraction(node, job);
        allowed += 2;
        gate.Allow(allowed);
        cluster.Until($"the job advances to {allowed} matrices", () => cluster.Fraction(node, job) > before);
    }

    private void Rejoin(int node)
    {
        cluster.Start(node);
        cluster.Until($"node {node} is back", () => Enumerable.Range(0, 3).All(each => cluster.MembersUp(each) == 3));
    }

    private void KillANodeAndStartItAtOnce(int node)
    {
        cluster[node].Kill();
        Rejoin(node);
        Advance(node);
    }

    private void KillTheCoordinatorsNode()
    {
        int node = cluster.CoordinatorOf(job);
        cluster[node].Kill();
        Advance(Other(node));
        Assert.Contains($"Coordinating job {job}", cluster[cluster.CoordinatorOf(job)].Said);
        Rejoin(node);
    }

    private void FreezeTheCoordinatorsNodeUntilItIsDowned()
    {
        int node = cluster.CoordinatorOf(job);
        cluster[node].Signal("STOP");
        cluster.Until("it is removed", () => cluster.MembersUp(Other(node)) == 2);
        Advance(Other(node));
        cluster[node].Signal("CONT");
        Assert.Equal(1, cluster[node].Wait(120).ExitCode);
        Rejoin(node);
    }

    private void KillTheClientAndAttachAgain()
    {
        Assert.False(client.HasExited, client.Said);
        client.Dispose();
        client = Costint.Start([.. study.Run, "--server", cluster.Urls, "--out", results.Path]);
        cluster.Until("it has attached", () => client.Said.Contains($"Job {job}", StringComparison.Ordinal));
        cluster.Until("there is still one job", () => cluster.Get(0, "jobs")?.GetArrayLength() == 1);
    }

    private void CrashTheDatabase()
    {
        study.Postgres.Crash();
        try
        {
            cluster.Until("every node says so", () => Enumerable.Range(0, 3).All(
                node => $"{cluster.Get(node, "cluster")?.GetProperty("why_not_ready")}".Contains("database")));
        }
        finally
        {
            study.Postgres.Start();
        }

        Advance(0);
    }

    private void RestartTheCoordinatorsNodeInGoodOrder()
    {
        int node = cluster.CoordinatorOf(job);
        cluster.Stop(node);
        Advance(Other(node));
        Assert.False(client.HasExited, client.Said);
    }

    private void KillEverything()
    {
        double before = cluster.Fraction(cluster.CoordinatorOf(job), job);
        Array.ForEach([client, cluster[0], cluster[1], cluster[2]], process => process.Kill());
        gate.Allow(allowed + 2);
        cluster.StartAll();

        // Asking after a job would wake it, so this watches the nodes alone.
        cluster.Until("work goes on", () => cluster.Members(0).Any(HasWorked));
        Assert.InRange(cluster.Fraction(0, job), before - 1e-9, 0.99);
    }
}
