using ActorCluster.Jobs;
using Akka.Actor;
using Akka.Cluster.Sharding;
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
        : base(ConfigurationFactory.ParseString(Embedded.Read("actors.conf") + Faulty))
    {
        stores = new Stores(new SqliteDatabase(folder["store.db"]), _ => { });
        stores.Database.PrepareAsync().Wait();
        stores.Matrices.PutAsync([study.Blobs.Values.Single()]).Wait();
        job = JobRecord.Of(study.Plan(new AnalysisOptions()).Spec);
        stores.Jobs.AddAsync(job, DateTimeOffset.UnixEpoch).Wait();
        (workers, faults) = (CreateTestProbe(), CreateTestProbe());
        journal = TestJournal.FromRef(Persistence.Instance.Apply(Sys).JournalFor(""));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_submission_that_cannot_be_written_is_neither_acknowledged_nor_started(bool rejected)
    {
        await (rejected ? journal.OnWrite.Reject() : journal.OnWrite.Fail());
        var coordinator = Start(new SubmitJob(job.Id));
        ExpectMsg<JobDeclined>();
        ExpectTerminated(coordinator);
        faults.ExpectMsg<Exception>();
        Assert.False(workers.HasMessages);
    }

    [Fact]
    public async Task Sums_that_were_not_written_are_asked_for_again_and_written_ones_are_not()
    {
        var coordinator = Start(new SubmitJob(job.Id));
        Assert.Equal(JobStatus.Running, ExpectMsg<JobReply>().Progress.Status);
        var (first, second) = (workers.ExpectMsg<Evaluate>(), workers.ExpectMsg<Evaluate>());
        coordinator.Tell(study.Evaluate(first.Unit));
        coordinator.Tell(study.Evaluate(first.Unit));
        await AwaitConditionAsync(
            async () => (await coordinator.Ask<JobReply>(new GetProgress(job.Id))).Progress.Fraction > 0,
            TimeSpan.FromSeconds(60));

        await journal.OnWrite.FailOnType<ResultsStored>();
        coordinator.Tell(study.Evaluate(second.Unit));
        ExpectTerminated(coordinator);

        await journal.OnWrite.Pass();
        var recovered = CreateTestProbe();
        coordinator = Start(new WakeJob(job.Id), recovered);
        var again = recovered.ExpectMsg<Evaluate>();
        Assert.Equal((second.Id, true), (again.Id, again.Suspect));
        coordinator.Tell(study.Evaluate(again.Unit));
        await AwaitConditionAsync(async () => await stores.Jobs.UnfinishedAsync() is [], TimeSpan.FromSeconds(60));
        var stored = await stores.Results.ReadAsync(job.Spec, [0]);
        Assert.Equal(TestStudy.Bits(study.InOrder(job.Spec, 0)), TestStudy.Bits(stored[0]));
    }

    [Fact]
    public async Task A_journal_that_cannot_be_read_stops_the_coordinator_before_any_work()
    {
        await journal.OnRecovery.Fail();
        var coordinator = Start(new SubmitJob(job.Id));
        ExpectMsg<JobReply>();
        Sys.Stop(coordinator);
        ExpectTerminated(coordinator);

        ExpectTerminated(Start(new WakeJob(job.Id)));
        faults.ExpectMsg<Exception>();
    }

    [Fact]
    public async Task A_cancelled_job_withdraws_its_units_stays_cancelled_and_resumes_when_submitted()
    {
        var coordinator = Start(new SubmitJob(job.Id));
        ExpectMsg<JobReply>();
        coordinator.Tell(new CancelJob(job.Id));
        Assert.Equal(JobStatus.Cancelled, ExpectMsg<JobReply>().Progress.Status);
        workers.FishForMessage(message => message is Withdraw);
        Assert.Empty(await stores.Jobs.UnfinishedAsync());
        Sys.Stop(coordinator);
        ExpectTerminated(coordinator);

        var later = CreateTestProbe();
        coordinator = Start(new GetProgress(job.Id), later);
        Assert.Equal(JobStatus.Cancelled, ExpectMsg<JobReply>().Progress.Status);
        Assert.False(later.HasMessages);
        coordinator.Tell(new SubmitJob(job.Id));
        Assert.Equal(JobStatus.Running, ExpectMsg<JobReply>().Progress.Status);
        later.ExpectMsg<Evaluate>();
    }

    [Fact]
    public void A_job_whose_client_died_before_submitting_starts_when_woken()
    {
        Start(new WakeJob(job.Id));
        Assert.Equal(job.Id, workers.ExpectMsg<Evaluate>().Job);
    }

    protected override void AfterAll()
    {
        base.AfterAll();
        stores.Database.Dispose();
        folder.Dispose();
    }

    private IActorRef Start(JobRequest request, TestProbe probe = null)
    {
        var region = CreateTestProbe();
        region.SetAutoPilot(new DelegateAutoPilot((sender, message) =>
        {
            sender.Tell(((Passivate)message).StopMessage);
            return AutoPilot.KeepRunning;
        }));
        var context = new CoordinatorContext(
            stores, probe ?? workers, () => [new Lane("lane", 2)], (_, cause) => faults.Tell(cause));
        var coordinator = Watch(region.ChildActorOf(Producer.Of(() => new JobCoordinator(job.Id, context))));
        coordinator.Tell(request, TestActor);
        return coordinator;
    }
}
