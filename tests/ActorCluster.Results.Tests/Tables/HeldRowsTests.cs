using System.Text.Json;

namespace ActorCluster.Results.Tests;

public sealed class HeldRowsTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly SampleRun sample = SampleRun.Of(0, 8).WithLosses();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_command_has_the_tables_rows_without_reading_them()
    {
        var held = ResultWriter.Write(folder.Path, sample.Run, sample.Results).Results;
        string[] read = Rows(ResultFolder.Open(folder.Path).Rows);
        Array.ForEach(Directory.GetFiles(folder.Path), File.Delete);

        Assert.Equal(read, Rows(held.Rows));
    }

    [Fact]
    public void Past_the_limit_nothing_is_held_and_the_tables_stream()
    {
        var streamed = ResultWriter.Write(folder.Path, sample.Run, sample.Results, mostHeldBytes: 2000).Results;
        Assert.Equal(Rows(ResultFolder.Open(folder.Path).Rows), Rows(streamed.Rows));
        File.Delete(folder["curves.csv"]);

        Assert.Throws<InputException>(() => streamed.Rows.Curves().ToList());
    }

    private static string[] Rows(IResultRows rows) =>
    [
        .. typeof(IResultRows).GetMethods()
            .Select(table => JsonSerializer.Serialize(table.Invoke(rows, []), CostintJson.Options)),
    ];
}
