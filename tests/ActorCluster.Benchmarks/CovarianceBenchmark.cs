using System.Runtime.InteropServices;
using ActorCluster.Analysis;
using ActorCluster.Formats;
using ActorCluster.Jobs;
using ActorCluster.Networks;
using ActorCluster.Testing;
using static ActorCluster.Benchmarks.Timing;

namespace ActorCluster.Benchmarks;

/// <summary>Structural covariance on one thread: how often it claims a difference, and one permutation beside bctpy's.</summary>
internal sealed class CovarianceBenchmark : IBenchmark
{
    private const int Permutations = 199;

    private static readonly InputOptions Input =
        new() { Costs = [CostDomain.Parse("0.05:0.4")], Weights = WeightKind.Correlation };

    public string Name => "covariance";

    public string Description => "Takes a number of null studies; or MODEL PARTICIPANTS ID-COLUMN TABLE… to time a permutation";

    public void Run(string[] arguments)
    {
        if (arguments is [var model, var participants, var id, .. var tables])
        {
            Time(model, Participants.Read(participants, id), tables);
            return;
        }

        int studies = arguments is [var count] ? int.Parse(count, null) : 1000;
        Console.WriteLine($"| Of {studies} studies | Claim a difference in topology | In weighted cost |\n|---|--:|--:|");
        Count("Groups of 30 and 300", studies, seed => new(seed) { Patients = 30, Controls = 300 });
        Count("Sites confounded with group", studies, seed => new(seed) { HasSites = true });
        Count("One group's variances doubled", studies, seed => new(seed) { PatientVariance = 2 });
        foreach (int size in (int[])[60, 500])
        {
            var planted = new SimulatedThickness(0) { HasOtherModules = true, Patients = size, Controls = size };
            Count($"Other modules, {size} a group (a tenth as many)", studies / 10, seed => planted with { Seed = seed });
        }
    }

    private static void Count(string design, int studies, Func<int, SimulatedThickness> simulate)
    {
        using var folder = new TempFolder();
        int topology = 0;
        int strength = 0;
        for (int seed = 1; seed <= studies; seed++)
        {
            var study = simulate(seed);
            string table = folder.Write("table.csv", SimulatedThickness.Text(study.Table()));
            var (job, observed, _) = Prepare([table], study.HasSites ? "group + age + (1|site)" : "group + age", null, seed);
            var draws = Enumerable.Range(0, Permutations).Select(number => new ReadOnlyMemory<double>(job.Draw(number, default)));
            var tests = new GroupTests(["a", "b"], observed, [.. draws]).All().Where(test => test.Place.Kind == PlaceKind.Whole);
            topology += tests.Any(test => test.Outcome.IsIntegral && test.PFwe < 0.05) ? 1 : 0;
            strength += tests.Any(test => !test.Outcome.IsIntegral && test.PFwe < 0.05) ? 1 : 0;
        }

        Console.WriteLine($"| {design} | {(double)topology / studies:0.0%} | {(double)strength / studies:0.0%} |");
    }

    private static void Time(string model, Participants participants, string[] tables)
    {
        var late = new LateCovariates(
            participants.Table.Path, participants.Table.Columns, participants.IdColumn,
            rows => [.. rows.Select(row => participants.Match(row.Name))]);
        var (job, _, residuals) = Prepare(tables, model, late, seed: 1);
        using var folder = new TempFolder();
        string values = folder.Write("values", MemoryMarshal.AsBytes(residuals.Values.AsSpan()).ToArray());
        double ours = double.PositiveInfinity;
        List<PeerTiming> peer = [];
        for (int round = 0; round < 3; round++)
        {
            peer.AddRange(Peer.Run("covariance.py", [values, string.Join(',', residuals.Groups)]));
            ours = Math.Min(ours, Best(() => job.Draw(round, default), budgetSeconds: 3));
        }

        double theirs = peer.GroupBy(timing => timing.Level).Average(same => same.Min(timing => timing.Seconds));
        Console.WriteLine("| costint, all costs (ms) | NumPy and bctpy, one cost (ms) | Ratio |\n|--:|--:|--:|");
        Console.WriteLine($"| {Milliseconds(ours)} | {Milliseconds(theirs)} | {Figure(ours / theirs)} |");
    }

    private static (CovarianceJob Job, List<Analysis.Outcome> Observed, GroupResiduals Residuals) Prepare(
        string[] tables, string formula, LateCovariates? participants, int seed)
    {
        var input = Input with { Inputs = [.. tables] };
        var analysis = new AnalysisOptions { Seed = seed };
        var values = RegionalTables.Read(input, [], [], participants?.Columns[participants.IdColumn] ?? "id");
        var residuals = new CovarianceModel(values, new ModelOptions { Model = formula }, participants).Residuals;
        var networks = residuals.Networks(residuals.Groups);
        using var store = new TemporaryStudyStore();
        var study = StudyLoader.Load(new GivenNetworks(["a", "b"], networks, values.Regions), input, store, 1, null, default);
        var job = new CovarianceJob(study, analysis, residuals, values: 0);
        var real = networks.Select(network => job.Measure(network, default)!.ToList()).ToArray();
        return (job, Workflows.CovarianceWorkflow.OutcomesOf(study, real), residuals);
    }
}
