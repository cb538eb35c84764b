using System.Text.RegularExpressions;
using ActorCluster.Statistics;

namespace ActorCluster.Workflows.Tests;

/// <summary>What leaves a site that follows a protocol, and what stays.</summary>
[Collection(nameof(Sites))]
public sealed class SiteExportTests(Sites sites) : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_site_of_one_sex_still_gives_its_estimates_and_its_counts()
    {
        var listings = Sites.Names.Select(site => Export(site, Request(ExportKind.Estimates, site))).ToList();
        var model = Sites.Merge(folder["pooled"], Sites.Names.Select(site => folder[site])).Results.Run.Model;

        var fromSums = Sites.Merge(folder["sums"], Sites.Names.Select(sites.Sums)).Comparison;
        Assert.Contains(listings[3].Warnings, warning => warning.Contains("'sex' is always 'M'"));
        Assert.Equal(Sites.Names, model.Pooled[0].Sites.Select(site => site.Site));
        Assert.Equal(fromSums.Pooled[0].Pooled.Estimate, model.Pooled[0].Pooled.Estimate, 1e-8);
        Assert.Equal(new SiteCounts(1, 0, 1, 1, 44, 25), model.Sites[2].Counts);
        Assert.Contains("without sex", File.ReadAllText(folder["pooled/report.html"]));
    }

    [Fact]
    public void Estimates_under_unlike_filters_are_not_pooled()
    {
        Export("east", Request(ExportKind.Estimates, "east", where: ["age < 99.0", "motion>0"]));
        Export("north", Request(ExportKind.Estimates, "north", where: "motion>0 & age<99"));
        Export("west", Request(ExportKind.Estimates, "west"));

        Sites.Merge(folder["pooled"], folder["east"], folder["north"]);
        var error = Assert.Throws<InputException>(() => Sites.Merge(folder["all"], folder["east"], folder["west"]));

        Assert.Contains("--where: age<99", error.Message);
    }

    [Theory]
    [InlineData(ExportKind.Estimates)]
    [InlineData(ExportKind.Sums)]
    public void A_small_cell_stays_home_and_each_way_out_that_is_offered_works(ExportKind kind)
    {
        sites.Run(sites.Edited("west", @"(secret3x1[01],west,\w+,\d+),M", "$1,F"), folder["results-two women"]);

        string refusal = Assert.Throws<ModelException>(() => Export("two women", Request(kind, "out"))).Message;

        Assert.False(Directory.Exists(folder["out"]));
        Assert.All(["sex=F has 2", "lose 2 of 30", "model without sex", "--min-cell 2"], part => Assert.Contains(part, refusal));
        var listing = Export("two women", Request(kind, "out", where: Regex.Match(refusal, "--where '(.*)'").Groups[1].Value));
        Assert.Contains(listing.Contents, sentence => sentence.Contains("of 28 subjects"));
        Assert.DoesNotContain("secret", BytesOf("out"));
        Export("two women", Request(kind, "low") with { MinCell = 2 });
    }

    [Theory]
    [InlineData(ExportKind.Estimates)]
    [InlineData(ExportKind.Sums)]
    public void An_export_that_differs_from_an_earlier_one_in_a_few_subjects_leaves_only_if_that_is_allowed(ExportKind kind)
    {
        ExportRequest Without(int count) =>
            Request(kind, "second", $"subject!={string.Join(',', Enumerable.Range(20, count).Select(n => $"secret3x{n}"))}");
        Export("west", Request(ExportKind.Sums, "first") with { Edges = true });

        Assert.Contains("in 1 subject,", Assert.Throws<ModelException>(() => Export("west", Without(1))).Message);
        Assert.Contains("in 4 subjects", Assert.Throws<ModelException>(() => Export("west", Without(4))).Message);
        Assert.False(Directory.Exists(folder["second"]));

        Export("west", Request(kind, "again"));
        Export("west", Without(5));
        Assert.DoesNotContain("--allow-overlap", BytesOf("second"));
        Export("west", Without(1) with { AllowOverlap = true });
        Assert.Contains("--allow-overlap", File.ReadAllText(folder["second/contents.txt"]));
        Assert.DoesNotContain("secret", File.ReadAllText(folder["results-west/exported.csv"]));
    }

    [Theory]
    [InlineData("(secret0x10,east),control", "$1,patient")]
    [InlineData(@"scans/secret0x10_1\.csv", "scans/secret1x10_1.csv")]
    [InlineData(@"scans/secret0x19_\d.*\n", "")]
    public void A_later_run_that_changes_or_loses_one_subject_is_such_a_difference(string pattern, string to)
    {
        Export("east", Request(ExportKind.Sums, "first"));
        sites.Run(sites.Edited("east", pattern, to), sites.CopyOf("east", folder));

        var error = Assert.Throws<ModelException>(() => Export("east", Request(ExportKind.Sums, "second")));

        Assert.Contains("in 1 subject,", error.Message);
    }

    [Theory]
    [InlineData(ExportKind.Estimates)]
    [InlineData(ExportKind.Sums)]
    public void A_site_is_not_pooled_twice_under_another_name_and_with_fewer_subjects(ExportKind kind)
    {
        string renamed = Path.GetFileNameWithoutExtension(sites.Edited("west", ",west,", ",far,"));
        sites.Run(sites.Edited(renamed, @"scans/secret3x31_\d.*\n", ""), folder["results-far"]);
        Export("far", Request(kind, "far"));
        Export("west", Request(kind, "west"));

        var error = Assert.Throws<InputException>(() => Sites.Merge(folder["all"], folder["far"], folder["west"]));

        Assert.Contains("far and west hold", error.Message);
    }

    [Fact]
    public void Nor_does_its_coverage_count_twice()
    {
        string copy = folder.Write("other.json", File.ReadAllText(sites["east.json"]));

        var error = Assert.Throws<InputException>(
            () => ProtocolWorkflow.Run(sites.Request, [sites["east.json"], copy], folder["protocol.json"]));

        Assert.Contains("east and other is of the same scans", error.Message);
    }

    [Theory]
    [InlineData(ExportKind.Estimates)]
    [InlineData(ExportKind.Sums)]
    [InlineData(ExportKind.Rows)]
    public void Months_beside_years_are_refused_by_column_and_site(ExportKind kind)
    {
        sites.Run(sites.Edited("west", @",(\d\d),M", ",${1}00,M"), folder["results-months"]);
        foreach (string site in (string[])["months", "east"])
        {
            var model = new ModelOptions { Model = "age + (1|subject)" };
            Export(site, new ExportRequest(kind, folder[site]) { Model = model, Keep = ["age"] });
        }

        var error = Assert.Throws<ModelException>(() => Sites.Merge(folder["all"], folder["months"], folder["east"]));

        Assert.Matches("'age' .* at months .* than at east .* --as-written units", error.Message);
        new MergeWorkflow(folder["all"], Sites.Silent) { AsWritten = AsWritten.Units }.Run(folder["months"], folder["east"]);
    }

    [Fact]
    public void Rows_leave_with_nothing_of_a_name_or_a_regional_profile_and_their_pseudonyms_stay_the_same()
    {
        Export("north", new ExportRequest(ExportKind.Rows, folder["one"]) { Keep = ["subject", "group"] });
        Export("north", new ExportRequest(ExportKind.Rows, folder["two"]));

        var (own, shared) = (ResultFolder.Open(sites.CopyOf("north", folder)), ResultFolder.Open(folder["one"]));
        string bytes = BytesOf("one");
        var regional = own.Rows.Nodal().Where(row => row.Metric == "strength")
            .Select(row => FormattableString.Invariant($"{row.Estimate}"));
        Assert.All(
            ["secret", .. own.Run.Networks.Select(each => each.MatrixHash), .. regional],
            secret => Assert.DoesNotContain(secret, bytes));
        Assert.Equal(24, shared.Study.Networks.DistinctBy(network => network.Covariates[0]).Count());
        var key = File.ReadLines(Path.Combine(own.Path, "pseudonyms.csv")).Select(line => line.Split(','))
            .ToDictionary(cells => cells[2], cells => cells[1]);
        var profiles = own.Study.Networks.ToDictionary(network => network.Name, network => network.Profile);
        Assert.All(shared.Study.Networks, network => Assert.Equal(profiles[key[network.Name]], network.Profile));
        Assert.NotEqual(profiles.Keys, shared.Study.Networks.Select(network => key[network.Name]));
        Assert.Throws<InputException>(() => Sites.Merge(folder["both"], folder["one"], folder["two"]));
    }

    [Fact]
    public void Regional_profiles_leave_if_asked_and_every_export_says_what_it_holds()
    {
        Export("east", new ExportRequest(ExportKind.Rows, folder["rows"]) { Nodal = true });
        Assert.Contains("in every region", File.ReadAllText(folder["rows/contents.txt"]));

        var listing = Export("east", new ExportRequest(ExportKind.Rows, folder["rows"]));

        Assert.Equal(
            SmallStudy.Snapshot(folder["rows"]).Keys, listing.Files.Select(file => file.Name).Order(StringComparer.Ordinal));
        Assert.False(File.Exists(folder["rows/nodal.csv"]));
        Assert.DoesNotContain("in every region", File.ReadAllText(folder["rows/contents.txt"]));
    }

    [Fact]
    public void The_methods_of_a_merge_say_only_what_holds_of_all_its_sites()
    {
        Export("east", new ExportRequest(ExportKind.Rows, folder["east"]));

        var merged = Sites.Merge(folder["all"], folder["east"], sites.Results("north"), sites.Results("west")).Results.Run;

        Assert.Empty(merged.Decisions);
        Assert.False(merged.Analysis.Nodal);
        string report = File.ReadAllText(folder["all/report.html"]);
        Assert.All(["north: Read 39 networks", "west: Read 55 networks"], sentence => Assert.Contains(sentence, report));
        Assert.DoesNotContain($"was {Disclosure.WithheldReason}", report);
    }

    private ExportRequest Request(ExportKind kind, string target, params ImmutableArray<string> where) =>
        new(kind, folder[target]) { Model = new ModelOptions { Model = "", Where = where } };

    private ExportListing Export(string site, ExportRequest request) =>
        ExportWorkflow.Run(sites.CopyOf(site, folder), request, Sites.Silent);

    private string BytesOf(string export) => string.Concat(SmallStudy.Snapshot(folder[export]).Values);
}
