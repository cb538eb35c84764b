using ActorCluster.Statistics;
using MathNet.Numerics.Statistics;
using static ActorCluster.Analysis.Tests.MadeUpStudy;

namespace ActorCluster.Analysis.Tests;

public sealed class ComparisonTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_q_and_the_interval_are_those_of_the_more_cautious_test(bool fromSums)
    {
        // A quarter of the rows vary six times as much.
        double[] values = [.. Values(3, 0).Select((value, row) => row % 4 == 0 ? (6 * value) + 1 : value)];
        var study = new MadeUpStudy
        {
            Options = new() { Model = "arm + site" },
            More = new() { ["arm"] = row => row % 4 == 0 ? "few" : "many" },
            Measured = [new(Topology) { Values = values }],
        };

        var test = study.Compare(fromSums).Tests.First(test => test.Outcome == Topology);

        Assert.True(test.PRobust > 1.5 * test.P);
        Assert.Equal(test.PRobust, test.Q);
        Assert.Equal(test.PRobust, test.Interval.P, 1e-9);
    }

    [Fact]
    public void Strength_lends_the_integrals_nothing()
    {
        var study = new MadeUpStudy { Measured = [Integral(1, 0.3)] };
        var stronger = study with
        {
            Change = (row, network) => network with
            {
                Profile = network.Profile.Value with { WeightedCost = network.Profile.Value.WeightedCost + (0.1 * (row % 2)) },
            },
        };

        var (tests, others) = (study.Compare().Tests, stronger.Compare().Tests);

        Assert.Equal(Verdict.Differs, others[0].Verdict);
        Assert.Equal(tests.First(test => test.Outcome.IsIntegral).Q, others.First(test => test.Outcome.IsIntegral).Q);
    }

    [Fact]
    public void Each_level_of_by_has_the_fit_of_its_own_rows_and_all_are_one_family()
    {
        var study = new MadeUpStudy { Options = new() { Model = "group + age", By = "site" }, Measured = [Integral(1, 0.6)] };
        TestRow Alone(string site) => (study with { Options = new() { Model = "group + age", Where = [$"site={site}"] } })
            .Compare().Tests.First(test => test.Outcome == Topology);
        TestRow[] alone = [Alone("north"), Alone("south"), Alone("west")];

        var found = study.Compare();

        var tests = found.Tests.Where(test => test.Outcome.IsIntegral && test.Term == "group").ToList();
        Assert.Equal(["north", "south", "west"], tests.Select(test => test.Outcome.By));
        Assert.Equal(alone.Select(test => test.F), tests.Select(test => test.F));
        Assert.Equal(FalseDiscovery.QValues([.. alone.Select(test => test.CautiousP)]), tests.Select(test => test.Q));
        Assert.Equal(Enumerable.Range(0, Count).Select(SiteOf), found.Details.Rows.Select(row => row.By));
    }

    [Theory]
    [InlineData("group + site", "site", false, "take it out of the model")]
    [InlineData("group + age", "site", true, "export each level")]
    [InlineData("group + site", "age", false, "Where age is")]
    public void A_split_that_cannot_be_made_is_refused(string model, string by, bool fromSums, string says)
    {
        var study = new MadeUpStudy { Options = new() { Model = model, By = by } };

        Assert.Contains(says, Assert.Throws<ModelException>(() => study.Compare(fromSums)).Message);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_variances_are_those_of_the_groups_and_of_the_rest(bool fromSums)
    {
        double[] values = [.. Values(1, 0).Select((value, row) => value + (3 * (row * 3 / Count)))];
        var study = new MadeUpStudy { Measured = [new(Topology) { Values = values }] };

        var parts = study.Compare(fromSums).Variances.Where(part => part.Outcome == Topology).ToList();

        Assert.Equal(["site", "residual"], parts.Select(part => part.Group));
        Assert.Equal(1, parts[1].Variance, 0.3);
        Assert.Equal(0.9, parts[0].Share, 0.04);
        Assert.Equal(1, parts.Sum(part => part.Share), 1e-12);
    }

    [Fact]
    public void Motion_is_correlated_with_each_integral_and_with_the_edges()
    {
        double[] motion = Values(7, 0);
        double[] values = [.. motion.Zip(Values(8, 0), (one, other) => other - one)];
        var study = new MadeUpStudy
        {
            More = new() { ["FD_mean"] = row => motion[row] },
            Measured = [new(Topology) { Values = values }],
        };

        // The regions lie on a line, and motion shows more in the shorter edges.
        var line = Enumerable.Range(0, Regions).Select(x => new Region($"{x}", new(1 << x, 0, 0)));
        var placed = study.Study with { Regions = [.. line] };
        double[] Edge(int a, int b) =>
            [.. Values(9, 0).Zip(motion, (rest, own) => 0.02 * (rest + (own * 4 / ((1 << b) - (1 << a)))))];
        var z = EdgeFindings.PairsOf(Regions).Select(pair => Edge(pair.A, pair.B)).ToList();
        var edges = EdgeMotion.Of(placed, study.Rows(), Matrices((row, pair) => Math.Tanh(z[pair][row])), default);

        Assert.Equal(Correlation.Pearson(motion, values), Assert.Single(study.Compare().Motion.Integrals).R, 1e-9);
        Assert.Equal(z.Select(edge => Correlation.Pearson(motion, edge)).Median(), edges.MedianAbsoluteR, 1e-9);
        Assert.Equal((1, -1), (edges.ShareSignificant, Math.Round(edges.DistanceR.Value, 9)));
    }
}
