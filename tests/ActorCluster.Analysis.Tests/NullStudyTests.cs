using ActorCluster.Networks;
using ActorCluster.Statistics;
using Xunit.Abstractions;

namespace ActorCluster.Analysis.Tests;

public sealed class NullStudyTests(ITestOutputHelper output)
{
    private const int Subjects = 43, Conditions = 4, Regions = 16, Permutations = 19;

    private static readonly Weighting Correlations = new(WeightKind.Correlation);

    /// <summary>
    /// The paper's design, with small networks. With 19 permutations, p = 0.05 means that the observed F is the largest.
    /// </summary>
    [Fact]
    public void Of_1000_simulated_studies_with_no_effect_each_test_rejects_about_5_percent()
    {
        var rows = Enumerable.Range(0, Subjects * Conditions).ToList();
        DataColumn[] columns =
        [
            DataColumn.FromText("subject", rows.Select(row => $"s{row / Conditions}")),
            DataColumn.FromText("condition", rows.Select(row => $"c{row % Conditions}")),
        ];
        var model =
            new LinearModel(Formula.Parse("condition + (1|subject)"), new DataFrame(rows.Count, columns, NaturalOrder.Instance));
        var permutation = new PermutationTest(model, "condition", []);
        int strength = 0, topology = 0, anyCost = 0;

        for (int seed = 1; seed <= 1000; seed++)
        {
            var simulator = new NetworkSimulator(new SimulationOptions { Regions = Regions, Seed = seed });
            var matrices = rows.ConvertAll(row => simulator.Simulate(row / Conditions, row % Conditions));
            var curves = matrices.ConvertAll(Efficiencies);
            int Rejects(IEnumerable<double> outcome) => model.Fit([.. outcome]).Test("condition").P <= 0.05 ? 1 : 0;
            double[][] atCosts =
                [.. Enumerable.Range(1, 10).Select(step => curves.Select(curve => curve[(8 * step) - 1]).ToArray())];

            strength += Rejects(matrices.Select(matrix => matrix.Values.ToArray().Average(Correlations.Standardize)));
            topology += Rejects(curves.Select(curve => curve.Average()));
            anyCost += permutation.Run(atCosts, Permutations, seed, new() { MaxDegreeOfParallelism = 1 })
                .Any(cost => cost?.FamilyP <= 0.05) ? 1 : 0;
        }

        output.WriteLine(
            $"Rejected: weighted cost {strength}, integrated efficiency {topology}, permutations at any cost {anyCost}.");
        Assert.All([strength, topology, anyCost], rejected => Assert.InRange(rejected, 30, 70));
    }

    private static double[] Efficiencies(ConnectivityMatrix matrix)
    {
        var (network, metric) = (RankedNetwork.Rank(matrix, Correlations), Metrics.Find("global-efficiency"));
        using var swept = metric.Sweep.Run(network, [metric], network.Edges, 0, [], default)[0];
        return swept.Values[1..(network.Edges + 1)];
    }
}
