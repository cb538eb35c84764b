using ActorCluster.Formats;
using ActorCluster.Networks;

namespace ActorCluster.Benchmarks;

/// <summary>A network that a kernel is timed on, and the tables that have a row for each.</summary>
internal sealed record BenchmarkNetwork(string Name, ConnectivityMatrix Matrix, Weighting Weighting)
{
    /// <summary>The start of its row.</summary>
    public string Cells => $"| {Name} | {Matrix.Regions}";

    /// <summary>Those of a study and a --match pattern, or without arguments modular networks of these sizes.</summary>
    public static IEnumerable<BenchmarkNetwork> From(string[] arguments, int[] simulated) => arguments.Length == 0
        ? simulated.Select(Modular)
        : Load(arguments[0], arguments.ElementAtOrDefault(1));

    public static void Print(List<string> rows, string[] columns)
    {
        Console.WriteLine($"\n| Network | Regions | {string.Join(" | ", columns)} |");
        Console.WriteLine($"|---|--:|{string.Concat(columns.Select(column => column == "Metric" ? "---|" : "--:|"))}");
        rows.ForEach(Console.WriteLine);
    }

    public RankedNetwork Rank() => RankedNetwork.Rank(Matrix, Weighting);

    private static BenchmarkNetwork Modular(int regions) =>
        new("modular", ModularNetworks.Make(regions, seed: 1), ModularNetworks.Weighting);

    private static IEnumerable<BenchmarkNetwork> Load(string path, string? match)
    {
        using var store = new TemporaryStudyStore();
        var study = StudyLoader.Load(new InputOptions { Inputs = [path], Match = match }, store, threads: 1, default);
        foreach (var network in study.Networks.Where(network => network.Exclusion is null))
        {
            var matrix = MatrixBlob.Decode(store.GetBlob(network.MatrixHash!))
                .Select(study.RegionOrders[network.RegionOrder].AsSpan());
            yield return new BenchmarkNetwork(network.Name.Split('_')[0], matrix, study.Weighting);
        }
    }
}
