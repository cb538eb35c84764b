using ActorCluster.Jobs;
using ActorCluster.Networks;
using MathNet.Numerics.Distributions;

namespace ActorCluster.Results.Tests;

/// <summary>
/// A result folder of 24 subjects in two conditions and three sites, with effects of condition where they are asked for.
/// </summary>
internal sealed record MadeUpResults
{
    public const string Model = "condition + (1|subject)";
    public const int Rows = 48;

    private static readonly Domain Whole = new(CostDomain.Whole, new LevelRange(1, 10));

    public double Strength { get; init; }

    /// <summary>Shows in the integral, in the second region, and at the costs 0.02 and 0.03.</summary>
    public double Topology { get; init; }

    public double Se { get; init; }

    public Func<int, NetworkProfile, NetworkProfile> Profile { get; init; } = (_, profile) => profile;

    public Func<int, string> Source { get; init; } = _ => "here";

    public string Write(TempFolder folder)
    {
        var random = new Random(11);
        double[] subjects = [.. Normal.Samples(random, 0, 1).Take(Rows / 2)];
        double Value(int row, double effect) =>
            0.5 + (0.01 * (subjects[row / 2] + (effect * (row % 2)) + Normal.Sample(random, 0, 1)));
        CurvePoint Point(int row, int step) =>
            new("global-efficiency", step / 100m, step, step == 5 ? 1 : Value(row, step is 2 or 3 ? Topology : 0));
        var results = Enumerable.Range(0, Rows).Select(row => new NetworkResult(Network(row, Value(row, Strength)))
        {
            Integrals =
            [
                new("global-efficiency", Whole, Estimator.Exact, 10, 0, Value(row, Topology), Se)
                {
                    NodalEstimates = [Value(row, 0), Value(row, Topology), Value(row, 0), Value(row, 0), 1],
                    NodalErrors = [0, 0, 0, 0, 0],
                },
                new("global-efficiency", Whole, Estimator.Stratified, 1000, 0, Value(row, 50), 1),
                new("degree", Whole, Estimator.Exact, 10, 0, 2.2, 0)
                {
                    NodalEstimates = [1, 1, 1, 1, 1],
                    NodalErrors = [0, 0, 0, 0, 0],
                },
            ],
            Curves = [.. Enumerable.Range(1, 5).Select(step => Point(row, step))],
        }).ToList();
        var study = new Study
        {
            Regions = [.. "ABCDE".Select(letter => new Region($"{letter}"))],
            RegionOrders = [[0, 1, 2, 3, 4]],
            Weighting = new Weighting(WeightKind.Correlation),
            Domains = [Whole],
            CovariateNames = ["subject", "condition", "site", "age", "source"],
            Networks = [.. results.Select(result => result.Network)],
        };
        var analysis = new AnalysisOptions
        {
            Metrics = ["global-efficiency", "degree"],
            Methods = [Estimator.Exact, Estimator.Stratified],
            Nodal = true,
        };
        ResultWriter.Write(folder["results"], new RunRecord(study, analysis), results);
        return folder["results"];
    }

    private StudyNetwork Network(int row, double weightedCost) => new()
    {
        Name = $"sub-{row / 2:00}_{row % 2}",
        File = $"scans/sub-{row / 2:00}_{row % 2}.csv",
        Profile = Profile(row, new NetworkProfile(10, 0, weightedCost)),
        Covariates =
        [
            $"{row / 2}", row % 2 == 0 ? "run2" : "run10", $"site{row / 2 % 3}", row < 2 ? "-9999" : $"{20 + (row / 2)}",
            Source(row),
        ],
    };
}
