namespace ActorCluster.Jobs.Tests;

public class DispatchTests
{
    private static readonly AnalysisOptions Slow =
        new() { Metrics = ["small-worldness"], Methods = [Networks.Estimator.Exact], Nulls = 10_000 };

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
        Assert.IsType<Persist>(Assert.Single(machine.Handle(new Cancel())));
        Assert.Equal((false, JobStatus.Running), (machine.IsSettled, machine.State.Status));
        Assert.Equal(
            sent.Select(send => send.Unit.Id), machine.Handle(new Persisted()).Cast<Recall>().Select(recall => recall.Unit));
        Assert.Equal((true, JobStatus.Cancelled), (machine.IsSettled, machine.State.Status));
    }

    private static List<Send> Start(TestStudy study, ImmutableArray<Lane> lanes, out JobMachine machine)
    {
        var spec = study.Plan(Slow).Spec;
        machine = new JobMachine(spec, JobState.Empty);
        machine.Handle(new LanesChanged(lanes));
        Assert.Empty(
            machine.Handle(new Submit([new Backlog([0], [.. Enumerable.Range(0, spec.Networks.Length)])])).OfType<Send>());
        return [.. machine.Handle(new Persisted()).OfType<Send>()];
    }
}
