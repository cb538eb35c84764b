using System.Text.Json;
using ActorCluster.Networks;

namespace ActorCluster.Studies.Tests;

public sealed class StudyJsonTests
{
    private static readonly Study Sample = new()
    {
        Regions = [new("a"), new("b")],
        RegionOrders = [[0, 1]],
        Weighting = new Weighting(WeightKind.Correlation),
        Domains = [new(CostDomain.Whole, new LevelRange(1, 1))],
        SparsestNetwork = "sub-1",
        Decisions = ["Read sub-1."],
        Networks = [new() { Name = "sub-1", File = "sub-1.csv" }],
    };

    // A cluster's job is found again by a hash of this JSON.
    [Fact]
    public void A_study_has_release_1s_members_in_their_order()
    {
        var members = JsonSerializer.SerializeToElement(Sample, CostintJson.Options).EnumerateObject().Select(each => each.Name);

        Assert.Equal(
            "regions dropped_regions file_regions region_orders weighting domains sparsest_network covariate_names networks "
                + "decisions warnings",
            string.Join(' ', members));
    }

    [Fact]
    public void A_study_made_of_shared_facts_has_none_of_the_sites_own()
    {
        var shared = new Study(new StudyFacts(shared: Sample, regionOrders: []), networks: []);

        Assert.Equal(Sample.Regions, shared.Regions);
        Assert.DoesNotContain("sub-1", JsonSerializer.Serialize(shared, CostintJson.Options));
    }
}
