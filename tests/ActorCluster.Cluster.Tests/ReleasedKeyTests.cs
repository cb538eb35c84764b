using System.Security.Cryptography;
using System.Text;
using ActorCluster.Jobs;
using ActorCluster.Jobs.Tests;
using ActorCluster.Networks;

namespace ActorCluster.Cluster.Tests;

/// <summary>The expected values were printed by release 1. If one changes, stored results and jobs are no longer found.</summary>
public class ReleasedKeyTests
{
    private static readonly AnalysisOptions Everything = new()
    {
        Metrics =
        [
            "global-efficiency", "local-efficiency", "clustering", "transitivity", "path-length", "largest-component",
            "assortativity", "degree", "betweenness", "modularity", "normalized-clustering", "normalized-path-length",
            "normalized-global-efficiency", "normalized-local-efficiency", "small-worldness",
        ],
        Methods = [Estimator.Exact, Estimator.Mc, Estimator.Stratified],
        Cutoffs = [0, -0.25, 1e-7],
        WeightedEfficiency = true,
    };

    [Theory]
    [InlineData(12, "uniform", false, "fd886b27 c763a48414b95d9b")]
    [InlineData(90, "beta:2,0.5", true, "4b355318 b028479be71f8d38")]
    [InlineData(400, "weight-gaps", true, "b40cb9db f8a3efd36b23a1b0")]
    [InlineData(1300, "uniform", false, "625e06df 473bf3c132a468e5")]
    public void Keys_and_cuts_are_those_of_release_1(int regions, string prior, bool varied, string expected)
    {
        var analysis = Everything with { Prior = Prior.Parse(prior) };
        if (varied)
        {
            analysis = analysis with { Nodal = true, Seed = -7, Nulls = 300, Samples = 12_345, TargetSe = 0.00001 };
        }

        var submission = new Submission(new TestStudy(1, regions, "0.1:0.5,0.3").Study, analysis);
        var job = JobRecord.Of(new JobPlan(submission).Spec);
        string keys = string.Concat(job.Spec.Measures.Select((_, measure) => job.Spec.KeyOf(0, measure).Recipe));
        string digest = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(keys)), 0, 4);

        Assert.Equal(expected, $"{digest} {job.Id}");
        Assert.Equal(job.Spec.Measures.ToArray(), Stored(job).Measures.ToArray());
    }

    [Fact]
    public void Another_version_of_the_method_is_another_job_with_other_keys_and_is_never_computed_by_this_one()
    {
        var study = new TestStudy(1, 9);
        var now = study.Plan(new AnalysisOptions()).Spec;
        var other = JobRecord.Of(new JobSpec(now.Weighting, now.RegionOrders, now.Networks, now.Measures) { MethodVersion = 7 });

        Assert.NotEqual(JobRecord.Of(now).Id, other.Id);
        Assert.NotEqual(now.KeyOf(0, 0), other.Spec.KeyOf(0, 0));
        Assert.Equal(other.Spec.KeyOf(0, 0), Stored(other).KeyOf(0, 0));

        var machine = new JobMachine(other.Id, Stored(other), JobHistory.None);
        machine.Handle(new LanesChanged([new Lane("only", 1)]));
        machine.Handle(new Submit(null));
        machine.Handle(new Surveyed([new Backlog([0], [0])]));
        var unit = machine.Handle(new StepDone()).OfType<Send>().First().Unit;
        Assert.Contains("version 7", Assert.Throws<InvalidOperationException>(() => study.Evaluate(unit)).Message);
    }

    private static JobSpec Stored(JobRecord job) => Proto.JobSpec.Parser.ParseFrom(job.SpecBytes).FromWire();
}
