using System.Security.Cryptography;
using ActorCluster.Networks;

namespace ActorCluster.Jobs.Tests;

/// <summary>A screened study of seeded random matrices, made without files. The actors' tests use it too.</summary>
internal sealed class TestStudy
{
    public TestStudy(int networks, int regions, string costs = "0:1", int seed = 1)
    {
        var random = new Random(seed);
        var weighting = new Weighting(WeightKind.Correlation);
        int pairs = ConnectivityMatrix.PairsOf(regions);
        var rows = new List<StudyNetwork>();
        for (int i = 0; i < networks; i++)
        {
            var matrix = new ConnectivityMatrix(regions, [.. Enumerable.Range(0, pairs).Select(_ => random.NextDouble())]);
            byte[] blob = MatrixBlob.Encode(matrix);
            string hash = Convert.ToHexStringLower(SHA256.HashData(blob));
            Blobs[hash] = blob;
            var profile = NetworkProfile.Of(matrix, weighting);
            rows.Add(new StudyNetwork { Name = $"n{i}", File = $"n{i}.csv", MatrixHash = hash, Profile = profile });
        }

        Study = new Study
        {
            Regions = [.. Enumerable.Range(1, regions).Select(region => new Region($"{region}"))],
            RegionOrders = [[.. Enumerable.Range(0, regions)]],
            Weighting = weighting,
            Domains = [.. costs.Split(',').Select(CostDomain.Parse).Select(domain => new Domain(domain, domain.Levels(pairs)))],
            Networks = [.. rows],
        };
    }

    public Study Study { get; }

    public Dictionary<string, byte[]> Blobs { get; } = [];

    public JobPlan Plan(AnalysisOptions analysis) => new(new Submission(Study, analysis));

    public UnitDone Evaluate(Unit unit) =>
        new(
            unit.Id,
            unit.Indices,
            new LoadedInput(unit.Source, Blobs.GetValueOrDefault).Evaluate(unit, CancellationToken.None));

    /// <summary>Each measure by itself, piece after piece: what any spread of the work must equal.</summary>
    public MeasureResult[] InOrder(JobSpec spec, int network) => [.. spec.Measures.Select((measure, index) =>
    {
        var source = new NetworkSource(spec.Networks[network].MatrixHash, spec.RegionOrders[0], spec.Weighting);
        var job = JobState.Empty.Apply(new JobSubmitted([new Backlog([index], [network])]), spec);
        var cell = new Cell(network, index);
        for (int piece = 0; job.Folds.GetValueOrDefault(cell) is not { IsComplete: true }; piece++)
        {
            var done = Evaluate(new Unit(new UnitId(network, index, piece), source, [measure], [index]));
            job = job.Apply(new SumsArrived([new Arrival(cell, piece, done.Sums[0])]), spec);
        }

        return job.Folds[cell].Result(measure);
    })];

    public NetworkResult Measure(AnalysisOptions analysis, int network = 0) =>
        Plan(analysis) is var plan ? plan.Assemble(Study.Networks[network], InOrder(plan.Spec, network)) : null;

    /// <summary>Every bit of a result, as text.</summary>
    public static string Bits(object result) => System.Text.Json.JsonSerializer.Serialize(result, CostintJson.Options);
}
