using System.Collections.Concurrent;
using ActorCluster.Networks;
using ActorCluster.Sharing;
using MathNet.Numerics.Distributions;

namespace ActorCluster.Analysis.Tests;

/// <summary>Two groups at three sites, in memory, to be tested from its rows or from its sites' sums.</summary>
internal sealed record MadeUpStudy
{
    public const int Count = 120;
    public const int Regions = 4;

    private static readonly string[] Sites = ["north", "south", "west"];
    private static readonly Domain Costs = new(CostDomain.Whole, new LevelRange(1, 6));

    public static OutcomeKey Topology { get; } = new("clustering", Costs);

    public ModelOptions Options { get; init; } = new() { Model = "group + age + (1|site)" };

    /// <summary>Changes each network, given its row.</summary>
    public Func<int, StudyNetwork, StudyNetwork> Change { get; init; } = (_, network) => network;

    /// <summary>Those beside what every network has.</summary>
    public Outcome[] Measured { get; init; } = [];

    /// <summary>More covariates, each with its cell in a row.</summary>
    public Dictionary<string, Func<int, object>> More { get; init; } = [];

    public Study Study => new()
    {
        Regions = [.. Enumerable.Range(1, Regions).Select(region => new Region($"r{region}"))],
        RegionOrders = [[.. Enumerable.Range(0, Regions)]],
        Weighting = new Weighting(WeightKind.Correlation),
        Domains = [Costs],
        CovariateNames = ["group", "site", "age", .. More.Keys],
        Networks = [.. Values(seed: 100, byGroup: 0).Select((strength, row) => Change(row, new StudyNetwork
        {
            Name = $"n{row}",
            File = "",
            MatrixHash = $"{row}",
            Profile = new NetworkProfile(6, 0, 0.6 + (0.01 * strength)),
            Covariates =
            [
                row % 2 == 0 ? "a" : "b", SiteOf(row), $"{20 + (row * 7 % 31)}", .. More.Values.Select(cell => $"{cell(row)}"),
            ],
        }))],
    };

    public Outcomes Outcomes => new([.. Outcomes.OfNetworks(NetworkRow.Of(Study), Study.Pairs), .. Measured])
    {
        Networks = Count,
        HasSeries = Study.Networks[0].Timepoints is not null,
    };

    public static string SiteOf(int row) => Sites[row * Sites.Length / Count];

    /// <summary>The same study from time series, whose scans were made equally noisy within these sets.</summary>
    public MadeUpStudy FromSeries(Func<int, string> set) =>
        this with { Change = (row, network) => network with { Timepoints = 200, Noise = 0.02, NoiseSet = set(row) } };

    /// <summary>Unit noise, with the odd rows, which are group b, shifted.</summary>
    public static double[] Values(int seed, double byGroup)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, Count).Select(row => Normal.Sample(random, byGroup * (row % 2), 1))];
    }

    public static Outcome Integral(int seed, double byGroup, Place place = default, Variant variant = Variant.Plain) =>
        new(Topology, place, variant) { Values = Values(seed, byGroup) };

    /// <param name="weight">Of a network's pair.</param>
    public static Func<string, byte[]> Matrices(Func<int, int, double> weight) => hash => MatrixBlob.Encode(
        new ConnectivityMatrix(
            Regions, [.. Enumerable.Range(0, 6).Select(pair => weight(int.Parse(hash, provider: null), pair))]));

    public Findings Compare(bool fromSums = false)
    {
        if (!fromSums)
        {
            return Comparison.Run(Rows(), Outcomes, AnalysisHost.Silent);
        }

        var sample = SumsSample.Of([.. Sites.Select(site => (site, Summary(site).ToSums()))]);
        return Comparison.Run(sample, sample.Outcomes, AnalysisHost.Silent);
    }

    /// <param name="weight">Of a network's pair.</param>
    public EdgeFindings Edges(Func<int, int, double> weight, bool fromSums = false)
    {
        var study = Study;
        var matrices = Matrices(weight);
        var options = Options;
        if (!fromSums)
        {
            var rows = Rows();
            var values = new EdgeValues(study, rows.Networks, null, new HeldValues()).Gather(matrices, AnalysisHost.Silent);
            return EdgeAnalysis.Run(study, rows, values, options, AnalysisHost.Silent);
        }

        var sites = Sites.Select(Summary).ToList();
        var edges = sites.ConvertAll(site => site.Edges(matrices, new HeldValues(), default).ToList());
        var sample = SumsSample.Of([.. Sites.Zip(sites, (name, site) => (name, site.ToSums()))]);
        return EdgeAnalysis.Run(study, sample, sample.Edges(edges), options, AnalysisHost.Silent);
    }

    public RowSample Rows() => new(StudyModel.Of(Study, Options));

    // The other sites' networks are excluded, so that each outcome keeps its places.
    private SiteSummary Summary(string site)
    {
        var study = Study;
        study = study with
        {
            Networks = [.. study.Networks.Select(each => each.Covariates[1] == site ? each : each with { Exclusion = "away" })],
        };
        var rows = new SiteRows(study, NetworkRow.Of(study), Options);
        return new SiteSummary(study, new Clearance(new Disclosure(), rows, Overlaps: false), Outcomes, new SumsModel(Options));
    }

    internal sealed class HeldValues : IValueStore
    {
        private readonly ConcurrentDictionary<int, byte[]> pieces = [];
        private int count;

        public int Put(ReadOnlySpan<byte> bytes)
        {
            int handle = Interlocked.Increment(ref count);
            pieces[handle] = bytes.ToArray();
            return handle;
        }

        public byte[] Take(int handle) => pieces[handle];
    }
}
