namespace ActorCluster.Formats.Tests;

public sealed class SystemTests : Bench
{
    private const string Atlas = "name,network\nA,Vis\nB,Vis\nC,Default\nD,Default\nE,Vis\nF,Default\n";

    [Fact]
    public void Systems_follow_their_regions_when_files_reorder_them_and_one_is_dropped()
    {
        string first = Network("F,C,A,E,B,D", missing: "E");
        var study = Load(FromColumn(Atlas.Replace("E,Vis", "E,")), first, Network("A,B,C,D,E,F"));

        Assert.Equal("F Default, C Default, A Vis, B Vis, D Default", Listed(study));
        Assert.Equal(["Default", "Vis"], study.Systems.Names.ToArray());
        Assert.Equal([0, 0, 1, 1, 0], study.Systems.Partition.SystemOf.ToArray());
        Assert.Contains(study.Decisions, said => said.Contains("Default (3 regions), Vis (2 regions)"));
    }

    [Theory]
    [InlineData("network\nb\nb\na\na\nb\na\n", "NETWORK", "1 b, 2 b, 3 a, 4 a, 5 b, 6 a")]
    [InlineData("lobe\ne\u0301\n\u00e9\na\na\na\na\n", "lobe", "1 \u00e9, 2 \u00e9, 3 a, 4 a, 5 a, 6 a")]
    [InlineData("x,y,z,lobe\n1,2,3,b\n1,2,3,b\n1,2,3,a\n1,2,3,a\n1,2,3,b\n1,2,3,a\n", "lobe", "1 b, 2 b, 3 a, 4 a, 5 b, 6 a")]
    [InlineData(
        "# six\n1 2 3 10 1 p\n1 2 3 10.0 1 q\n1 2 3 2 1 r\n1 2 3 2.000 1 s\n1 2 3 2 1 t\n1 2 3 2 1 u\n",
        "color",
        "p 10, q 10, r 2, s 2, t 2, u 2")]
    public void A_column_is_found_with_or_without_names_beside_it(string table, string column, string expected) =>
        Assert.Equal(expected, Listed(Load(FromColumn(table, column), Network(null))));

    [Fact]
    public void Schaefers_names_hold_their_systems()
    {
        const string Names = "7Networks_LH_Vis_1,17Networks_RH_DefaultA_PFCd_2,LH_Vis_12,17networks_LH_DefaultA_IPL_1,"
            + "7Networks_RH_SalVentAttn_FrOperIns_3,b'7Networks_RH_SalVentAttn_Med_1'";
        var study = Load(new InputOptions { Systems = "names" }, Network(Names));

        Assert.Equal(
            "Vis DefaultA Vis DefaultA SalVentAttn SalVentAttn",
            string.Join(' ', study.Regions.Select(each => each.System)));
        string other = Network(Names.Replace("LH_Vis_12", "lh_insula_1"));
        Refuses(() => Load(new InputOptions { Systems = "names" }, other), "lh_insula_1");
    }

    [Theory]
    [InlineData("C,Default", "C,", "network", "no system for 1 region: C.")]
    [InlineData("C,Default", "C,NA", "network", "no system for 1 region: C.")]
    [InlineData("Default", "Vis", "network", "the single system 'Vis'")]
    [InlineData("A,", "A,", "yeo", "no column 'yeo'. Its columns are name, network.")]
    [InlineData("A,", "A,", "name", "a system of its own")]
    public void Faulty_systems_are_refused_with_the_place(string right, string wrong, string column, string said) =>
        Refuses(() => Load(FromColumn(Atlas.Replace(right, wrong), column), Network("A,B,C,D,E,F")), said);

    [Fact]
    public void A_column_needs_a_regions_file_that_has_it()
    {
        Refuses(() => Load(new InputOptions { Systems = "yeo" }, Network(null)), "'yeo'", "--regions");
        string nodes = string.Concat(Enumerable.Repeat("1 2 3 1 1 p\n", 6));
        Refuses(() => Load(FromColumn(nodes, "size"), Network(null)), "--systems color");
    }

    [Fact]
    public void Systems_that_are_spelt_alike_are_one_and_one_of_a_single_region_gets_a_warning()
    {
        Assert.DoesNotContain("vis", Load(FromColumn(Atlas.Replace("E,Vis", "E,vis")), Network("A,B,C,D,E,F")).Systems.Names);
        Warns(Load(FromColumn(Atlas.Replace("E,Vis", "E,Own")), Network("A,B,C,D,E,F")), "one region", ": Own.");
    }

    [Fact]
    public void A_protocols_systems_hold_at_a_site_and_other_ones_are_refused()
    {
        var frame = StudyFrame.Of(Load(FromColumn(Atlas), Network("A,B,C,D,E,F")));
        string own = Network("F,E,D,C,B,A");

        Assert.Equal(
            frame.Regions.ToArray(), Load(new InputOptions { Systems = "network", Frame = frame }, own).Regions.ToArray());
        Refuses(() => Load(FromColumn(Atlas.Replace("E,Vis", "E,Default")) with { Frame = frame }, own), "'E'", "protocol");
    }

    private static string Listed(Study study) => string.Join(", ", study.Regions.Select(each => $"{each.Name} {each.System}"));

    private InputOptions FromColumn(string table, string column = "network") =>
        new() { RegionsFile = Save(table), Systems = column };

    /// <summary>A correlation matrix of six regions, under these names if any.</summary>
    private string Network(string header, string missing = null)
    {
        int gap = Array.IndexOf(header?.Split(',') ?? [], missing);
        string Cell(int a, int b) => a == gap || b == gap ? "NaN" : a == b ? "1" : $"0.{1 + Math.Min(a, b)}{1 + Math.Max(a, b)}";
        var rows = Enumerable.Range(0, 6).Select(a => string.Join(',', Enumerable.Range(0, 6).Select(b => Cell(a, b))));
        return Save(string.Join('\n', header is null ? rows : rows.Prepend(header)));
    }
}
