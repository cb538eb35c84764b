namespace ActorCluster.Formats.Tests;

public sealed class JoinTests : Bench
{
    private static readonly MatWriter Mat = new();

    [Theory]
    [InlineData("098/schaefer_100.txt 099/schaefer_100.txt 100/schaefer_100.txt", "98 99 100", "its folder")]
    [InlineData("098/func/aal_116.txt 099/func/aal_116.txt 116/func/aal_116.txt", "98 99 116", "its folder")]
    [InlineData("098_schaefer_100.txt 099_schaefer_100.txt 100_schaefer_100.txt", "98 99 100", "its file's name")]
    [InlineData("1/scan_05.txt 1/scan_06.txt 1/scan_07.txt", "5 6 7 1", "its file's name")]
    [InlineData("r_Subject001_Condition001.txt r_Subject002_Condition001.txt r_subject_3_atlas_2.txt", "1 2 3",
        "its file's name")]
    [InlineData("sub-NDARINV01AA.txt sub-NDARINV02BB.txt x_HC_7.txt", "NDAR_INV01AA NDAR_INV02BB HC7 7", "its file's name")]
    [InlineData("Jose\u0301.txt Zoe\u0308.txt zed_1_2.txt", "José Zoë 1_2 12", "its file's name")]
    public void Each_file_gets_its_own_participant_and_says_why(string files, string ids, string why)
    {
        string table = Save("id,group\n" + string.Concat(ids.Split(' ').Select((id, row) => $"{id},g{row}\n")));
        var study = Load(new InputOptions { Participants = table }, Networks(files.Split(' ')));
        Assert.Equal(["g0", "g1", "g2"], Column(study, "group"));
        Assert.Equal($"{ids.Split(' ')[1]} in line 3, by {why}", study.Networks[1].Participant);
        Assert.Empty(study.Warnings);
    }

    [Fact]
    public void A_number_that_may_be_no_id_is_refused_or_gets_a_warning()
    {
        var options = new InputOptions { Participants = Save("id,group\n98,a\n99,b\n100,c") };
        Refuses(() => Load(options, Networks("visit_98/schaefer_100.txt")), "its folder", "two participants");
        Warns(Load(options, Networks("x/schaefer_100.txt", "y/schaefer_100.txt")), "Every network got the participant '100'");
        Refuses(() => Load(options, Stack("schaefer_100", 3)), "--by-order");
    }

    [Theory]
    [InlineData(",group\n0,a\n1,b\n2,c")]
    [InlineData("id,group\n0,a\n1,b\n2,c")]
    [InlineData("id,group\n2,a\n3,b\n5,c")]
    [InlineData("id,group\nHC1,a\nHC2,b\nPT1,c")]
    public void A_stack_is_joined_in_order_only_when_asked(string table)
    {
        var options = new InputOptions { Participants = Save(table) };
        Refuses(() => Load(options, Stack("all", 3)), "--by-order");
        Assert.Equal(["a", "b", "c"], Column(Load(options with { ByOrder = true }, Stack("all", 3)), "group"));
        Refuses(() => Load(options with { ByOrder = true }, Stack("all", 4)), "3 rows", "4 networks");
    }

    [Fact]
    public void A_stack_s_numbers_are_ids_only_if_the_table_has_no_others()
    {
        var two = new InputOptions { Participants = Save("id,group\n2,b\n1,a") };
        Assert.Equal(["a", "b"], Column(Load(two, Stack("all", 2)), "group"));
        Warns(Load(two, Stack("rest", 2), Stack("task", 2)), "same participants", "--by-order");
        var four = new InputOptions { Participants = Save("id,group\n1,a\n2,a\n3,b\n4,b") };
        Refuses(() => Load(four, Stack("controls", 2), Stack("patients", 2)), "--by-order");
        Assert.Equal(["a", "a", "b", "b"],
            Column(Load(four with { ByOrder = true }, Stack("controls", 2), Stack("patients", 2)), "group"));
    }

    [Fact]
    public void An_index_is_passed_over_for_the_ids_beside_it()
    {
        string[] files = Networks("sub-1.csv", "sub-2.csv", "sub-3.csv");
        var options = new InputOptions { Participants = Save(",participant_id,group\n0,sub-1,a\n1,sub-2,b\n2,sub-3,c") };
        Assert.Equal(["a", "b", "c"], Column(Load(options, files), "group"));
        Refuses(() => Load(new InputOptions { Participants = Save(",group\n0,a\n1,b\n2,c") }, files), "pandas", "--by-order");
        Refuses(() => Load(options with { ByOrder = true }, [.. files.Reverse()]), "would give 'sub-3' the row of 'sub-1'");
    }

    [Fact]
    public void The_ids_that_lead_rows_join_whatever_else_the_table_holds()
    {
        var vectors = StudyForms.Vectors([Sample.Correlations(1, 5), Sample.Correlations(2, 5)], null);
        var options = new InputOptions { Participants = Save("eid,group\n1,x\n2,y\n7,a\n5,b"), Layout = Layout.RowPerNetwork };
        string file = Folder.Write("netmats_2.csv", StudyForms.Led(vectors, row => $"{7 - (2 * row)}"));
        Assert.Equal(["a", "b"], Column(Load(options, file), "group"));
    }

    [Fact]
    public void The_conditions_of_one_scan_share_its_row()
    {
        Folder.Write("events.tsv", "onset\tduration\ttrial_type\n0\t40\trest\n12\tn/a\tpress\n20\t0\tcue\n40\t40\ttask\n");
        Array.ForEach([1, 2], seed => Folder.Write($"{"_xy"[seed]}.csv", Sample.Series(seed, 80, 4).Text()));
        var study = Load(new InputOptions { Participants = Save("group\na\nb"), ByOrder = true, Tr = 1 },
            Folder.Write("study.csv", "file,events\nx.csv,events.tsv\ny.csv,events.tsv"));
        Assert.Equal(["a", "a", "b", "b"], Column(study, "group"));
        Warns(study, "no duration", "cue, press");
    }

    [Theory]
    [InlineData("sub-1_task-a_run-1_relmat.tsv sub-1_task-a_relmat.tsv", "concatenation")]
    [InlineData("sub-1_desc-A_relmat.tsv sub-1_desc-B_relmat.tsv", "differ in desc")]
    [InlineData("sub-1/aal.csv sub-1/power.csv", "no covariate tells them apart")]
    [InlineData("1/aal.csv 1/power.csv", "no covariate tells them apart")]
    [InlineData("sub-1_run-1.csv sub-1_run-2.csv sub-1_ses-2.csv sub-2_dir-AP.csv sub-2_dir-PA.csv", "")]
    public void One_scan_in_several_files_gets_a_warning(string files, string warning)
    {
        var study = Load(new InputOptions { Participants = Save("id,age\n1,30\n2,40") }, Networks(files.Split(' ')));
        Assert.Equal(warning.Length == 0, study.Warnings.IsEmpty);
        Assert.Contains(warning, string.Concat(study.Warnings));
    }

    [Fact]
    public void Several_atlases_are_refused() =>
        Refuses(() => Load(Networks("sub-1_seg-A_relmat.tsv", "sub-2_seg-B_relmat.tsv")), "--match \"*seg-A_*\"");

    [Theory]
    [InlineData("participant_id,redcap_event_name,age\n"
        + "NDAR_A1,year_1_arm_1,11\nNDAR_A1,baseline_arm_1,10\nNDAR_B2,baseline_arm_1,9")]
    [InlineData("collection_id\tsubjectkey\teventname\tage\nCollection\tThe GUID\tThe event\tAge in months\n"
        + "7\tNDAR_A1\tyear_1_arm_1\t11\n7\tNDAR_A1\tbaseline_arm_1\t10\n7\tNDAR_B2\tbaseline_arm_1\t9")]
    public void A_scan_gets_its_own_session_s_row_or_none(string table)
    {
        var options = new InputOptions { Participants = Save(table) };
        var study = Load(options,
            Networks("sub-NDARA1_ses-baselineArm1", "sub-NDARA1_ses-Year1Arm1", "sub-NDARB2_ses-Year1Arm1"));
        Assert.Equal(["10", "11", ""], Column(study, "age"));
        Assert.Equal(3, TextTable.Read(options.Participants).Rows.Length);
        Refuses(() => Load(options, Networks("sub-NDARA1_ses-1", "sub-NDARA1_ses-2")), "its sessions", "baseline_arm_1");
        Refuses(() => Load(options, Networks("sub-NDARA1")), "no network has a row of its own");
    }

    [Fact]
    public void Programs_marks_for_no_value_are_missing_and_levels_are_not()
    {
        Assert.All("#NULL! . .a .Z <NA> NULL UNK #DIV/0!".Split(' '), cell => Assert.True(CellText.IsMissing(cell)));
        Assert.All(".5 none NI - 0".Split(' '), cell => Assert.False(CellText.IsMissing(cell)));
        Assert.Equal(2, TextTable.Read(Save("sex,age\n#NULL!,3\nF,4")).Rows.Length);
    }

    [Fact]
    public void Wildcards_are_expanded_where_the_shell_has_not()
    {
        Networks("s10/r.csv", "s2/r.csv", "s2/.r.csv", "s2/other.txt", "t1/r.csv");
        Assert.Equal(["s2_r", "s10_r"], Names(Load(Folder["s*/*.c?v"])));
        Refuses(() => Load(Folder["u*/r.csv"]), "nothing matches");
    }

    [Theory]
    [InlineData("A,B,C,D", "A B C D")]
    [InlineData("A B C D\n", "A B C D")]
    [InlineData("name,system\n10,deep\n11,cortex\n12,cortex\n26,cortex", "10 11 12 26")]
    [InlineData("label,lobe\n10,a\n11,a\n12,a\n26,a", "10 11 12 26")]
    [InlineData("roi,long name\n1,A\n2,B\n3,C\n4,D", "A B C D")]
    public void Regions_take_their_names_from_the_right_place(string table, string names) => Assert.Equal(
        names.Split(' '), Load(new InputOptions { RegionsFile = Save(table) }, Networks("m.csv")).Regions.Select(
            region => region.Name));

    private string[] Networks(params string[] names) =>
        Array.ConvertAll(
            names, name => Folder.Write(name, Sample.Correlations(name.Index().Sum(at => (at.Index + 1) * at.Item), 4).Text()));

    private string Stack(string name, int size) => Folder.Write($"{name}.mat",
        Mat.File(Mat.Stack(
            "R", [.. Enumerable.Range(0, size).Select(index => Sample.Correlations(name[0] + (200 * index), 6))])));
}
