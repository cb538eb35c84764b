using ActorCluster.Formats;
using ActorCluster.Networks;
using ActorCluster.Statistics;

namespace ActorCluster.Workflows.Tests;

public sealed class HarmonizeTests : IDisposable
{
    private static readonly string[] Regions = ["#1 left", "=a", "NA", "01", "-x", "b, \"c\"", "Précuneus"];
    private static readonly InputOptions Logarithms = new() { Weights = WeightKind.Strength, Costs = [] };

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Negative_strengths_and_odd_names_survive_the_round_trip_of_the_chosen_rows()
    {
        Harmonize(new ModelOptions { Model = "age", Site = "site", Where = ["age<30"], Na = ["999"] });

        using var store = new TemporaryStudyStore();
        var study = StudyLoader.Load(Logarithms with { Inputs = [folder["new/study.csv"]] }, store, 1, CancellationToken.None);
        Assert.Equal(Regions, study.Regions.Select(region => region.Name));
        Assert.Equal(Enumerable.Range(0, 10).Select(scan => $"@scan {scan}"), study.Networks.Select(network => network.Name));
        Assert.InRange(MatrixBlob.Decode(store.GetBlob(study.Networks[0].MatrixHash))[0, 1], -2, -0.5);
    }

    [Fact]
    public void A_code_for_a_missing_value_is_not_kept_as_an_effect() => Assert.Contains(
        "--na", Assert.Throws<ModelException>(() => Harmonize(new ModelOptions { Model = "age", Site = "site" })).Message);

    private void Harmonize(ModelOptions model)
    {
        var random = new Random(1);
        var all = Enumerable.Range(0, Regions.Length).ToList();
        string Scan(int scan) => folder.Write($"{scan}.csv", string.Concat(all.Select(a =>
            string.Join(',', all.Select(b => b > a ? a + b - 3 + random.NextDouble() : 0)) + "\n")));
        var rows = Enumerable.Range(0, 12)
            .Select(scan => $"{Scan(scan)},@scan {scan},{"ab"[scan % 2]},{(scan < 11 ? 20 + scan : 999)}\n");
        string names = folder.Write("names.tsv", "index\tname\n" + string.Concat(all.Select(at => $"{at + 1}\t{Regions[at]}\n")));
        string manifest = folder.Write("study.csv", "file,network,site,age\n" + string.Concat(rows));
        var input = Logarithms with { Inputs = [manifest], RegionsFile = names };
        HarmonizeWorkflow.Run(input, model, folder["new"], WorkflowContext.Silent);
    }
}
