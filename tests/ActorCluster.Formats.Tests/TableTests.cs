using System.Text;

namespace ActorCluster.Formats.Tests;

public sealed class TableTests : Bench
{
    [Theory]
    [InlineData("id,name,age\n1,Zoë,3.5\n2,,-4\n")]
    [InlineData("id\tname\tage\t\r1\tZoë\t3,5\t\r2\t\t\u22124\t")]
    [InlineData("sep=;\r\n id ; name ; age \r\n1;\"Zoë\";3,5\r\n;;\r\n2;;-4")]
    [InlineData("A study, in 2020\n\nid,name,age\n# note\n1,Zoë,3.5\n\n2,,-4")]
    [InlineData("Title,,\nid,name,age\n1,Zoë,\"3,5\"\n2,,'-4")]
    [InlineData("Who,,Values\nid,name,age\n1,Zoë,3.5\n2,,-4")]
    [InlineData("id  name   age\n1   Zoë    3.5\n2   \"\"     -4")]
    public void A_table_reads_the_same_however_it_was_saved(string text)
    {
        byte[] utf8 = Encoding.UTF8.GetBytes(text);
        byte[][] files = [utf8, Writers.Gzip(utf8), [0xFF, 0xFE, .. Encoding.Unicode.GetBytes(text)],
            Encoding.Latin1.GetBytes(text.Replace('\u2212', '-'))];
        foreach (var table in files.Select(file => TextTable.Read(Save(file))))
        {
            Assert.Equal(["id", "name", "age"], table.Columns.ToArray());
            Assert.Equal([["1", "Zoë", "3.5"], ["2", "", "-4"]], table.Rows.Select(row => row.Cells));
        }
    }

    [Theory]
    [InlineData("\"y\" \"g\"\n\"1\" 2.5 \"a b\"\n\"2\" 3 \"c\"", "|y|g", "1|2.5|a b")]
    [InlineData("file\nmy scan.csv\nother.csv", "file", "my scan.csv")]
    [InlineData("a,b\n\"x\ny \"\"z\"\"\",2\nw,3", "a|b", "x\ny \"z\"|2")]
    [InlineData("a,b,c\nx\ny,2,3", "a|b|c", "x||")]
    [InlineData("id,notes\n1,left; right\n2,up; down", "id|notes", "1|left; right")]
    public void Awkward_tables_keep_their_cells(string text, string columns, string firstRow)
    {
        var table = TextTable.Read(Save(text));
        Assert.Equal((columns, firstRow), (string.Join('|', table.Columns), string.Join('|', table.Rows[0].Cells)));
    }

    [Fact]
    public void A_table_is_read_whole_however_long_its_lines()
    {
        string[][] rows = [.. Enumerable.Range(0, 400)
            .Select(row => new[] { $"n{row}", $"{new string('x', row * row)};\r\n1,5", "=1" })];
        using var reader = TableReader.Open(
            Save("a,b,c\r\n" + string.Concat(rows.Select(row => $"{row[0]},\"{row[1]}\",'{row[2]}\r\n"))));
        Assert.Equal(rows, reader.Rows().Select(row => row.Cells));
    }

    [Fact]
    public void A_faulty_table_is_refused_with_its_place()
    {
        Refuses(() => TextTable.Read(Save("a,b\n1,2\n3,4\n5,6,7\n8,9")), "n1.dat, line 4", "3 cells");
        Refuses(() => TextTable.Read(Save("a,b\n1,2")).Require("c"), "no column 'c'", "a, b");
        Refuses(() => TextTable.Read(Save("\n\n")), "empty");
    }

    [Fact]
    public void Natural_order_counts_as_people_do_and_is_total()
    {
        string[] sorted = ["", "0-back", "2-back", "10-back", "a", "B", "b", "s01", "s1", "s1a", "s2", "s99999999999999999999",
            "s100000000000000000000"];
        Assert.Equal(sorted, sorted.Reverse().Order(NaturalOrder.Instance));
    }

    [Theory]
    [InlineData("sub-1_ses-2", "1")]
    [InlineData("sub-12_run-1", "")]
    [InlineData("sub02_conn", "2")]
    [InlineData("KKI_01_run-2", "KKI_01")]
    [InlineData("conn_1_2", "1 2")]
    [InlineData("subject11", "")]
    public void An_id_matches_a_whole_token(string name, string ids) =>
        Assert.Equal(ids, string.Join(' ', Participants.Read(Save("id\n1\n2\nKKI_01"), null).Match(name).Select(row => row[0])));

    [Theory]
    [InlineData(65_531)]
    [InlineData(65_532)]
    [InlineData(200_000)]
    public void An_accent_that_comes_late_is_read_in_every_encoding(int bytesBefore)
    {
        string start = $"a,b\n1,{new string('x', bytesBefore - 7)}\n2,";
        byte[][] files = [Encoding.Latin1.GetBytes($"{start}Größe\n"), Encoding.UTF8.GetBytes($"{start}Gro\u0308ße\n")];
        Assert.All(files, file => Assert.Equal(["2", "Größe"], TextTable.Read(Save(file)).Rows[1].Cells));
    }
}
