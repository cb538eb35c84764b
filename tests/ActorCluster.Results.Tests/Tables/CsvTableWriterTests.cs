namespace ActorCluster.Results.Tests;

public sealed class CsvTableWriterTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("@SUM(1,2)", "\"'@SUM(1,2)\"")]
    [InlineData("-2+3", "'-2+3")]
    [InlineData("-Infinity", "'-Infinity")]
    [InlineData("-1.5", "-1.5")]
    [InlineData("+3", "+3")]
    [InlineData("'=typed", "''=typed")]
    [InlineData("'plain", "'plain")]
    [InlineData("a \"b\"\r\nc", "\"a \"\"b\"\"\r\nc\"")]
    [InlineData(" Größe ", " Größe ")]
    public void Text_stays_text_and_reads_back(string text, string cell)
    {
        Write(table => table.Text(text));

        Assert.Equal($"x\n{cell}\n", File.ReadAllText(folder["t.csv"]));
        Assert.Equal([text], Read(row => row.Text(0)));
    }

    [Fact]
    public void Random_cells_read_back_across_buffers()
    {
        var random = new Random(1);
        string[] texts =
            [.. Enumerable.Range(0, 5000).Select(_ => random.GetString("'=-\",\r\né1 ", random.Next(30))), new('é', 200_000)];
        double[] numbers = [.. texts.Select(_ => BitConverter.Int64BitsToDouble(random.NextInt64(long.MinValue, long.MaxValue)))];
        using (var update = new FolderUpdate(folder.Path))
        {
            var table = update.AddTable(ResultTable.Of("t", "x,y"));
            foreach (var (text, number) in texts.Zip(numbers))
            {
                table.Text(text).Number(number).EndRow();
            }

            update.Commit();
        }

        Assert.Equal(texts.Zip(numbers), Read(row => (row.Text(0), row.Number(1))));
    }

    [Fact]
    public void Numbers_are_written_as_R_reads_them()
    {
        using var update = new FolderUpdate(folder.Path);
        var table = update.AddTable(ResultTable.Of("t", "a,b,c,d,e,f,g,h"));
        table.Number(double.NaN).Number(double.NegativeInfinity).Number(-0.0).Whole(null).Cost(0.10m).Cost(1.00m).Cost(0.0m)
            .Cost(10m).EndRow();
        update.Commit();

        Assert.Equal(",-Inf,0,,0.1,1,0,10", File.ReadAllLines(folder["t.csv"])[1]);
    }

    [Fact]
    public void A_table_that_is_not_committed_changes_nothing()
    {
        folder.Write("t.csv", "earlier");

        Assert.Throws<InvalidOperationException>(() => Write(table => table.Text("one").Text("too many")));

        Assert.Equal("earlier", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Path))));
    }

    private void Write(Action<CsvTableWriter> cells)
    {
        using var update = new FolderUpdate(folder.Path);
        var table = update.AddTable(ResultTable.Of("t", "x"));
        cells(table);
        table.EndRow();
        update.Commit();
    }

    private List<T> Read<T>(Func<CsvTableReader, T> read)
    {
        using var reader = new CsvTableReader(folder["t.csv"]);
        return [.. reader.Rows(["x"], read)];
    }
}
