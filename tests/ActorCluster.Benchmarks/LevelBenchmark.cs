using System.Globalization;
using ActorCluster.Statistics.Simulation;

namespace ActorCluster.Benchmarks;

/// <summary>How often seeded studies have a finding at 5%: with no effect, and with one.</summary>
internal sealed class LevelBenchmark : IBenchmark
{
    public string Name => "level";

    public string Description => "False findings and power of the tests: [STUDIES [nulls|power|permutations]]";

    public void Run(string[] arguments)
    {
        int studies = arguments is [var count, ..] ? int.Parse(count, CultureInfo.InvariantCulture) : 1000;
        bool Wanted(string part) => arguments.Length < 2 || arguments[1] == part;
        if (Wanted("nulls"))
        {
            Print("With no effect", SimulatedStudies.Nulls, studies);
        }

        if (Wanted("power"))
        {
            Print("With an effect", SimulatedStudies.Effects, studies);
        }

        if (Wanted("permutations"))
        {
            Console.WriteLine("| Max-statistic, components, TFNBS | Rearranged alone, % | Both nulls, % |\n|---|--:|--:|");
            foreach (var design in SimulatedStudies.Permuted)
            {
                var (rearranged, both) = SimulatedStudies.FamilyWise(design, studies);
                Console.WriteLine($"| {design.Name} | {Percent(rearranged)} | {Percent(both)} |");
            }
        }
    }

    private static void Print(string title, IEnumerable<Rejections> designs, int studies)
    {
        Console.WriteLine($"| {title} | The model's p, % | The finding, % |\n|---|--:|--:|");
        foreach (var design in designs)
        {
            var (model, finding) = design.Find(studies);
            Console.WriteLine($"| {design.Name} | {Percent(model)} | {Percent(finding)} |");
        }
    }

    private static string Percent(params double[] shares) => string.Join(", ", shares.Select(share => $"{100 * share:F1}"));
}
