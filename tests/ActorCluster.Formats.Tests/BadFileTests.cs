using PureHDF;

namespace ActorCluster.Formats.Tests;

public sealed class BadFileTests : Bench
{
    [Theory]
    [InlineData("", "empty")]
    [InlineData("1,.5,.4,.3\n.5,1,.2\n.4,.2,1,.1\n.3,.6,.1,1", "line 2|3 cells")]
    [InlineData("1,.5,.4,.3\n.5,1,.2,.6,.7\n.4,.2,1,.1\n.3,.6,.1,1", "line 2|5 cells")]
    [InlineData("1,.5,oops,.3\n.5,1,.2,.6\n.4,.2,1,.1\n.3,.6,.1,1", "line 1, column 3|'oops'")]
    [InlineData("0,5,oops,3\n5,0,2,6\n4,2,0,1\n3,6,1,0", "line 1, column 3|'oops'")]
    [InlineData("1 .5 .4 .3 .2\n1 .2 .6 .1\n1 .1 .3\n1 oops\n1", "line 4|'oops'")]
    [InlineData("1,.5,.4,.3\n.5,1,.2,.6\nx,.2,1,.1\n.3,.6,.1,1", "line 3, column 1|'x'")]
    [InlineData("1,.5,.4,.3\n.5,1,.2,.6\n#DIV/0!,.2,1,.1\n.3,.6,.1,1", "line 3, column 1|DIV")]
    [InlineData("# a\n1,.5,.4,.3\n.5,1,.2,NA\n.4,.2,1,.1\n.3,,.1,1", "line 3, column 4|lone NaN")]
    [InlineData("1,.5,.4,.3\n.5,1,.2,.6\n.4,.2,1,.1\n.3,.7,.1,1", "line 2, column 4|0.6|0.7|--symmetrize|--layout")]
    [InlineData("1,.5,.4,.3\n.5,1,.2,.6\n.4,.2,1,.1", "3 rows and 4 columns")]
    [InlineData("a,b\n1,.5,.4,.3\n.5,1,.2,.6\n\"x,.2,1,.1", "line 4|quote")]
    [InlineData("0\t1,234\t567\t8\n1,234\t0\t9\t9\n567\t9\t0\t9\n8\t9\t9\t0", "line 1|thousands")]
    [InlineData("1;0,5;.4\n0,5;1;.2\n.4;.2;1", "one decimal mark")]
    [InlineData("a b 1\nb c 2\nc d 3\nb a 4", "line 4|b, a|--symmetrize")]
    [InlineData("a b 1\nb c many\nc d 3\nd a 4", "line 2, column 3|'many'")]
    [InlineData("from,to,r\na,b,\nb,c,2\nc,d,3\nd,a,4", "line 2|lone NaN")]
    [InlineData("a b many\nb c 2\nc d 3\nd a 4\nd b 1", "line 2|line above")]
    [InlineData("0;1.234;567\n1.234;0;9\n567;9;0", "line 1|thousands")]
    [InlineData("a,b,c,d\n1.5,2,3,4\ns,s,s,s\n2,1,5,3.5", "line 3, column 2|'s'")]
    [InlineData("1 5\n5 7\n7 9\n9 1\n9 5", "third for the weight")]
    [InlineData("0.1,0.2,0.3,0.4,0.5,0.6", "row-per-network")]
    [InlineData("1,2,3,4.5\n2.5,Inf,1,2\n3,1,2,2.5\n4,4,1,1\n5,1,1,7", "line 2, column 2|Inf")]
    [InlineData("1,5,4\n5,1,2\n4,2,1", "line 1, column 2|5 cannot be a correlation|--weights")]
    [InlineData("path,subject\na.csv,1", "not a number")]
    [InlineData("version https://git-lfs.github.com/spec/v1\noid sha256:0", "LFS")]
    [InlineData("<!DOCTYPE html><html>", "web page")]
    public void Bad_text_is_refused_with_its_place(string text, string words) =>
        Refuses(() => Load(Folder.Write("bad.csv", text)), ["bad.csv", .. words.Split('|')]);

    [Fact]
    public void A_binary_file_that_is_cut_anywhere_is_never_read_in_part()
    {
        var (series, mat) = (Sample.Series(1, 12, 4), new MatWriter());
        byte[][] files =
        [
            Writers.Npy(series), Writers.Gzip(MatrixForms.Utf8(series.Text())), Writers.Zip(("a.npy", Writers.Npy(series))),
            Writers.Mat4(series),
            mat.File(mat.Dense("ts", series)), mat.File(mat.Packed(mat.Dense("ts", series))),
            Writers.Cifti(series.Transposed(), ["a", "b", "c", "d"], series: true),
        ];
        Assert.All(files, file => Assert.All(Enumerable.Range(0, file.Length),
            length => Refuses(() => Load(Folder.Write("cut", file[..length])), "cut")));
    }

    [Fact]
    public void Pickles_are_never_loaded()
    {
        byte[] objects = [.. Writers.NpyHeader("|O", "2, 2"), 0x80, 4, .. "cos\nsystem\n"u8];
        Assert.All([objects, Writers.Zip(("a.npy", objects)), objects[128..]],
            file => Refuses(() => Load(Save(file)), "pickle"));
    }

    [Fact]
    public void Several_variables_need_a_choice_which_may_be_a_pattern()
    {
        var (first, second) = (Sample.Correlations(1, 5), Sample.Correlations(2, 5));
        string file = Save(Writers.Hdf5(
            new H5File { ["s10"] = new H5Group { ["r"] = second }, ["s2"] = new H5Group { ["r"] = first, ["p"] = second } }));
        Refuses(() => Load(file), "s2/r", "s2/p", "s10/r", "--variable");
        Refuses(() => Load(new InputOptions { Variable = "q" }, file), "'q'", "s2/p");
        Assert.Equal(second.Upper(), Values(Load(new InputOptions { Variable = "p" }, file)));
        Assert.Equal(first.Upper(), Values(Load(new InputOptions { Variable = "/s2/r" }, file)));
        Assert.Equal(["n1_s2_r", "n1_s10_r"], Names(Load(new InputOptions { Variable = "*/r" }, file)));

        string book = Save(Writers.Workbook(("pre", first.Text()), ("post", second.Text())));
        Refuses(() => Load(book), "pre", "post", "--variable");
        Assert.Equal(second.Upper(), Values(Load(new InputOptions { Variable = "post" }, book)));
    }

    [Fact]
    public void Every_bad_file_is_listed_at_once_or_excluded_on_request()
    {
        string[] files =
        [
            Folder.Write("small.csv", Sample.Correlations(1, 4).Text()), Save(Sample.Correlations(2, 5).Text()),
            Folder["gone.csv"],
            Save(Sample.Correlations(3, 5).Text()), Folder.Write("word.csv", "1,2\n3,x"),
        ];
        Refuses(() => Load(files), "small.csv: it has 4 regions", "gone.csv", "word.csv", "--skip-bad");
        var study = Load(new InputOptions { SkipBad = true }, files);
        Assert.Equal([false, true, false, true, false], study.Networks.Select(network => network.Exclusion is null));
        Assert.DoesNotContain(Folder.Path,
            string.Concat([.. study.Networks.Select(network => network.Exclusion), .. study.Decisions, .. study.Warnings]));
    }

    [Fact]
    public void One_bad_network_of_a_stack_spoils_no_other()
    {
        var (mat, good) = (new MatWriter(), Sample.Correlations(1, 5));
        string file = Save(mat.File(mat.Stack("R", good, good.Map((a, b, value) => (a, b) == (1, 3) ? 0.99 : value), good)));
        Refuses(() => Load(file), "network 2, row 2, column 4");
        for (int run = 0; run < 2; run++)
        {
            Assert.Equal([true, false, true],
                Load(new InputOptions { SkipBad = true }, file).Networks.Select(network => network.Exclusion is null));
        }
    }

    [Fact]
    public void Past_a_limit_the_refusal_names_it_and_takes_no_memory()
    {
        var mat = new MatWriter();
        byte[] nested = Enumerable.Range(0, 33)
            .Aggregate(mat.Dense("", Sample.Counts(1, 4)), (inner, _) => mat.Cells("c", 1, inner));
        byte[] bomb = mat.Packed([.. Writers.Numbers("<u4", 14, uint.MaxValue)]);
        using (var sparse = File.Create(Folder["huge"]))
        {
            sparse.SetLength(InputLimits.FileBytes + 1);
        }

        (string File, string Limit)[] cases =
        [
            (Save(Writers.NpyHeader("<f8", "5001, 5001")), "5,000"), (Save(Writers.NpyHeader("<f8", "100001, 4, 4")), "100,000"),
            (Save(Writers.NpyHeader("<f8", "90000000, 100")), "100,000,000"), (Save(mat.File(nested)), "32"),
            (Save(string.Concat(Enumerable.Repeat("0.5 ", 5100))), "5,000"), (Folder["huge"], "4 GiB"),
            (Save(mat.File(mat.Packed(mat.Dense("a", Sample.Counts(1, 4))), bomb)), "4 GiB"),
            (Save(string.Concat(Enumerable.Range(0, 5001).Select(label => $"{label} {label + 1} 0.5\n"))), "5,000"),
            (Save(string.Concat(Enumerable.Repeat(string.Concat(Enumerable.Repeat("0 ", 5001)) + "\n", 3000))), "5,000"),
            (Save("%%MatrixMarket matrix coordinate real general\n5001 5001 0"), "5,000"), (Save("*Vertices 5001"), "5,000"),
            (Save("file\n" + string.Concat(Enumerable.Repeat("/a\n", 100_001))), "100,000"),
        ];
        foreach (var (file, limit) in cases)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            Refuses(() => Load(file), $"limit of {limit}");
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 100 << 20);
        }
    }
}
