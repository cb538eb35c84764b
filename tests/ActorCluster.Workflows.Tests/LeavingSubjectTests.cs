using System.Text;
using ActorCluster.Cluster;
using ActorCluster.Jobs;
using ActorCluster.Networks;

namespace ActorCluster.Workflows.Tests;

public sealed class LeavingSubjectTests : IDisposable
{
    private static readonly AnalysisOptions Analysis = new() { Metrics = ["global-efficiency"] };

    private readonly TempFolder folder = new();
    private readonly string manifest;

    public LeavingSubjectTests() => manifest = SimulateWorkflow.Run(
        folder["study"], new SimulationOptions { Subjects = 5, Conditions = 1, Regions = 60 }, WorkflowContext.Silent);

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(null)]
    [InlineData("elsewhere")]
    public async Task No_byte_of_a_subject_who_left_stays_in_the_store_or_its_log(string? laterStore)
    {
        var everyone = await RunAsync();
        var leaving = Traces(everyone.Networks[2]);
        var staying = Traces(everyone.Networks[3]);
        Assert.Equal(leaving.Count, Found(leaving[..^1]) + 1);
        File.WriteAllLines(manifest, File.ReadAllLines(manifest).Where((_, line) => line != 3));
        int foundWhileOpen = -1;

        await RunAsync(laterStore, happened => foundWhileOpen = happened is TablesWritten ? Found(leaving) : foundWhileOpen);

        Assert.Equal((0, 0), (foundWhileOpen, Found(leaving)));
        Assert.Equal(staying.Count - 1, Found(staying[..^1]));
    }

    [Fact]
    public async Task Other_options_on_the_same_files_keep_each_others_matrices()
    {
        await RunAsync();
        await using (var host = LocalHost.Open(folder["results"], threads: 1))
        {
            host.Store.PutBlob("made under other options"u8.ToArray());
            host.Store.ForgetAllBut(await RunAsync(results: "same files"));
        }

        // As a run does that is refused before it has stored anything.
        await LocalHost.Open(folder["results"], threads: 1).DisposeAsync();
        await RunAsync();

        Assert.Equal(1, Found(["made under other options"u8.ToArray()]));
    }

    [Fact]
    public async Task What_an_interrupted_screening_stored_is_erased_by_the_next_run()
    {
        await RunAsync();
        await using (var host = LocalHost.Open(folder["results"], threads: 1))
        {
            host.Store.PutBlob("somebody who was never analysed"u8.ToArray());
        }

        await RunAsync();

        Assert.Equal(0, Found(["somebody who was never analysed"u8.ToArray()]));
    }

    /// <summary>Pieces from all over a network's matrix, and its hash as text and as bytes.</summary>
    private List<byte[]> Traces(StudyNetwork network)
    {
        using var stored = StoredMatrices.In(folder["results"]);
        var pieces = stored.Get(network.MatrixHash).Chunk(500).Select(piece => piece[^16..]).Where(piece => Found([piece]) == 1);
        return [.. pieces, Encoding.ASCII.GetBytes(network.MatrixHash), Convert.FromHexString(network.MatrixHash)];
    }

    private int Found(List<byte[]> traces)
    {
        var files = Directory.GetFiles(folder["results"], "costint.db*").Select(File.ReadAllBytes).ToList();
        return traces.Count(trace => files.Exists(file => file.AsSpan().IndexOf(trace) >= 0));
    }

    private async Task<Study> RunAsync(string store = null, Action<WorkflowEvent> tell = null, string results = "results")
    {
        Study study = null;
        var context = new WorkflowContext(happened =>
        {
            Assert.False(happened is Warning warning && warning.ToString().Contains("lost"));
            study = happened is StudyScreened screened ? screened.Study : study;
            tell?.Invoke(happened);
        });
        await new RunWorkflow(new Plan(new InputOptions { Inputs = [manifest] }, Analysis), context)
            .LocallyAsync(folder[results], store is null ? null : folder[store]);
        return study;
    }
}
