using ActorCluster.Networks;

namespace ActorCluster.Jobs.Tests;

public class AdaptiveTests
{
    private static readonly TestStudy Study = new(networks: 2, regions: 16, costs: "0.2:0.9");
    private static readonly AnalysisOptions SmallWorld = new() { Metrics = ["small-worldness"], Methods = [Estimator.Adaptive] };

    [Fact]
    public void Every_hostile_history_ends_with_the_bits_of_an_unbroken_run()
    {
        var whole = Study.Plan(SmallWorld with
        {
            Metrics = ["small-worldness", "modularity", "betweenness"],
            Samples = 900,
            TargetSe = 0.001,
            Nodal = true,
        }).Spec;
        var spec = new JobSpec(whole.Weighting, whole.RegionOrders, whole.Networks, [.. whole.Measures.Select(measure =>
            measure is AdaptiveSampling draws ? (Measure)draws.InPiecesOf(37) : ((SampledCurve)measure).InPiecesOf(20))]);
        var expected = Enumerable.Range(0, 2).Select(network => Study.InOrder(spec, network)).ToList();
        var known = new Dictionary<UnitId, UnitDone>();
        UnitReply Remembered(Unit unit) => known.GetValueOrDefault(unit.Id) ?? (known[unit.Id] = Study.Evaluate(unit));

        // One ends at its ceiling, one at its target, and neither in its first piece.
        Assert.InRange(expected[0][0].Se, 0.001, 1);
        Assert.InRange(expected[0][2].Samples, 80, 800);
        for (int seed = 0; seed < 100; seed++)
        {
            var world = new SimulatedWorld(spec, Remembered, seed);
            world.Run(faults: 0.02 + (seed % 5 * 0.03));
            Assert.Equal(
                TestStudy.Bits(expected),
                TestStudy.Bits(expected.Select((row, network) => row.Select((_, i) => world.Results[spec.KeyOf(network, i)]))));
        }
    }

    [Fact]
    public void Rewirings_of_an_earlier_design_have_another_key_and_are_never_continued()
    {
        var spec = Study.Plan(SmallWorld).Spec;
        var earlier = (AdaptiveSampling)spec.Measures[0] with { Design = 0 };
        var source = new NetworkSource(spec.Networks[0].MatrixHash, spec.RegionOrders[0], spec.Weighting);

        var laterPiece = new Unit(new UnitId(0, 0, 1), source, [earlier], [0]);
        var error = Assert.Throws<InvalidOperationException>(() => Study.Evaluate(laterPiece));

        Assert.Contains("Submit the study again", error.Message);
        Assert.NotEqual($"{spec.Measures[0].ToFields()}", $"{earlier.ToFields()}");
    }

    [Fact]
    public void An_integral_that_its_first_piece_finishes_is_sent_no_other()
    {
        var spec = Study.Plan(SmallWorld with { TargetSe = 0.01, Samples = 5_000_000 }).Spec;
        var pieces = new HashSet<int>();
        UnitReply Noting(Unit unit)
        {
            pieces.Add(unit.Measures[0] is AdaptiveSampling ? unit.Id.Piece : 0);
            return Study.Evaluate(unit);
        }

        new SimulatedWorld(spec, Noting, 1).Run(faults: 0);

        Assert.InRange(spec.Measures[0].Pieces, 100, int.MaxValue);
        Assert.Equal([0], pieces);
    }

    [Fact]
    public void The_last_running_estimate_is_the_result_and_other_options_change_none_of_it()
    {
        var alone = Study.Measure(SmallWorld with { TargetSe = 0.005 });
        var among = Study.Measure(SmallWorld with
        {
            Metrics = ["small-worldness", "normalized-clustering"],
            Methods = [Estimator.Adaptive, Estimator.Mc],
            Nodal = true,
            Nulls = 2,
            TargetSe = 0.005,
        });

        var integral = alone.Integrals.Single();
        Assert.Equal(new RunningEstimate(integral.Samples, integral.Estimate, integral.Se), integral.Convergence[^1]);
        Assert.InRange(integral.Convergence.Length, 3, 40);
        Assert.Equal(TestStudy.Bits(integral), TestStudy.Bits(among.Integrals[0]));
        Assert.Equal(alone.Curves, among.Curves.Where(point => point.Metric == "small-worldness"));
    }

    [Fact]
    public void Curves_have_each_hundredth_inside_a_domain_once_and_a_plain_metrics_are_exact()
    {
        var options = SmallWorld with { Metrics = ["modularity"] };

        var curve = new TestStudy(1, 16, "0.5,0.115:0.14,0.13:0.16,0.333").Measure(options).Curves;

        Assert.Equal([0.12m, 0.13m, 0.14m, 0.15m, 0.16m, 0.5m], curve.Select(point => point.Cost));
        var single = new TestStudy(1, 16, "0.5").Measure(options with { Methods = [Estimator.Exact] });
        Assert.Equal((60, single.Integrals[0].Estimate), (curve[^1].Edges, curve[^1].Value));
        Assert.Empty(single.Curves);
    }

    [Theory]
    [InlineData("global-efficiency", "0:1", Estimator.Exact)]
    [InlineData("betweenness", "0.2:0.3", Estimator.Exact)]
    [InlineData("betweenness", "0:1", Estimator.Adaptive)]
    [InlineData("normalized-path-length", "0.3", Estimator.Adaptive)]
    public void It_is_exact_where_that_is_cheaper(string metric, string costs, Estimator used) =>
        Assert.Equal(used, new TestStudy(1, 16, costs).Measure(SmallWorld with { Metrics = [metric] }).Integrals.Single().Method);

    [Fact]
    public void Samples_are_the_ceiling_only_if_they_were_given()
    {
        Assert.Equal(100_000, SmallWorld.AdaptiveGoal().MostSamples);
        Assert.Equal(1000, (SmallWorld with { Samples = 1000 }).AdaptiveGoal().MostSamples);
        Assert.Equal(500, (SmallWorld with { Samples = 500 }).AdaptiveGoal().MostSamples);
        Assert.Contains("from 12", Assert.Throws<InputException>(() => Study.Plan(SmallWorld with { Samples = 11 })).Message);
    }

    /// <summary>Stored results are found by keys that assume these. To change them, raise the adaptive design.</summary>
    [Fact]
    public void Its_bits_are_the_same_on_every_processor_until_the_design_changes()
    {
        var result = new TestStudy(1, 70, "0.1:0.3").Measure(SmallWorld with { TargetSe = 0.004 });

        Assert.Equal(
            (296, 0.97198266054917226, 0.91492236463400856),
            (result.Integrals[0].Samples, result.Integrals[0].Estimate, result.Curves[0].Value));
    }
}
