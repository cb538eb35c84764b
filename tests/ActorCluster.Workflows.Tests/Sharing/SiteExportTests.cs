using ActorCluster.Statistics;

namespace ActorCluster.Workflows.Tests;

/// <summary>Exports of estimates and of rows, at sites that follow a protocol.</summary>
[Collection(nameof(Sites))]
public sealed class SiteExportTests(Sites sites) : IDisposable
{
    private static readonly ModelOptions Agreed = new() { Model = Sites.Model.Model };

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_site_of_one_sex_still_gives_its_estimates_and_its_counts()
    {
        var listings =
            Sites.Names.Select(site => ExportWorkflow.Estimates(sites.Results(site), folder[site], Agreed, null)).ToList();
        MergeWorkflow.Run([.. Sites.Names.Select(site => folder[site])], folder["pooled"], Sites.Silent);

        var fromSums = SumsMergeWorkflow.Run(Sites.Names.Select(site => (site, sites.Sums(site))), folder["sums"], Sites.Silent);
        var model = ResultFolder.Open(folder["pooled"]).Run.Model;
        Assert.Contains(listings[3].Warnings, warning => warning.Contains("'sex' is always 'M'"));
        Assert.Equal(Sites.Names, model.Pooled[0].Sites.Select(site => site.Site));
        Assert.Equal(fromSums.Pooled[0].Pooled.Estimate, model.Pooled[0].Pooled.Estimate, 1e-8);
        Assert.Equal(new SiteCounts(1, 0, 1, 1, 44, 25), model.Sites[2].Counts);
        Assert.Contains("without sex", File.ReadAllText(folder["pooled/report.html"]));
    }

    [Fact]
    public void Estimates_under_unlike_filters_are_not_pooled()
    {
        ExportListing Export(string site, params string[] where) =>
            ExportWorkflow.Estimates(sites.Results(site), folder[site], Agreed with { Where = [.. where] }, null);
        Export("east", "age < 99.0", "motion>0");
        Export("north", "motion>0 & age<99");
        Export("west");

        MergeWorkflow.Run([folder["east"], folder["north"]], folder["pooled"], Sites.Silent);
        var error = Assert.Throws<InputException>(
            () => MergeWorkflow.Run([folder["east"], folder["west"]], folder["all"], Sites.Silent));

        Assert.Contains("--where: age<99", error.Message);
    }

    [Fact]
    public void Estimates_warn_of_a_small_cell_and_obey_a_limit()
    {
        var model = new ModelOptions { Model = "group * sex + (1|subject)" };

        var listing = ExportWorkflow.Estimates(sites.Results("east"), folder["warned"], model, null);
        var error = Assert.Throws<ModelException>(
            () => ExportWorkflow.Estimates(sites.Results("east"), folder["refused"], model, 5));

        Assert.Contains(listing.Warnings, warning => warning.Contains("group=control & sex=F has 4"));
        Assert.Contains("group=control & sex=F has 4", error.Message);
        Assert.DoesNotContain(
            ExportWorkflow.Estimates(sites.Results("east"), folder["low"], model, 4).Warnings,
            warning => warning.Contains("few"));
    }

    [Fact]
    public void Pseudonyms_leave_nothing_of_a_name_and_stay_the_same()
    {
        ExportListing Export(string target) => ExportWorkflow.Rows(
            sites.Results("north"), folder[target], ["subject", "group"], pseudonymize: true, withRegions: true, Sites.Silent);
        var listing = Export("one");
        Export("two");

        var (own, shared) = (ResultFolder.Open(sites.Results("north")), ResultFolder.Open(folder["one"]));
        string all = string.Concat(SmallStudy.Snapshot(folder["one"]).Values);
        Assert.All(["secret", .. own.Run.Networks.Select(each => each.MatrixHash)], secret => Assert.DoesNotContain(secret, all));
        Assert.Equal(24, shared.Study.Networks.DistinctBy(network => network.Covariates[0]).Count());
        var key = File.ReadLines(Path.Combine(own.Path, "pseudonyms.csv")).Select(line => line.Split(','))
            .ToDictionary(cells => cells[2], cells => cells[1]);
        var profiles = own.Study.Networks.ToDictionary(network => network.Name, network => network.Profile);
        Assert.All(shared.Study.Networks, network => Assert.Equal(profiles[key[network.Name]], network.Profile));
        Assert.NotEqual(profiles.Keys, shared.Study.Networks.Select(network => key[network.Name]));
        Assert.Contains(listing.Warnings, warning => warning.Contains("--no-nodal"));
        Assert.Throws<InputException>(() => MergeWorkflow.Run([folder["one"], folder["two"]], folder["both"], Sites.Silent));
    }

    [Fact]
    public void Regional_profiles_can_stay_home_and_every_export_says_what_it_holds()
    {
        ExportWorkflow.Rows(sites.Results("east"), folder["rows"], [], pseudonymize: false, withRegions: true, Sites.Silent);
        Assert.Contains("in every region", File.ReadAllText(folder["rows/contents.txt"]));

        var listing = ExportWorkflow.Rows(sites.Results("east"), folder["rows"], [], false, withRegions: false, Sites.Silent);

        Assert.Equal(
            SmallStudy.Snapshot(folder["rows"]).Keys, listing.Files.Select(file => file.Name).Order(StringComparer.Ordinal));
        Assert.False(File.Exists(folder["rows/nodal.csv"]));
        Assert.DoesNotContain("in every region", File.ReadAllText(folder["rows/contents.txt"]));
        Assert.DoesNotContain(listing.Warnings, warning => warning.Contains("--no-nodal"));
    }
}
