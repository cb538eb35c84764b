namespace ActorCluster.Jobs.Tests;

public class DispatchTests
{
    private static readonly AnalysisOptions Slow =
        new() { Metrics = ["small-worldness"], Methods = [Estimator.Exact], Nulls = 10_000 };

    private static readonly AnalysisOptions Quick = new() { Metrics = ["global-efficiency"] };

    [Fact]
    public void Each_lane_gets_a_bounded_window_and_networks_of_its_own()
    {
        var sent = Start(new TestStudy(10, 60), [new Lane("big", 4), new Lane("small", 1)], out _);
        Assert.Equal([("big", 5), ("small", 2)], sent.CountBy(send => send.Lane).Select(lane => (lane.Key, lane.Value)).Order());
        Assert.All(sent.GroupBy(send => send.Unit.Id.Network), network => Assert.Single(network.DistinctBy(send => send.Lane)));
        Assert.DoesNotContain(sent, send => send.Suspect);
    }

    [Fact]
    public void A_lane_that_joins_helps_with_a_single_large_network()
    {
        Start(new TestStudy(1, 60), [new Lane("first", 1)], out var machine);
        var sent = machine.Handle(new LanesChanged([new Lane("first", 1), new Lane("second", 1)])).OfType<Send>();
        Assert.Equal([("second", 2), ("second", 3)], sent.Select(send => (send.Lane, send.Unit.Id.Piece)));
    }

    [Fact]
    public void The_units_of_a_lost_lane_move_as_suspects()
    {
        var lost = Start(new TestStudy(1, 60), [new Lane("first", 1)], out var machine);
        var moved = machine.Handle(new LanesChanged([new Lane("second", 1)])).OfType<Send>().ToList();
        Assert.Equal(lost.Select(send => send.Unit.Id), moved.Select(send => send.Unit.Id));
        Assert.All(moved, send => Assert.True(send.Suspect));
    }

    [Fact]
    public void A_cancellation_is_acknowledged_and_recalls_its_units_only_once_it_is_durable()
    {
        var sent = Start(new TestStudy(1, 60), [new Lane("first", 1)], out var machine);
        Assert.IsType<Persist>(Assert.Single(machine.Handle(new Cancel("caller"))));
        Assert.Equal(JobStatus.Running, machine.State.Status);

        var durable = machine.Handle(new StepDone());
        Assert.Equal(sent.Select(send => send.Unit.Id), durable.OfType<Recall>().Select(recall => recall.Unit));
        Assert.Equal([new Relist(JobStatus.Cancelled)], durable.Where(instruction => instruction is not Recall));
        Assert.Equal(JobStatus.Cancelled, Assert.IsType<Answer>(Assert.Single(machine.Handle(new StepDone()))).Progress.Status);
    }

    [Fact]
    public void A_unit_that_throws_is_tried_in_every_lane_before_its_network_fails()
    {
        var study = new TestStudy(4, 12);
        ImmutableArray<Lane> lanes = [.. "abcd".Select(name => new Lane($"{name}", 1))];
        var sent = new Queue<Send>(Start(study, lanes, out var machine, Quick));
        var first = sent.Peek().Unit.Id;
        List<string> tried = [];
        while (sent.TryDequeue(out var send))
        {
            tried.AddRange(send.Unit.Id == first ? [send.Lane] : []);
            UnitReply reply = send.Unit.Id == first ? new UnitThrew(first, "short of memory") : study.Evaluate(send.Unit);
            Settle(machine, reply).OfType<Send>().ToList().ForEach(sent.Enqueue);
        }

        Assert.Equal(["a", "b", "c", "d"], tried.Order());
        Assert.Equal([new NetworkFailure(first.Network, "short of memory")], machine.Progress.Failures.ToArray());
    }

    [Theory]
    [InlineData("throws")]
    [InlineData("is delayed")]
    [InlineData("is blocked")]
    public void One_bad_lane_neither_fails_nor_stalls_what_another_can_compute(string how)
    {
        var study = new TestStudy(30, 12);
        var sent = Start(study, [new Lane("bad", 2), new Lane("good", 1)], out var machine, Quick);

        // The bad lane always answers first, as one that fails at once would.
        while (sent.OrderBy(send => send.Lane).FirstOrDefault() is { } send)
        {
            sent.Remove(send);
            UnitReply reply = send.Lane == "good" ? study.Evaluate(send.Unit)
                : how == "throws" ? new UnitThrew(send.Unit.Id, "short of memory")
                : how == "is delayed" ? new UnitDelayed(send.Unit.Id)
                : new UnitBlocked(send.Unit.Id, "permission denied");
            sent.AddRange(Settle(machine, reply).OfType<Send>());
        }

        Assert.Equal((JobStatus.Finished, 0), (machine.Progress.Status, machine.Progress.NetworksFailed));
    }

    [Fact]
    public void A_permanent_fault_in_every_lane_is_reported_until_it_is_mended()
    {
        var study = new TestStudy(1, 12);
        var unit = Start(study, [new Lane("only", 1)], out var machine, Quick)[0].Unit;
        machine.Handle(new UnitBlocked(unit.Id, "permission denied"));
        Assert.Equal([new Decline("caller", "permission denied", IsPermanent: true)], machine.Handle(new Inquire("caller")));

        Settle(machine, study.Evaluate(unit));
        Assert.Equal(0, Assert.IsType<Answer>(Assert.Single(machine.Handle(new Inquire("caller")))).Progress.NetworksFailed);
    }

    [Fact]
    public void A_viewer_is_told_of_news_unasked_and_forgotten_when_it_stops_asking()
    {
        var study = new TestStudy(3, 12);
        var sent = Start(study, [new Lane("only", 1)], out var machine, Quick);
        int Told(int seconds) => Settle(machine, new Tick(TimeSpan.FromSeconds(seconds)))
            .Concat(Settle(machine, new Tick(TimeSpan.FromSeconds(seconds)))).OfType<Answer>().Count();
        Told(0);
        Assert.Single(machine.Handle(new Watch("viewer")).OfType<Answer>());
        Assert.Equal(0, Told(1));

        machine.Handle(study.Evaluate(sent[0].Unit));
        Assert.InRange(Told(2), 1, 2);
        machine.Handle(study.Evaluate(sent[1].Unit));
        Assert.Equal(0, Told(60));
    }

    [Fact]
    public void A_long_unit_shows_its_progress_beside_what_is_durable_and_keeps_its_bits()
    {
        var study = new TestStudy(1, 12, "0.3:0.32");
        var unit = Start(study, [new Lane("only", 1)], out var machine, Slow with { Nulls = 40 }).Single().Unit;
        List<double> shares = [];
        var sums = new LoadedInput(unit.Source, study.Blobs.GetValueOrDefault).Evaluate(unit, shares.Add, default);

        // Two levels, of 40 rewirings each.
        Assert.Equal(Enumerable.Range(1, 80).Select(done => done / 80.0), shares, (right, got) => Math.Abs(right - got) < 1e-15);
        Assert.Equal(TestStudy.Bits(study.Evaluate(unit).Sums), TestStudy.Bits(sums));

        Assert.Empty(machine.Handle(new UnitAdvanced(unit.Id, 0.5)).OfType<StorageStep>());
        machine.Handle(new UnitAdvanced(unit.Id, 0.25));
        machine.Handle(new Tick(TimeSpan.FromSeconds(3)));
        Assert.Equal((0, 0.5, 3), (machine.Progress.Fraction, machine.Progress.Underway, machine.Progress.SecondsLeft));

        Settle(machine, study.Evaluate(unit));
        machine.Handle(new UnitAdvanced(unit.Id, 0.75));
        Assert.Equal((1, 0), (machine.Progress.Fraction, machine.Progress.Underway));
    }

    /// <summary>Handles a command, with storage that answers at once.</summary>
    private static List<Instruction> Settle(JobMachine machine, JobCommand command)
    {
        List<Instruction> output = [.. machine.Handle(command)];
        return output.OfType<StorageStep>().Any() ? [.. output, .. Settle(machine, new StepDone())] : output;
    }

    private static List<Send> Start(
        TestStudy study, ImmutableArray<Lane> lanes, out JobMachine machine, AnalysisOptions analysis = null)
    {
        var spec = study.Plan(analysis ?? Slow).Spec;
        machine = new JobMachine("job", spec, JobHistory.None);
        machine.Handle(new LanesChanged(lanes));
        machine.Handle(new Submit(null));
        var all = new Backlog([.. Enumerable.Range(0, spec.Measures.Length)], [.. Enumerable.Range(0, spec.Networks.Length)]);
        Assert.Empty(machine.Handle(new Surveyed([all])).OfType<Send>());
        return [.. machine.Handle(new StepDone()).OfType<Send>()];
    }
}
