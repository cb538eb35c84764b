using ActorCluster.Networks;

namespace ActorCluster.Jobs.Tests;

public class SimulationTests
{
    private static readonly TestStudy Study = new(networks: 3, regions: 9, costs: "0.2:0.9");

    [Fact]
    public void Every_hostile_history_ends_with_the_bits_of_an_unbroken_run()
    {
        var spec = InSmallPieces(new AnalysisOptions
        {
            Metrics = ["global-efficiency", "path-length", "betweenness", "normalized-clustering", "small-worldness"],
            Methods = [Estimator.Exact, Estimator.Mc],
            Samples = 1100,
            TargetSe = 0.006,
            Nulls = 2,
            Nodal = true,
        });
        var expected = Expected(spec);
        var evaluate = Remembering();
        Assert.Contains(expected.Values, bits => bits.Contains("\"samples\":600,\"undefined\"", StringComparison.Ordinal));
        Assert.Contains(expected.Values, bits => bits.Contains("\"samples\":1100,\"undefined\"", StringComparison.Ordinal));

        int crashes = 0;
        for (int seed = 0; seed < 1000; seed++)
        {
            var world = new SimulatedWorld(spec, evaluate, seed);
            world.Run(faults: 0.02 + (seed % 5 * 0.03));
            crashes += world.Crashes;
            Assert.True(
                world.Machine.State is { Failures.IsEmpty: true, Folds.IsEmpty: true }, $"Seed {seed} left something behind.");
            Assert.True(
                expected.All(entry => TestStudy.Bits(world.Results[entry.Key]) == entry.Value), $"Seed {seed} gave other bits.");
        }

        Assert.True(crashes > 1000);
    }

    [Fact]
    public void A_unit_that_keeps_throwing_fails_its_network_alone_until_the_job_is_submitted_again()
    {
        var spec = Study.Plan(new AnalysisOptions()).Spec;
        bool broken = true;
        var world = new SimulatedWorld(
            spec, unit => broken && unit.Id.Network == 1 ? new UnitThrew(unit.Id, "no good") : Study.Evaluate(unit), 1);

        world.Run(faults: 0);
        var progress = world.Machine.Progress;
        Assert.Equal([new NetworkFailure(1, "no good")], progress.Failures.ToArray());
        Assert.Equal((JobStatus.Finished, 3, 1.0), (progress.Status, progress.NetworksDone, progress.Fraction));
        Assert.Equal(2 * spec.Measures.Length, world.Results.Count);

        broken = false;
        world.Submit();
        world.Resume();
        Assert.Equal((0, 2), (world.Machine.State.Failures.Count, world.Machine.State.Reused));
        Assert.Equal(3 * spec.Measures.Length, world.Results.Count);
    }

    [Fact]
    public void Storage_faults_never_count_against_a_unit()
    {
        int delays = 0;
        var world = new SimulatedWorld(
            Study.Plan(new AnalysisOptions()).Spec, unit => ++delays < 200 ? new UnitDelayed(unit.Id) : Study.Evaluate(unit), 1);
        world.Run(faults: 0);
        Assert.Empty(world.Machine.State.Failures);
        Assert.True(world.Machine.Retries >= 199);
    }

    [Fact]
    public void A_target_error_wastes_few_draws()
    {
        var spec = InSmallPieces(
            new AnalysisOptions { Metrics = ["betweenness"], Methods = [Estimator.Mc], Samples = 1_000_000, TargetSe = 1 });
        var world = new SimulatedWorld(spec, Study.Evaluate, 1);
        world.Run(faults: 0);
        Assert.Equal(3 * 600 / 100, world.Sent);
    }

    private static JobSpec InSmallPieces(AnalysisOptions analysis)
    {
        var spec = Study.Plan(analysis).Spec;
        return new JobSpec(spec.Weighting, spec.RegionOrders, spec.Networks, [.. spec.Measures.Select(measure =>
        measure switch
        {
            EveryLevelIntegral levels => levels.InPiecesOf(7),
            SampledIntegral draws => draws.InPiecesOf(draws.ReadsSweep ? 400 : 100),
            _ => measure,
        })]);
    }

    private static Dictionary<ResultKey, string> Expected(JobSpec spec) => Enumerable.Range(0, spec.Networks.Length)
        .SelectMany(network => Study.InOrder(spec, network)
            .Select((result, measure) => (spec.KeyOf(network, measure), TestStudy.Bits(result))))
        .ToDictionary();

    // A unit's value is a pure function of the unit, so each is computed once for all the seeds.
    private static Func<Unit, UnitReply> Remembering()
    {
        var known = new Dictionary<(UnitId, string), UnitDone>();
        return unit => (unit.Id, string.Join(',', unit.Indices)) is var key && known.TryGetValue(key, out var done)
            ? done
            : known[key] = Study.Evaluate(unit);
    }
}
