using System.Runtime.InteropServices;
using ActorCluster.Statistics;
using ActorCluster.Testing;
using MathNet.Numerics.Distributions;

namespace ActorCluster.Benchmarks;

/// <summary>
/// One permutation of every edge, in CPU time. Ours gives three corrections under two nulls, and nilearn max-t under one.
/// </summary>
internal sealed class PermutationsBenchmark : IBenchmark
{
    private const int Networks = 1000;
    private const int Regions = 200;
    private const int Sites = 20;
    private const int Permutations = 200;
    private const string Fixed = "group + age + sex + motion";

    public string Name => "permutations";

    public string Description => "Permutations of 1,000 networks of 200 regions, beside nilearn's permuted_ols";

    public void Run(string[] arguments)
    {
        var random = new Random(1);
        double[] Column(Func<int, double> value) => [.. Enumerable.Range(0, Networks).Select(value)];
        double[] Noise() => Column(_ => Normal.Sample(random, 0, 1));
        double[][] design = [Column(_ => random.Next(2)), Noise(), Column(_ => random.Next(2)), Noise()];
        var data = new DataFrame(
            Networks, [.. Fixed.Split(" + ").Zip(design, DataColumn.FromNumbers), DataColumn.FromNumbers("site", Column(SiteOf))],
            StringComparer.Ordinal);
        var family = OutcomeFamily.OfEdges(Regions, 3.1);
        var edges = Enumerable.Range(0, family.Size).Select(_ => Noise())
            .Select(shifts => Column(row => Normal.Sample(random, 0.4 * shifts[(int)SiteOf(row)], 1))).ToList();

        var (peer, peerGreatest) = Nilearn(design, edges);
        Console.WriteLine("| Model | Greatest t | Set-up, s | A permutation, ms | Of nilearn's |\n|---|--:|--:|--:|--:|");
        Console.WriteLine($"| nilearn, `{Fixed}` | {peerGreatest:F4} | | {Timing.Milliseconds(peer)} | 1 |");
        foreach (string formula in (string[])[Fixed, $"{Fixed} + (1|site)"])
        {
            var roles = new SiteColumns(Site: formula == Fixed ? null : "site");
            double start = CpuSeconds();
            var test = new PermutationTest(new LinearModel(Formula.Parse(formula), data) { Roles = roles }, "group", []);
            var blocks = edges.Index().Chunk(test.BlockSize).Select(chunk => test.Prepare(chunk, refit: false)).ToList();
            double setUp = CpuSeconds() - start;
            int size = test.BatchSize(family, blocks.Sum(block => block.Seconds));
            foreach (var batch in Enumerable.Range(0, Permutations).Chunk(size))
            {
                test.Draw(family, blocks, seed: 1, batch[0], batch.Length, default);
            }

            double each = (CpuSeconds() - start - setUp) / Permutations;
            double greatest = blocks.SelectMany(block => block.Observed).Max(edge => Math.Abs(edge.T));
            Console.WriteLine(
                $"| `{formula.Replace("|", "\\|", StringComparison.Ordinal)}` | {greatest:F4} | {Timing.Figure(setUp)} "
                + $"| {Timing.Milliseconds(each)} | {Timing.Figure(each / peer)} |");
        }
    }

    private static double CpuSeconds() => Environment.CpuUsage.TotalTime.TotalSeconds;

    private static double SiteOf(int network) => network % Sites;

    // The difference of a long run and a short one leaves the peer's set-up out, as ours is.
    private static (double Seconds, double GreatestT) Nilearn(double[][] design, List<double[]> edges)
    {
        using var folder = new TempFolder();
        string Write(string name, IEnumerable<double[]> columns) =>
            folder.Write(name, MemoryMarshal.AsBytes(columns.SelectMany(column => column).ToArray().AsSpan()).ToArray());
        var runs = Peer.Run(
            "permutations.py", [Write("design", design), Write("edges", edges), $"{Networks}", "2", "2", $"{Permutations + 2}"]);
        return ((runs[2].Seconds - runs[1].Seconds) / Permutations, runs[2].Value);
    }
}
