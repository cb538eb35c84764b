using System.Collections.Concurrent;

namespace ActorCluster.Workflows.Tests;

public sealed class PermutationWorkflowTests : IDisposable
{
    private static readonly ModelOptions Model =
        new() { Model = "condition + age", Na = ["-9999"], Permutations = 500, AsWritten = AsWritten.Subjects };

    private static readonly string[] Tables = ["tests.csv", "adjusted_tests.csv", "nodal_tests.csv", "curve_tests.csv"];

    private readonly TempFolder folder = new();
    private readonly ConcurrentQueue<WorkflowEvent> events = new();
    private readonly string results;

    public PermutationWorkflowTests() => results = new MadeUpResults { Topology = 3 }.Write(folder);

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Each_family_of_the_term_of_interest_gets_its_own_family_wise_p()
    {
        var result = Compare("out", Model);

        var (whole, regions) = (new Written(folder["out/tests.csv"]), new Written(folder["out/nodal_tests.csv"]));
        Assert.EndsWith("p,q,note,estimate,se,t,d,p_fwe,p_robust,df_robust,verdict,by", whole.Header);
        Assert.InRange(whole.Numbers("p_fwe", "condition")[0], 0.1, 1);
        Assert.Equal([1 / 501.0, double.NaN], whole.Numbers("p_fwe", "condition")[1..]);
        Assert.All(whole.Cells("p_fwe", "age"), Assert.Empty);
        Assert.Equal(1 / 501.0, new Written(folder["out/adjusted_tests.csv"]).Numbers("p_fwe", "condition")[0]);
        Assert.Equal([1], regions.Numbers("p_fwe", "condition").Index().Where(p => p.Item <= 0.01).Select(p => p.Index));
        Assert.True(regions.Numbers("t", "condition")[1] > 0);
        Assert.Equal<TestRow>(result.AdjustedTests, ComparisonTables.Read(folder["out"]).AdjustedTests);
        var last = events.OfType<StageProgress>().Last(progress => progress.Stage == "permuting");
        Assert.Equal((500, " | p_fwe 0.0020 ± 0.0020 for the clearest outcome"), (last.Done, last.Detail));
    }

    [Fact]
    public void Asking_for_more_reuses_those_done_and_gives_the_bytes_of_one_run_on_other_threads()
    {
        Compare("grown", Model);
        Assert.DoesNotContain(events.OfType<Note>(), note => note.Message.Contains("reused"));

        Compare("grown", Model with { Permutations = 1100 });
        Compare("fresh", Model with { Permutations = 1100 }, threads: 3);

        Assert.Contains(new Note("500 of 1,100 permutations are done already, and are reused."), events);
        Assert.All(Tables, name => Assert.Equal(Text($"fresh/{name}"), Text($"grown/{name}")));
    }

    [Fact]
    public void Another_seed_or_other_rows_reuse_nothing()
    {
        Compare("out", Model);
        string first = Text("out/curve_tests.csv");

        Compare("out", Model with { Seed = 2 });
        string second = Text("out/curve_tests.csv");
        Compare("out", Model with { Where = ["age>21"] });

        Assert.NotEqual(first, second);
        Assert.DoesNotContain(events.OfType<Note>(), note => note.Message.Contains("reused"));
    }

    [Fact]
    public void A_table_is_permuted_with_no_folder_at_all()
    {
        string table = folder.Write("table.csv", "arm,y\na,1\na,2\na,4\nb,10\nb,11\nb,13\n");

        var result = CompareWorkflow.Run(
            table, new ModelOptions { Model = "arm", Outcome = "y", Permutations = 4000 }, null, WorkflowContext.Silent);

        // Two of the twenty splits are as extreme as this one.
        Assert.InRange(result.Tests[0].PFwe.Value, 0.085, 0.115);
        Assert.Contains(result.Remarks, remark => remark is FewArrangements { Count: 20 });
        Assert.False(Directory.Exists(folder["permutations"]));
    }

    private Findings Compare(string output, ModelOptions options, int threads = 1) =>
        CompareWorkflow.Run(results, options, folder[output], new WorkflowContext(events.Enqueue) { Threads = threads });

    private string Text(string name) => File.ReadAllText(folder[name]);
}
