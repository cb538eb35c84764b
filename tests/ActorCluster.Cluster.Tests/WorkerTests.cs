using ActorCluster.Jobs;
using Akka.Actor;
using Akka.Cluster.Sharding;
using Akka.TestKit.Xunit2;

namespace ActorCluster.Cluster.Tests;

public sealed class WorkerTests : TestKit
{
    private readonly TempFolder folder = new();
    private readonly TestStudy study = new(networks: 1, regions: 12);
    private readonly ComputePool pool = new(1);
    private readonly Stores stores;
    private readonly JobRecord job;
    private readonly Evaluate order;

    public WorkerTests()
        : base("akka.loglevel = off, akka.test.single-expect-default = 60s")
    {
        stores = new Stores(new SqliteDatabase(folder["store.db"]), _ => { });
        stores.Database.PrepareAsync().Wait();
        var spec = study.Plan(new AnalysisOptions()).Spec;
        job = JobRecord.Of(spec);
        var source = new NetworkSource(spec.Networks[0].MatrixHash, spec.RegionOrders[0], spec.Weighting);
        order = new Evaluate(job.Id, "lane", new Unit(default, source, [spec.Measures[0]], [0]), 1, Suspect: false, Last: false);
    }

    [Fact]
    public void A_worker_loads_its_matrix_once_and_lets_go_after_the_last_unit()
    {
        Upload();
        var parent = CreateTestProbe();
        var worker = parent.ChildActorOf(Producer.Of(() => new SubjectWorker(stores, pool, countsCrashes: true)));
        worker.Tell(order, TestActor);
        Assert.Equal(TestStudy.Bits(study.Evaluate(order.Unit)), TestStudy.Bits(ExpectMsg<UnitDone>()));

        Execute("delete from blobs");
        worker.Tell(order with { Last = true }, TestActor);
        ExpectMsg<UnitDone>();
        parent.ExpectMsg<Passivate>();
    }

    [Fact]
    public async Task A_long_unit_reports_to_its_coordinator_while_it_runs()
    {
        // It would take many minutes, and is withdrawn at its first report.
        var large = new TestStudy(1, 1000, "0.3");
        var analysis = new AnalysisOptions { Metrics = ["normalized-clustering"], Methods = [Estimator.Exact] };
        var spec = large.Plan(analysis with { Nulls = 10_000 }).Spec;
        var source = new NetworkSource(spec.Networks[0].MatrixHash, spec.RegionOrders[0], spec.Weighting);
        var slow = order with { Unit = new Unit(default, source, [spec.Measures[0]], [0]) };
        await stores.Matrices.PutAsync([large.Blobs.Values.Single()]);

        pool.Enqueue(slow, TestActor, new UnitRunner(stores, pool, countsCrashes: false).Run);

        Assert.InRange((await ExpectMsgAsync<UnitAdvanced>()).Share, 1e-4, 0.999);
        pool.Withdraw(new Withdraw(slow.Job, slow.Lane, slow.Id));
    }

    [Fact]
    public void A_missing_matrix_is_the_units_fault_and_a_broken_store_is_not()
    {
        Assert.Contains("not in the store", Assert.IsType<UnitThrew>(Run(order)).Reason);
        Execute("drop table blobs");
        Assert.Contains("damaged", Assert.IsType<UnitBlocked>(Run(order)).Reason);
    }

    [Fact]
    public void A_lack_of_memory_names_the_node_and_the_remedy()
    {
        var error = Assert.Throws<OutOfMemoryException>(() => new byte[int.MaxValue]);
        var threw = Assert.IsType<UnitThrew>(UnitRunner.Explain(order with { Lane = "10.0.0.7:4053" }, error));
        Assert.Matches("10.0.0.7:4053 ran out of memory.*--threads", threw.Reason);
    }

    [Fact]
    public void A_suspect_that_waits_for_the_node_has_no_strike_for_it()
    {
        Upload();
        var suspect = order with { Suspect = true };
        LeaveTries(suspect, 1);
        var waiter = new Thread(() => TestActor.Tell(Run(suspect)));

        // Had the node died in here, the culprit would have been the one that has it.
        int strikes = pool.Admit(alone: true, () =>
        {
            waiter.Start();
            AwaitCondition(() => pool.Waiting == 1, TimeSpan.FromSeconds(60));
            return Strikes(suspect);
        });

        Assert.Equal(1, strikes);
        ExpectMsg<UnitDone>();
        Assert.Equal(0, Strikes(suspect));
    }

    [Fact]
    public void Only_tries_that_never_ended_count_against_a_suspect()
    {
        Upload();
        var suspect = order with { Suspect = true };
        for (int i = 0; i < 5; i++)
        {
            Assert.Null(Run(suspect, new CancellationToken(canceled: true)));
        }

        LeaveTries(suspect, 2);
        Assert.IsType<UnitDone>(Run(suspect));
        LeaveTries(suspect, 3);
        Assert.Contains("even alone", Assert.IsType<UnitThrew>(Run(suspect)).Reason);
        Assert.IsType<UnitDone>(Run(suspect with { Submission = 2 }));
    }

    [Fact]
    public void A_repeated_unit_runs_once_and_a_withdrawn_one_is_interrupted()
    {
        using var started = new SemaphoreSlim(0);
        int runs = 0;
        UnitReply UntilWithdrawn(Evaluate _, CancellationToken cancellation)
        {
            Interlocked.Increment(ref runs);
            started.Release();
            cancellation.WaitHandle.WaitOne();
            return new UnitDelayed(order.Id);
        }

        pool.Enqueue(order, CreateTestProbe(), UntilWithdrawn);
        started.Wait();
        pool.Enqueue(order, TestActor, UntilWithdrawn);
        Assert.Equal(new PoolLoad(1, 0, 0), pool.Load);
        pool.Withdraw(new Withdraw(order.Job, order.Lane, order.Id));
        ExpectMsg<UnitDelayed>();
        Assert.Equal(1, runs);
    }

    [Fact]
    public void A_job_that_comes_late_does_not_wait_for_an_earlier_jobs_queue()
    {
        using var queued = new ManualResetEventSlim();
        foreach (var (job, piece) in new[] { ("early", 0), ("early", 1), ("early", 2), ("early", 3), ("late", 0) })
        {
            pool.Enqueue(order with { Job = job, Id = new UnitId(0, 0, piece) }, TestActor, (each, cancellation) =>
            {
                queued.Wait(cancellation);
                return new UnitThrew(each.Id, each.Job);
            });
        }

        queued.Set();
        Assert.Contains("late", ReceiveN(2).Cast<UnitThrew>().Select(reply => reply.Reason));
    }

    [Fact]
    public void Time_is_shared_equally_between_users_and_then_between_a_users_jobs()
    {
        var queue = new FairQueue<string[]>();
        string[][] jobs = [["busy", "a"], ["busy", "b"], ["busy", "c"], ["modest", "d"]];
        var served = jobs.ToDictionary(each => each[1], _ => 0.0);
        Array.ForEach(jobs, each => queue.Enqueue(each[0], each[1], each));

        while (served.Values.Sum() < 600)
        {
            var next = queue.Take();
            double seconds = next[1] == "a" ? 2 : 0.25;
            queue.Enqueue(next[0], next[1], next);
            queue.Finish(next[0], next[1], TimeSpan.FromSeconds(seconds));
            served[next[1]] += seconds;
        }

        Assert.Equal([100, 100, 100, 300], served.Values, (double expected, double had) => Math.Abs(expected - had) <= 2);
    }

    [Fact]
    public void Bundles_keep_every_unit_in_order_for_its_own_coordinator_and_fit_in_a_message()
    {
        var other = CreateTestProbe();
        var bundler = Sys.ActorOf(Producer.Of(() => new ReplyBundler()));
        ImmutableArray<PartialSum> sums = [new PartialSum { Values = [.. new double[10_000]] }];

        for (int piece = 0; piece < 200; piece++)
        {
            bundler.Tell(new UnitDone(new UnitId(0, 0, piece), [0], sums), piece % 2 == 0 ? TestActor : other);
        }

        List<int> pieces = [];
        while (pieces.Count < 100)
        {
            var units = ExpectMsg<UnitsDone>().Units;
            Assert.InRange(units.Length, 1, 4);
            pieces.AddRange(units.Select(done => done.Unit.Piece));
        }

        Assert.Equal(Enumerable.Range(0, 100).Select(half => 2 * half), pieces);
    }

    protected override void AfterAll()
    {
        pool.Dispose();
        base.AfterAll();
        stores.Database.Dispose();
        folder.Dispose();
    }

    private void Upload()
    {
        stores.Matrices.PutAsync([study.Blobs.Values.Single()]).Wait();
        stores.Jobs.AddAsync(job, DateTimeOffset.UnixEpoch).Wait();
    }

    private void Execute(string sql) => stores.Database.ExecuteAsync(sql).Wait();

    private int Strikes(Evaluate suspect) => stores.CountTriesAsync(new GetTries(suspect.Job, "1/0/0/0")).Result;

    private void LeaveTries(Evaluate suspect, int count)
    {
        Enumerable.Range(0, count).ToList().ForEach(_ => stores.CountTriesAsync(new BeginTry(suspect.Job, "1/0/0/0")).Wait());
        Assert.Equal(count, Strikes(suspect));
    }

    private UnitReply Run(Evaluate each, CancellationToken cancellation = default) =>
        new UnitRunner(stores, pool, countsCrashes: true).Run(each, cancellation);
}
