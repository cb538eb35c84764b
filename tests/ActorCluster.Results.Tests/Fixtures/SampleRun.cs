using System.Globalization;
using System.Text.Json.Nodes;
using ActorCluster.Jobs;
using ActorCluster.Networks;

namespace ActorCluster.Results.Tests;

/// <summary>
/// A small run that fills every table. Each value is a function of its network's number, so slices agree with the whole.
/// </summary>
internal sealed record SampleRun(RunRecord Run, ImmutableArray<NetworkResult> Results)
{
    public const string Secret = "/home/secret";
    public static readonly Domain Whole = new(CostDomain.Whole, new LevelRange(1, 6));

    public static SampleRun Of(int first, int count)
    {
        var results = Enumerable.Range(first, count).Select(ResultOf).ToImmutableArray();
        var study = new Study
        {
            Regions = [new("=left", new Position(1, 2, 3)), new("b, \"c\""), new("3"), new("4")],
            DroppedRegions = [new("5", $"missing in {Secret}")],
            RegionOrders = [[0, 1, 2, 3]],
            Weighting = new Weighting(WeightKind.Correlation),
            Domains = [Whole],
            CovariateNames = ["subject", "group", "note"],
            Networks = [.. results.Select(result => result.Network)],
            Decisions = [$"Read {Secret}."],
            Warnings = [$"Look at {Secret}."],
        };
        var analysis = new AnalysisOptions
        {
            Metrics = ["global-efficiency"],
            Methods = [Estimator.Exact, Estimator.Mc],
            Nodal = true,
            Cutoffs = [-0.5],
            WeightedEfficiency = true,
        };
        var input = new InputOptions { Inputs = [Secret], Participants = Secret, RegionsFile = Secret, Match = Secret };
        return new SampleRun(
            new RunRecord(study, analysis) { Input = input, Command = ["run", Secret], StoreFolder = Secret }, results);
    }

    public SampleRun WithStudy(Func<Study, Study> change) => this with { Run = Run with { Study = change(Run.Study) } };

    public SampleRun WithResults(Func<NetworkResult, int, NetworkResult> change)
    {
        var results = Results.Select(change).ToImmutableArray();
        var changed = WithStudy(study => study with { Networks = [.. results.Select(result => result.Network)] });
        return changed with { Results = results };
    }

    public SampleRun WithNetworks(Func<StudyNetwork, StudyNetwork> change) =>
        WithResults((result, _) => result with { Network = change(result.Network) });

    /// <summary>The second network is excluded and the third has failed.</summary>
    public SampleRun WithLosses() => WithResults((result, index) => index switch
    {
        1 => new NetworkResult(
            result.Network with { Exclusion = $"{Secret}/b.csv, line 2:\nbad", Profile = null, MatrixHash = null }),
        2 => new NetworkResult(result.Network) { Failure = $"could not read {Secret}" },
        _ => result,
    });

    public RunSummary Write(string folder) => ResultWriter.Write(folder, Run, Results).Summary;

    public string In(string folder) => Write(folder).Folder;

    /// <summary>Makes a folder like release 1's, whose run.json vouches for no table.</summary>
    public static void ForgetHashes(string folder)
    {
        var run = JsonNode.Parse(File.ReadAllText(RunFiles.Record.In(folder)))!.AsObject();
        run.Remove("tables");
        File.WriteAllText(RunFiles.Record.In(folder), run.ToJsonString());
    }

    private static NetworkResult ResultOf(int number)
    {
        var random = new Random(number);
        var network = new StudyNetwork
        {
            Name = $"net-{number}",
            File = $"{Secret}/net-{number}.csv",
            FileHash = $"file{number}",
            MatrixHash = number.ToString("x64", CultureInfo.InvariantCulture),
            Timepoints = 100,
            Profile = new NetworkProfile(6, 0, random.NextDouble()),
            Covariates = [$"person-{number}", number % 2 == 0 ? "control" : "patient", $"private-{number}"],
        };
        var exact = new IntegralResult("global-efficiency", Whole, Estimator.Exact, 6, 0, random.NextDouble(), 0)
        {
            NodalEstimates = [random.NextDouble(), 0.5, double.NaN, 1e-300],
            NodalErrors = [0, 0, 0, 0],
        };
        var sampled = new IntegralResult("global-efficiency", Whole, Estimator.Mc, 400, 0, 0.25, 0.01)
        {
            Convergence = [new(200, 0.3, 0.02), new(400, 0.25, 0.01)],
        };
        return new NetworkResult(network)
        {
            Integrals = [exact, sampled],
            Curves = [new("global-efficiency", 0.1m, 1, 1 / 6.0), new("global-efficiency", 1m, 6, 1)],
            Cutoffs = [new("global-efficiency", -0.5, 3, 0.75)],
            WeightedEfficiency = 0.125,
        };
    }
}
