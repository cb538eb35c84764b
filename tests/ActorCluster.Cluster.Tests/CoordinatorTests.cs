using ActorCluster.Jobs;
using Akka.Actor;
using Akka.Configuration;
using Akka.Persistence;
using Akka.Persistence.TestKit;
using Akka.TestKit;
using Akka.TestKit.Xunit2;

namespace ActorCluster.Cluster.Tests;

/// <summary>A coordinator on a journal that can be made to fail, with a probe in place of its workers.</summary>
public sealed class CoordinatorTests : TestKit
{
    private const string Faulty = """
        akka.loglevel = off
        akka.test.single-expect-default = 60s
        akka.persistence.journal.plugin = akka.persistence.journal.test
        akka.persistence.journal.test {
          class = "Akka.Persistence.TestKit.TestJournal, Akka.Persistence.TestKit"
          plugin-dispatcher = akka.actor.default-dispatcher
        }
        akka.persistence.snapshot-store.plugin = akka.persistence.snapshot-store.inmem
        """;

    private readonly TempFolder folder = new();
    private readonly TestStudy study = new(networks: 1, regions: 12);
    private readonly Stores stores;
    private readonly JobRecord job;
    private readonly TestProbe workers;
    private readonly TestProbe faults;
    private readonly ITestJournal journal;

    public CoordinatorTests()
        : base(ConfigurationFactory.ParseString(ActorConfig.Read("actors.conf") + Faulty))
    {
        stores = new Stores(new SqliteDatabase(folder["store.db"]));
        stores.Database.Prepare();
        job = JobRecord.Of(study.Plan(new AnalysisOptions()).Spec);
        stores.Jobs.Add(job, DateTimeOffset.UnixEpoch);
        (workers, faults) = (CreateTestProbe(), CreateTestProbe());
        journal = TestJournal.FromRef(Persistence.Instance.Apply(Sys).JournalFor(""));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_submission_that_cannot_be_written_is_neither_acknowledged_nor_started(bool rejected)
    {
        await (rejected ? journal.OnWrite.Reject() : journal.OnWrite.Fail());
        var coordinator = Start(JobVerb.Submit);
        ExpectTerminated(coordinator);
        faults.ExpectMsg<Exception>();
        Assert.False(workers.HasMessages);
    }

    [Fact]
    public async Task Sums_that_were_not_written_are_asked_for_again_and_written_ones_are_not()
    {
        var coordinator = Start(JobVerb.Submit);
        Assert.Equal(JobStatus.Running, ExpectMsg<JobReply>().Progress.Status);
        var (first, second) = (workers.ExpectMsg<Evaluate>(), workers.ExpectMsg<Evaluate>());
        coordinator.Tell(study.Evaluate(first.Unit));
        coordinator.Tell(study.Evaluate(first.Unit));
        await AwaitConditionAsync(
            () => Task.FromResult(stores.Results.Lacking(job.Spec)[0].Measures.Length == 2), TimeSpan.FromSeconds(60));

        await journal.OnWrite.FailOnType<SumsArrived>();
        coordinator.Tell(study.Evaluate(second.Unit));
        ExpectTerminated(coordinator);

        await journal.OnWrite.Pass();
        var recovered = CreateTestProbe();
        coordinator = Start(JobVerb.Wake, recovered);
        var again = recovered.ExpectMsg<Evaluate>();
        Assert.Equal((second.Id, true), (again.Id, again.Suspect));
        coordinator.Tell(study.Evaluate(again.Unit));
        await AwaitConditionAsync(() => Task.FromResult(stores.Jobs.Unfinished().Count == 0), TimeSpan.FromSeconds(60));
        Assert.Equal(TestStudy.Bits(study.InOrder(job.Spec, 0)), TestStudy.Bits(stores.Results.Read(job.Spec).Single()));
    }

    [Fact]
    public async Task A_journal_that_cannot_be_read_stops_the_coordinator_before_any_work()
    {
        await journal.OnRecovery.Fail();
        var coordinator = Start(JobVerb.Submit);
        ExpectMsg<JobReply>();
        Sys.Stop(coordinator);
        ExpectTerminated(coordinator);

        ExpectTerminated(Start(JobVerb.Wake));
        faults.ExpectMsg<Exception>();
    }

    [Fact]
    public void A_cancelled_job_withdraws_its_units_stays_cancelled_and_resumes_when_submitted()
    {
        var coordinator = Start(JobVerb.Submit);
        ExpectMsg<JobReply>();
        coordinator.Tell(new JobRequest(job.Id, JobVerb.Cancel));
        Assert.Equal(JobStatus.Cancelled, ExpectMsg<JobReply>().Progress.Status);
        workers.FishForMessage(message => message is Withdraw);
        Assert.Empty(stores.Jobs.Unfinished());
        Sys.Stop(coordinator);
        ExpectTerminated(coordinator);

        var later = CreateTestProbe();
        coordinator = Start(JobVerb.Progress, later);
        Assert.Equal(JobStatus.Cancelled, ExpectMsg<JobReply>().Progress.Status);
        Assert.False(later.HasMessages);
        coordinator.Tell(new JobRequest(job.Id, JobVerb.Submit));
        Assert.Equal(JobStatus.Running, ExpectMsg<JobReply>().Progress.Status);
        later.ExpectMsg<Evaluate>();
    }

    [Fact]
    public void A_job_whose_client_died_before_submitting_starts_when_woken()
    {
        Start(JobVerb.Wake);
        Assert.Equal(job.Id, workers.ExpectMsg<Evaluate>().Job);
    }

    protected override void AfterAll()
    {
        base.AfterAll();
        stores.Database.Dispose();
        folder.Dispose();
    }

    private IActorRef Start(JobVerb verb, TestProbe probe = null)
    {
        var context = new CoordinatorContext(
            stores, probe ?? workers, () => [new Lane("lane", 2)], (_, cause) => faults.Tell(cause));
        var coordinator = Watch(Sys.ActorOf(Producer.Of(() => new JobCoordinator(job.Id, context))));
        coordinator.Tell(new JobRequest(job.Id, verb), TestActor);
        return coordinator;
    }
}
