using System.Security.Cryptography;
using ActorCluster.Formats;
using ActorCluster.Jobs;
using ActorCluster.Networks;

namespace ActorCluster.Testing;

/// <summary>A seeded submission with its matrices. Its first network is excluded, so that positions and numbers differ.</summary>
internal sealed record TestStudy(Submission Submission, IReadOnlyDictionary<string, byte[]> Matrices)
{
    /// <summary>Outlasts any test, in short units.</summary>
    public static AnalysisOptions Endless { get; } =
        new() { Metrics = ["modularity"], Methods = [Estimator.Mc, Estimator.Stratified], Samples = AnalysisOptions.MaxSamples };

    public static TestStudy Of(
        int networks = 3, int regions = 12, AnalysisOptions analysis = null, int seed = 1, string name = "network")
    {
        var (random, weighting, pairs) =
            (new Random(seed), new Weighting(WeightKind.Correlation), ConnectivityMatrix.PairsOf(regions));
        var matrices = new Dictionary<string, byte[]>();
        List<StudyNetwork> rows =
            [new() { Name = "left out", File = "left-out.csv", Exclusion = "It is empty.", Covariates = [""] }];
        for (int i = 1; i <= networks; i++)
        {
            var matrix = new ConnectivityMatrix(regions, [.. Enumerable.Range(0, pairs).Select(_ => random.NextDouble())]);
            var blob = MatrixBlob.Encode(matrix);
            matrices[Hash(blob)] = blob;
            rows.Add(new StudyNetwork
            {
                Name = $"{name} {i}",
                File = $"{name} {i}.csv",
                MatrixHash = Hash(blob),
                Profile = NetworkProfile.Of(matrix, weighting),
                Covariates = [$"{name} {i % 2}"],
            });
        }

        var study = new Study
        {
            Regions = [.. Enumerable.Range(1, regions).Select(i => new Region($"{name} region {i}"))],
            RegionOrders = [[.. Enumerable.Range(0, regions)]],
            Weighting = weighting,
            Domains = [new Domain(CostDomain.Whole, CostDomain.Whole.Levels(pairs))],
            CovariateNames = [$"{name} group"],
            Networks = [.. rows],
        };
        return new TestStudy(new Submission(study, analysis ?? new AnalysisOptions()), matrices);
    }

    public static string Hash(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    public TestStudy With(Func<Study, Study> change) =>
        this with { Submission = Submission with { Study = change(Submission.Study) } };
}
