using System.Text;
using ActorCluster.Networks;

namespace ActorCluster.Workflows.Tests;

[Collection(nameof(Sites))]
public sealed class ProtocolTests(Sites sites) : IDisposable
{
    private readonly TempFolder folder = new();

    private List<(string Site, Coverage Coverage)> Coverages =>
        CoverageFile.ReadAll([.. Sites.Names.Select(site => sites[$"{site}.json"])]);

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Coverage_gives_the_regions_of_the_pooled_study_in_any_order()
    {
        var all = sites.Input with { Inputs = [sites["all.csv"]] };
        var pooled = new CheckWorkflow(new Plan(all, Sites.Analysis), Sites.Silent).Run().Study;
        var frame = sites.Protocol.Input.Frame;

        Assert.Equal(Sites.Regions - 1, frame.Regions.Length);
        Assert.Equal<Region>(pooled.Regions, frame.Regions);
        Assert.Equal<Domain>(pooled.Domains, frame.Domains);
        Assert.Equal([0, 0, 1, 0], sites.Draft.Sites.Select(site => site.AtMost));
        var reversed = ProtocolWorkflow.Build(sites.Request, Coverages.AsEnumerable().Reverse()).Protocol;
        Assert.Equal(sites.Protocol.ToBytes(), reversed.ToBytes());
    }

    [Fact]
    public void Coverage_names_no_subject_and_no_rare_level()
    {
        var input = new InputOptions { Inputs = [sites.Edited("east", "(secret0x[01],east),[a-z]+", "$1,rare")] };

        foreach (int minCell in new[] { 1, 5 })
        {
            new CheckWorkflow(new Plan(input, Sites.Analysis), Sites.Silent)
            {
                CoveragePath = folder["c.json"],
                MinCell = minCell,
            }.Run();

            string text = File.ReadAllText(folder["c.json"]);
            Assert.DoesNotContain("secret", text);
            Assert.Contains("patient", text);
            Assert.Equal(minCell == 1, text.Contains("\"rare\""));
        }
    }

    [Theory]
    [InlineData(",sex,", ",gender,", "'sex'")]
    [InlineData("patient", "Patient", "'Patient' where the protocol has 'patient'")]
    [InlineData("(control|patient)", "$1s", "lists only 'control', 'patient'")]
    [InlineData("-999", "unknown", "--na")]
    public void A_site_learns_at_check_what_it_lacks(string pattern, string replacement, string says) =>
        Assert.Contains(says, Assert.Throws<InputException>(() => Check(sites.Edited("east", pattern, replacement))).Message);

    [Fact]
    public void A_site_may_add_a_missing_code_of_its_own() =>
        Assert.Empty(Check(sites.Edited("east", "-999", "unknown"), new ModelOptions { Model = "", Na = ["unknown"] }));

    [Fact]
    public void A_site_learns_before_it_computes_that_its_sums_would_stay() =>
        Assert.Contains("sex=F has 1", Assert.Single(Check(sites.Edited("west", "(secret3x0,west,control,..),M", "$1,F"))));

    [Fact]
    public void A_protocol_from_one_site_works_and_says_what_it_risks()
    {
        List<string> warnings = [];
        var east = new InputOptions { Inputs = [sites["east.csv"]] };
        new CheckWorkflow(new Plan(east, Sites.Analysis, Sites.Model), Sites.Hearing(warnings))
        {
            ProtocolFile = folder["east.json"],
        }.Run();

        string told = Check(sites["north.csv"], protocol: Protocol.Read(folder["east.json"]))[0];

        Assert.Contains(Protocol.OneSiteRisk, warnings);
        Assert.All(["4 in 24", Protocol.OneSiteRisk], part => Assert.Contains(part, told));
    }

    [Fact]
    public void Its_writer_learns_where_the_sites_disagree()
    {
        var coverages = Coverages;
        var odd = coverages[0].Coverage;
        var columns = odd.Columns.Where(column => column.Name != "motion")
            .Select(column => column.Name == "sex" ? column with { Levels = ["f", "M"] } : column);
        coverages[0] = ("east", odd with { Columns = [.. columns] });

        var draft = ProtocolWorkflow.Build(sites.Request, coverages);

        Assert.Contains(draft.Warnings, warning => warning.Contains("'F' at north, south; 'f' at east"));
        Assert.Contains(draft.Warnings, warning => warning.Contains("no column 'motion' at east"));
        Assert.Equal<string>(["F", "M"], draft.Protocol.Columns.Single(column => column.Name == "sex").Levels);
    }

    [Fact]
    public void What_coverage_cannot_settle_is_refused()
    {
        var (name, east) = Coverages[0];
        var unmarked = east with { Fingerprint = [] };
        string Refusal(ProtocolRequest request, Coverage other) =>
            Assert.Throws<InputException>(() => ProtocolWorkflow.Build(request, [(name, unmarked), ("other", other)])).Message;
        var request = sites.Request;

        Assert.Contains("detect", Refusal(request with { Input = sites.Input with { Systems = "detect" } }, east));
        Assert.Contains("--weights", Refusal(request, east with { Weighting = new Weighting(WeightKind.Strength) }));
        Assert.Contains("one atlas", Refusal(request, east with { Regions = east.Regions.RemoveAt(Sites.Regions - 1) }));
        Assert.Contains(
            "--negative drop", Refusal(request with { Input = sites.Input with { Negative = NegativeWeights.Drop } }, east));
        Assert.Contains("No site has", Refusal(request with { Model = new ModelOptions { Model = "iq" } }, east));
    }

    [Fact]
    public void Levels_end_at_the_sparsest_network_of_any_site()
    {
        static Coverage Sparse(int edges, int missing, string labels) => new(
            10, new Weighting(WeightKind.Strength), FromEdgeLists: true, edges, 5, [],
            [.. labels.Select(label => new CoveredRegion($"{label}", label == 'a' ? missing : 0, label != 'a' || missing == 0))]);
        var request = new ProtocolRequest(new InputOptions(), Sites.Analysis, null);

        var exact = ProtocolWorkflow.Build(request, [("x", Sparse(5, 0, "abcd")), ("y", Sparse(4, 0, "bcde"))]);
        var unsure = ProtocolWorkflow.Build(request, [("x", Sparse(6, 0, "abcd")), ("y", Sparse(3, 9, "abcd"))]);

        Assert.Equal((5, 4), (exact.Protocol.Input.Frame.Regions.Length, exact.Protocol.Input.Frame.Domains[0].Levels.Last));
        Assert.Empty(exact.Warnings);
        Assert.Contains("may fall short", Assert.Single(unsure.Warnings));
    }

    [Theory]
    [InlineData("\"inputs\": []", "\"inputs\": [\"other.csv\"]")]
    [InlineData("\"match\": null", "\"match\": \"*7*\"")]
    [InlineData("\"regions_file\": null", "\"regions_file\": \"other.csv\"")]
    [InlineData("\"participants\": null", "\"participants\": \"other.csv\"")]
    [InlineData("\"outcome\": null", "\"outcome\": \"age\"")]
    [InlineData("\"edges\": true", "\"rows\": true")]
    [InlineData("\"min_cell\": 5", "\"min_cell\": 0")]
    [InlineData("\"nulls\": 20", "\"nulls\": 2000000000")]
    [InlineData("motion<0.9", "motion")]
    [InlineData("\"motion<0.9\"", "null")]
    public void A_protocol_is_only_data(string from, string to)
    {
        string text = File.ReadAllText(sites["protocol.json"]);
        Assert.Contains(from, text);
        byte[] sent = Encoding.UTF8.GetBytes(text.Replace(from, to));

        var error = Assert.Throws<InputException>(() => Protocol.Parse(sent, "sent.json"));

        Assert.Contains("sent.json", error.Message);
    }

    [Fact]
    public void A_protocol_neither_lowers_a_limit_nor_picks_subjects()
    {
        var picking = sites.Protocol with { Model = Sites.Model with { Where = ["subject!=secret0x1"] } };

        Assert.Equal((5, 8, 3), (Disclosure.Of(null, 1).MinCell, Disclosure.Of(null, 8).MinCell, Disclosure.Of(3, 8).MinCell));
        Assert.Contains(
            "picks subjects", Assert.Throws<InputException>(() => Check(sites["east.csv"], protocol: picking)).Message);
    }

    [Fact]
    public void Compare_follows_the_protocol_at_one_site_and_on_merged_rows()
    {
        var none = new ModelOptions { Model = "" };
        var request = new ExportRequest(ExportKind.Rows, "") { Keep = ["subject", "site", "group", "age", "sex", "motion"] };
        Array.ForEach(
            Sites.Names,
            site => ExportWorkflow.Run(sites.Results(site), request with { Target = folder[site] }, Sites.Silent));
        Sites.Merge(folder["rows"], Sites.Names.Select(site => folder[site]));

        var west = CompareWorkflow.Run(sites.Results("west"), none, folder["west-tests"], Sites.Silent);
        var rows = CompareWorkflow.Run(folder["rows"], none, null, Sites.Silent);

        Assert.Equal((1, "control less patient"), (west.RowsFiltered, west.EffectMeaning));
        Assert.Contains(west.Warnings, warning => warning.Contains("'sex' is always 'M'"));
        var sums = Sites.Merge(folder["sums"], Sites.Names.Select(sites.Sums)).Comparison.Tests;
        Assert.Equal(sums.Select(row => row.F), rows.Tests.Select(row => row.F), (a, b) => Math.Abs(a - b) < 1e-5 * (1 + a));
    }

    private List<string> Check(string manifest, ModelOptions own = null, Protocol protocol = null)
    {
        protocol ??= sites.Protocol;
        var input = protocol.Input with { Inputs = [manifest] };
        List<string> warnings = [];
        new CheckWorkflow(new Plan(input, protocol.Analysis, own), Sites.Hearing(warnings)) { Protocol = protocol }.Run();
        return warnings;
    }
}
