namespace ActorCluster.Workflows.Tests;

/// <summary>Two sites of twelve subjects, whose own consensus differs from that of both.</summary>
public sealed class ConsensusTests : IDisposable
{
    private const int Regions = 12, Subjects = 12;

    private static readonly InputOptions Half = new() { Consensus = 0.5m };
    private static readonly AnalysisOptions Analysis = new() { Metrics = ["global-efficiency"] };

    private readonly TempFolder folder = new();

    public ConsensusTests()
    {
        // The subjects of east and of west who have an edge between region 1 and regions 2 to 5. All have all other edges.
        (int East, int West)[] have = [(7, 0), (7, 5), (1, 0), (11, 12)];
        var random = new Random(1);
        for (int scan = 0; scan < 2 * Subjects; scan++)
        {
            var (site, subject) = (scan < Subjects ? "east" : "west", scan % Subjects);
            bool Has(int a, int b) =>
                a > 0 || b > have.Length || subject < (site == "east" ? have[b - 1].East : have[b - 1].West);
            var edges = from a in Enumerable.Range(0, Regions)
                        from b in Enumerable.Range(a + 1, Regions - a - 1)
                        where Has(a, b)
                        select $"r{a + 1} r{b + 1} {1 + random.NextDouble()}\n";
            folder.Write($"{site}/sub-{site}{subject}.txt", string.Concat(edges));
        }
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Coverage_gives_the_pooled_study_s_pairs_and_hides_what_few_subjects_have_or_lack()
    {
        var protocol = Draft(Half);
        var pooled = Check(Half, "east", "west").Study;
        var east = Check(protocol.Input, "east").Study;

        Assert.Contains("\"7 7 0 12 12 ", File.ReadAllText(folder["east.json"]));
        Assert.StartsWith("01011", protocol.Input.Frame.ConsensusPairs);
        Assert.Equal(pooled.Networks.Take(Subjects).Select(one => one.MatrixHash), east.Networks.Select(one => one.MatrixHash));
        Assert.Equal(pooled.ConsensusHash, east.ConsensusHash);
        Assert.NotEqual(pooled.ConsensusHash, Check(Half, "east").Study.ConsensusHash);
        Assert.Contains("--consensus 0.5 --write-coverage",
            Assert.Throws<InputException>(() => Draft(new InputOptions())).Message);
    }

    [Fact]
    public void A_protocol_connects_every_site_s_networks()
    {
        var frame = Draft(Half, Half with { Connect = true }).Input.Frame;

        Assert.Equal((true, Regions - 1), (frame.Weighting.Connect, frame.Domains[0].Levels.First));
    }

    private CheckResult Check(InputOptions input, params string[] sites) =>
        new CheckWorkflow(new Plan(input with { Inputs = [.. sites.Select(site => folder[site])] }, Analysis), Sites.Silent)
        {
            CoveragePath = sites is [var only] && input.Frame is null ? folder[$"{only}.json"] : null,
        }.Run();

    private Protocol Draft(InputOptions atSites, InputOptions asked = null)
    {
        Check(atSites, "east");
        Check(atSites, "west");
        var request = new ProtocolRequest(asked ?? Half, Analysis, null);
        return ProtocolWorkflow.Run(request, [folder["east.json"], folder["west.json"]], folder["protocol.json"]).Protocol;
    }
}
