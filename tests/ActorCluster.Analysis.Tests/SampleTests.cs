using static ActorCluster.Analysis.Tests.MadeUpStudy;

namespace ActorCluster.Analysis.Tests;

/// <summary>Rows and sums are two kinds of one sample, so they find, and doubt, the same.</summary>
public sealed class SampleTests
{
    [Fact]
    public void Sums_give_the_tests_of_the_rows_in_every_place()
    {
        var study = new MadeUpStudy
        {
            Options = new() { Model = "group + age + (1|site)", Site = "site" },
            Measured =
            [
                Integral(1, 1), Integral(2, 1, new Place("r1")), Integral(3, 0, new Place("r2")),
                Integral(4, 1, new Place(Systems: new SystemPair("visual", null))),
            ],
        };
        static List<TestRow> All(Findings found) =>
            [.. found.Tests, .. found.AdjustedTests, .. found.NodalTests, .. found.SystemTests];

        var (rows, sums) = (study.Compare(), study.Compare(fromSums: true));

        Assert.Equal(4 + 3 + 2 + 1, All(rows).Count);
        Assert.Equal(All(rows).Select(Identity), All(sums).Select(Identity));
        Assert.All(All(rows).Zip(All(sums)), pair => Assert.Equal(pair.First.F, pair.Second.F, 1e-5 * pair.First.F));
        Assert.Equal(rows.Pooled[1].Pooled.Estimate, sums.Pooled[1].Pooled.Estimate, 1e-9);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_large_Monte_Carlo_error_is_doubted(bool fromSums)
    {
        IEnumerable<LargeMonteCarloError> Doubts(double se)
        {
            var errors = Integral(2, 0, variant: Variant.MonteCarloError);
            errors = errors with { Values = [.. errors.Values.Select(value => se * (1 + (0.01 * value)))] };
            var study = new MadeUpStudy { Measured = [Integral(1, 0), errors] };
            return study.Compare(fromSums).Remarks.OfType<LargeMonteCarloError>();
        }

        Assert.Equal(0.5, Assert.Single(Doubts(0.5)).Outcomes[0].Se, 0.01);
        Assert.Empty(Doubts(0.05));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Ties_that_differ_with_the_term_are_doubted(bool fromSums)
    {
        var study = new MadeUpStudy
        {
            Change = (row, network) => network with { Profile = network.Profile.Value with { TiedEdges = 3 * (row % 2) } },
        };

        var doubt = Assert.Single(study.Compare(fromSums).Remarks.OfType<TiesDiffer>());

        Assert.Equal([0, 0.5], doubt.Shares.Select(share => Math.Round(share, 9)));
        Assert.Empty(new MadeUpStudy().Compare(fromSums).Remarks.OfType<TiesDiffer>());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_covariate_is_no_outcome(bool fromSums)
    {
        var study = new MadeUpStudy { Options = new() { Model = "group + weighted_cost + site" }, Measured = [Integral(1, 0)] };

        var found = study.Compare(fromSums);

        Assert.All(found.Tests, test => Assert.Equal(Topology, test.Outcome));
        Assert.Equal("weighted_cost", Assert.Single(found.Remarks.OfType<OutcomeIsCovariate>()).Column);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_edge_is_tested_as_any_other_outcome(bool fromSums)
    {
        double[][] z = [.. Enumerable.Range(0, 6).Select(pair => Values(pair, pair == 2 ? 2 : 0).Select(x => x / 10).ToArray())];
        var study = new MadeUpStudy { Measured = [new(Topology) { Values = z[2] }] };

        var edges = study.Edges((row, pair) => pair == 5 ? 0.1 : Math.Tanh(z[pair][row]), fromSums);

        var alone = study.Compare().Tests.First(test => test.Outcome == Topology);
        Assert.Equal(alone.F, edges.Terms[0].F[2], 1e-5 * alone.F);
        Assert.Equal([2], edges.Terms[0].Q.Index().Where(edge => edge.Item < 0.01).Select(edge => edge.Index));
        Assert.Equal(z[2].Where((_, row) => row % 2 == 1).Average(), edges.Levels[1].Mean.Mean[2], 1e-9);
        Assert.Contains(edges.Remarks, remark => remark is EdgesUnfitted { Count: 1, FirstA: "r3", FirstB: "r4" });
    }

    [Fact]
    public void A_large_studys_edges_keep_seven_digits_in_half_the_room()
    {
        var study = new MadeUpStudy().Study;
        var matrices = Matrices((row, pair) => Math.Sin(row + pair) / 2);
        EdgeValues Values(bool isRounded) =>
            new(study, [.. Enumerable.Range(0, Count)], null, new HeldValues()) { IsRounded = isRounded };
        IEnumerable<double> Read(bool isRounded) =>
            Values(isRounded).Gather(matrices, AnalysisHost.Silent).Edges.SelectMany(edge => edge.Values);

        Assert.Equal(Read(false).Select(value => (double)(float)value), Read(true));
        Assert.Equal(Values(false).Bytes, 2 * Values(true).Bytes);
    }

    private static object Identity(TestRow row) => (row.Outcome, row.Region, row.Systems, row.Term, row.N);
}
