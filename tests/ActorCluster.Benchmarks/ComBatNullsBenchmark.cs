using ActorCluster.Statistics;
using MathNet.Numerics.Distributions;

namespace ActorCluster.Benchmarks;

/// <summary>How often a group that has no effect is found to have one, when it leans on sites that were harmonised.</summary>
internal sealed class ComBatNullsBenchmark : IBenchmark
{
    private const int Studies = 1000;
    private const int Edges = 45;
    private const int SiteSize = 25;
    private static readonly int[] Patients = [3, 8, 17, 22];
    private static readonly string[] Models = ["group", "group + site", "group + (1|site)"];

    public string Name => "combat-nulls";

    public string Description => "Rejections at 0.05 after ComBat, in 1,000 null studies with groups unbalanced over sites";

    public void Run(string[] arguments)
    {
        int[] all = [.. Enumerable.Range(0, Patients.Length * SiteSize)];
        var site = DataColumn.FromText("site", all.Select(row => $"s{row / SiteSize}"));
        var group = DataColumn.FromText("group", all.Select(row => row % SiteSize < Patients[row / SiteSize] ? "ill" : "well"));
        var data = new DataFrame(all.Length, [site, group], StringComparer.Ordinal);
        var studies = Enumerable.Range(0, Studies).Select(seed => Harmonized(data, new Random(seed))).ToList();

        Console.WriteLine("| Model | Single edges | Mean of the edges |");
        Console.WriteLine("|---|--:|--:|");
        foreach (string formula in Models)
        {
            var model = new LinearModel(Formula.Parse(formula), data);
            double Rejects(IEnumerable<double> outcome) => model.Fit([.. outcome]).Test("group").P < 0.05 ? 1 : 0;
            double edges = studies.Average(
                rows => Enumerable.Range(0, Edges).Average(edge => Rejects(rows.Select(row => row[edge]))));
            double means = studies.Average(rows => Rejects(rows.Select(row => row.Average())));
            Console.WriteLine($"| `{formula.Replace("|", "\\|", StringComparison.Ordinal)}` | {edges:P1} | {means:P1} |");
        }
    }

    /// <summary>Sites shift and scale every edge, each subject has an overall level, and the groups do not differ.</summary>
    private static double[][] Harmonized(DataFrame data, Random random)
    {
        List<double[]> rows = [];
        foreach (int _ in Patients)
        {
            double[] shifts = [.. Normal.Samples(random, Normal.Sample(random, 0.3, 0.1), 0.05).Take(Edges)];
            double scale = 0.15 + (0.1 * random.NextDouble());
            for (int subject = 0; subject < SiteSize; subject++)
            {
                double level = Normal.Sample(random, 0, scale / 2);
                rows.Add(Array.ConvertAll(shifts, shift => Normal.Sample(random, shift + level, scale)));
            }
        }

        var fit = new ComBat(data, "site", Formula.Parse("group"), Edges, () => rows);
        foreach (var (row, values) in rows.Index())
        {
            fit.Adjust(row, values);
        }

        return [.. rows];
    }
}
