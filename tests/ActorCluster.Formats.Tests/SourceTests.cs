namespace ActorCluster.Formats.Tests;

public sealed class SourceTests : Bench
{
    [Fact]
    public void A_folder_is_searched_in_natural_order_without_hidden_files_sidecars_or_results()
    {
        Networks("sub-10/func/sub-10_ses-1_task-rest_run-2_relmat.tsv", "sub-2/conn.csv", "sub-9/conn.csv");
        const string Others = "._a.csv .git/a sub-2/conn.json README participants.tsv sub-2_events.tsv out/run.json out/x.csv";
        foreach (string other in Others.Split(' '))
        {
            Folder.Write(other, "not a network");
        }

        Folder.Write("study.csv", "file\nsub-2/conn.csv");
        Directory.CreateSymbolicLink(Folder["sub-9/loop"], Folder.Path);
        var study = Load(Folder.Path);
        Assert.Equal(["sub-2_conn", "sub-9_conn", "sub-10_ses-1_task-rest_run-2_relmat"], Names(study));
        Assert.Equal(["sub", "ses", "task", "run"], study.CovariateNames.ToArray());
        Assert.Equal(["10", "1", "rest", "2"], study.Networks[2].Covariates.ToArray());
        Warns(study, "study.csv", "manifest");
        Assert.Single(Load(new InputOptions { Match = "*relmat.ts?" }, Folder.Path).Networks);
        Refuses(() => Load(new InputOptions { Match = "*.npy" }, Folder.Path), "*.npy");
    }

    [Fact]
    public void Results_beside_the_networks_are_not_read_as_networks()
    {
        Networks("a.csv");
        Array.ForEach(["run.json", "costint.db-wal", "integrals.csv"], name => Folder.Write(name, "x"));
        Assert.Equal(["a"], Names(Load(Folder.Path)));
    }

    [Fact]
    public void A_manifest_from_Windows_gives_files_names_and_covariates()
    {
        Networks("scans/a.csv", "scans/b.pconn.nii.gz");
        var study = Load(Folder.Write("study.txt",
            "\uFEFFPilot\r\n\r\n FILE ;Network; Age \r\nScans\\A.csv;;12,5\r\n# "
                + "scans\\c.csv;;\r\nC:\\Users\\me\\scans\\b.pconn.nii.gz;;9\r\nscans/a.csv;x;\r\nscans/a.csv;x;\r\n;;\r\n"));
        Assert.Equal(["a", "b", "x", "x-2"], Names(study));
        Assert.Equal(["12.5", "9", "", ""], Column(study, "Age"));
        Assert.Contains(study.Decisions, decision => decision.Contains("line 5"));
    }

    [Fact]
    public void Manifests_share_columns_and_leave_spelling_to_the_model_that_uses_them()
    {
        Networks("a.csv", "b.csv");
        var study = Load(Save("file,group\na.csv,Early stage"), Save(Writers.Workbook(("S", "Group,File\nearly  stage,b.csv"))));
        Assert.Equal("group", Assert.Single(study.CovariateNames));
        Assert.DoesNotContain(study.Warnings, warning => warning.Contains("stage"));
        Refuses(() => Load(Save("file,age\n,3")), "line 2", "names no file");
        Refuses(() => Load(Save("file,age,age\na.csv,3,4")), "two columns");
    }

    [Fact]
    public void Participants_join_by_id_and_those_that_do_not_are_named()
    {
        Networks("d/sub-1_ses-2.csv", "d/sub-02/conn.csv", "d/sub-3_ses-1.csv", "d/sub-4_ses-1.csv", "d/NYU_0000010_rois.csv");
        string table = Save("row,id,group\n1,10,c\n2,sub-002,b\n3,1.0,a\n4,3,x\n5,03,y");
        var options = new InputOptions { Participants = table, IdColumn = "ID" };
        var study = Load(options, Folder["d"]);
        Assert.Equal(["c", "a", "b", "", ""], Column(study, "group"));
        Warns(study, "sub-3_ses-1:", "twice", "line 5", "line 6");
        Warns(study, "sub-4_ses-1:", "No participant");
        Refuses(() => Load(options with { IdColumn = "group" }, Folder["d"]), "--id-column");
    }

    [Fact]
    public void A_table_with_a_row_for_each_session_joins_by_both()
    {
        Networks("d/sub-1_ses-01.csv", "d/sub-1_ses-02.csv");
        var options =
            new InputOptions { Participants = Save("participant_id\tsession_id\tage\nsub-1\tses-2\t31\nsub-1\tses-1\t30") };
        Assert.Equal(["30", "31"], Column(Load(options, Folder["d"]), "age"));
    }

    [Theory]
    [InlineData("# four nodes\n1\t2\t3\t1\t1\tA\n4 5 6 1 1 B\n7 8 9 1 1 C\n-1 -2 -3.5 2 1 D")]
    [InlineData("Name;X;Y;Z\nA;1;2;3\nB;4;5;6\nC;7;8;9\nD;-1;-2;-3,5")]
    [InlineData("index,label,x,y,z\n40,D,-1,-2,-3.5\n0,Background,0,0,0\n10,A,1,2,3\n20,B,4,5,6\n30,C,7,8,9")]
    public void A_regions_file_gives_names_and_places_in_order_or_by_label(string table)
    {
        var options = new InputOptions { RegionsFile = Save(table) };
        var study = Load(options, Save(Sample.Correlations(1, 4).Without(1).Text("\t", ["#10", "#20", "#30", "#40"])));
        Assert.Equal([new("A", new(1, 2, 3)), new("C", new(7, 8, 9)), new Region("D", new(-1, -2, -3.5))],
            study.Regions.ToArray());
        Assert.Equal("B", study.DroppedRegions[0].Name);
        Refuses(() => Load(options, Save(Sample.Correlations(1, 7).Text())), "the networks have 7");
    }

    private void Networks(params string[] names) =>
        Array.ForEach(names, name => Folder.Write(name, Sample.Correlations(name.Sum(letter => letter), 4).Text()));
}
