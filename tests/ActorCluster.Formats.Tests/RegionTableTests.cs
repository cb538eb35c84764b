namespace ActorCluster.Formats.Tests;

/// <summary>Names and places of regions, as atlases give them.</summary>
public sealed class RegionTableTests : Bench
{
    private static readonly string[] Schaefer = ["LH_Vis_1", "LH_Default_1", "RH_Vis_1", "RH_Default_1"];

    [Theory]
    [InlineData("index\tname\n0\tBackground\n1\tA\n2\tB\n3\tC\n4\tD")]
    [InlineData("Background\nA\nB\nC\nD")]
    [InlineData("index,name\n4,D\n1,A\n3,C\n2,B")]
    [InlineData("# nodes\n0 ??? Unknown 0 0 0 0\n1 A first 9 60 90 255\n2 B second 1 2 3 255\n2 E other 1 2 3 255\n"
        + "3 C third 7 7 7 255\n4 D fourth 8 8 8 255")]
    [InlineData("1 A 120 18 131 0\n2 B 120 18 132 0\n3 C 120 19 133 0\n4 D 120 18 135 0")]
    [InlineData("1 A 120 18 131\n2 B 120 18 132\n3 C 120 19 133\n4 D 120 18 135")]
    [InlineData("0 0 0 0 0 0 0 \"Clear Label\"\n1 255 0 0 1 1 1 A\n2 0 255 0 1 1 1 B\n3 0 0 255 1 1 1 C\n4 9 9 9 1 1 1 D")]
    public void A_look_up_table_names_the_regions_and_gives_no_places(string table)
    {
        foreach (string[] header in new[] { null, new[] { "0", "1", "2", "3" } })
        {
            var study = Load(new InputOptions { RegionsFile = Save(table) }, Matrix(header));
            Assert.Equal([new("A"), new("B"), new("C"), new Region("D")], study.Regions.ToArray());
        }
    }

    [Fact]
    public void The_background_never_makes_up_for_a_lacking_region() => Refuses(
        () => Load(new InputOptions { RegionsFile = Save("index,name\n0,Background\n1,A\n2,B\n3,C") }, Matrix(null)),
        "'Background'");

    [Fact]
    public void Labels_are_found_in_any_column()
    {
        string table = Save("name,other\n" + string.Concat(Schaefer.Zip("ABCD", (label, name) => $"{name},{label}\n").Reverse()));
        var study = Load(new InputOptions { RegionsFile = table }, Matrix(Schaefer));
        Assert.Equal(["A", "B", "C", "D"], study.Regions.Select(region => region.Name));
    }

    [Theory]
    [InlineData("Left-a Left-b Right-a Right-b", "")]
    [InlineData("a_L a_R b_L b_R", "other hemisphere")]
    [InlineData("17Networks_LH_DefaultA_1 17Networks_LH_VisCent_1 17Networks_RH_DefaultA_1 17Networks_RH_VisCent_1",
        "another system")]
    [InlineData("LH_Vis_2 LH_Default_2 RH_Vis_2 RH_Default_2", "")]
    public void Order_is_trusted_only_if_nothing_contradicts_it(string names, string? contradiction)
    {
        Study Named() => Load(new InputOptions { RegionsFile = Save(names.Replace(' ', '\n')) }, Matrix(Schaefer));
        if (contradiction.Length == 0)
        {
            Assert.Equal(names.Split(' '), Named().Regions.Select(region => region.Name));
        }
        else
        {
            Refuses(Named, contradiction);
        }
    }

    [Theory]
    [InlineData(59, "49")]
    [InlineData(60, "49 55")]
    [InlineData(12, "1 7")]
    [InlineData(10, "")]
    public void The_medial_wall_of_micapipe_is_no_region(int size, string walls)
    {
        string file = Folder.Write("sub-1_atlas-schaefer-10_desc-FC.txt", Sample.Correlations(1, size).Text());
        Assert.Equal(walls, string.Join(' ', Load(file).DroppedRegions.Select(region => region.Name)));
    }

    [Fact]
    public void Neither_is_one_that_is_named_so_and_a_table_may_leave_it_out()
    {
        var options = new InputOptions { RegionsFile = Save("name,key\nC,c\nA,a\nB,b") };
        var study = Load(options, Matrix(["a", "Medial_Wall", "b", "c"]));
        Assert.Equal("Medial_Wall", Assert.Single(study.DroppedRegions).Name);
        Assert.Equal(["A", "B", "C"], study.Regions.Select(region => region.Name));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void An_atlas_gives_each_region_its_centre_in_millimetres(bool hasAffine)
    {
        // Both maps turn x over: by the affine's first row, or by half a turn about y and a flipped z.
        var header = new byte[352];
        void Put(int at, params float[] values) => values.SelectMany(BitConverter.GetBytes).ToArray().CopyTo(header, at);
        BitConverter.GetBytes(348).CopyTo(header, 0);
        new short[] { 3, 2, 2, 2 }.SelectMany(BitConverter.GetBytes).ToArray().CopyTo(header, 40);
        (header[70], header[hasAffine ? 254 : 252]) = (2, 1);
        Put(76, -1, 2, 3, 4);
        Put(108, 352);
        Put(256, 0, 1, 0, 10, 20, 30);
        Put(280, hasAffine ? [-2, 0, 0, 10, 0, 3, 0, 20, 0, 0, 4, 30] : []);
        var options = new InputOptions { Atlas = Save(Writers.Gzip([.. header, 9, 9, 0, 5, 7, 0, 0, 40])) };
        Position[] rising = [new(8, 23, 30), new(10, 20, 34), new(9, 20, 30), new(8, 23, 34)];
        Assert.Equal(rising, Load(options, Matrix(null)).Regions.Select(region => region.Position));
        var numbered = Load(options, Save(Sample.Correlations(1, 3).Text("\t", ["#5", "#9", "#40"])));
        Assert.Equal([rising[0], rising[2], rising[3]], numbered.Regions.Select(region => region.Position));
        Refuses(() => Load(options, Save(Sample.Correlations(1, 5).Text())), "it has 4 regions");
        Refuses(() => Load(options with { Atlas = Matrix(null) }, Matrix(null)), "not a NIfTI image");
    }

    private string Matrix(string[] header) => Save(Sample.Correlations(1, 4).Text(",", header));
}
