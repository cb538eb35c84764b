namespace ActorCluster.Statistics.Simulation;

/// <summary>Of some seeded studies, the shares that are called different at 5%.</summary>
/// <param name="Name">The design.</param>
/// <param name="Find">Gives the share by the model's p alone, and by what a finding rests on, from a number of studies.</param>
internal sealed record Rejections(string Name, Func<int, (double Model, double Finding)> Find);

/// <summary>The studies by which the tests' level and power are measured, here and in the benchmarks.</summary>
internal static class SimulatedStudies
{
    private const double Level = 0.05;
    private const int Regions = 20;

    private static readonly OutcomeFamily Edges = OutcomeFamily.OfEdges(Regions, 2.5);

    private static readonly (int A, int B)[] Ends =
        [.. from a in Enumerable.Range(0, Regions) from b in Enumerable.Range(0, Regions) where a < b select (a, b)];

    /// <summary>Studies with no effect, whose model has the wrong variances.</summary>
    public static IEnumerable<Rejections> Nulls =>
    [
        FromRows(SimulatedDesign.TwoGroups(20, 80, spread: 2)),
        FromRows(SimulatedDesign.TwoGroups(10, 90, spread: 2)),
        FromRows(SimulatedDesign.TwoGroups(20, 80, skewed: true)),
        FromRows(SimulatedDesign.OwnSlopes()),
        FromRows(SimulatedDesign.Conditions(24, 2, runs: 4, own: 0.7)),
        FromRows(SimulatedDesign.Conditions(24, 3, runs: 4, own: 0.7)),
        FromRows(SimulatedDesign.TwoFactors()),
        FromRows(SimulatedDesign.Families()),
        FromRows(SimulatedDesign.UnequalSites()),
        FromSums(SimulatedDesign.UnequalSites()),
        BySite(SimulatedDesign.UnequalSites()),
        OfPresence(SimulatedDesign.TwoGroups(20, 80)),
        OfPresence(SimulatedDesign.TwoGroups(50, 50)),
    ];

    /// <summary>Studies whose model is right, with an effect that it finds about four times in five.</summary>
    public static IEnumerable<Rejections> Effects =>
    [
        FromRows(SimulatedDesign.TwoGroups(20, 20), effect: 0.91),
        FromRows(SimulatedDesign.TwoGroups(20, 80), effect: 0.71),
        FromRows(SimulatedDesign.TwoGroups(10, 90), effect: 0.945),
        FromRows(SimulatedDesign.Conditions(20, 2), effect: 0.935),
        FromRows(SimulatedDesign.Conditions(43, 4), effect: 0.229),
        FromRows(SimulatedDesign.Conditions(9, 4), effect: 0.535),
    ];

    /// <summary>The designs on which permutations are tried.</summary>
    public static IEnumerable<SimulatedDesign> Permuted =>
    [
        SimulatedDesign.TwoGroups(20, 80), SimulatedDesign.TwoGroups(20, 80, spread: 1.3),
        SimulatedDesign.TwoGroups(20, 80, spread: 2), SimulatedDesign.TwoGroups(20, 80, skewed: true),
        SimulatedDesign.UnequalSites(count: 10), SimulatedDesign.Conditions(16, 2),
        SimulatedDesign.Conditions(16, 2, 4, own: 0.7),
        SimulatedDesign.AgeOverTwoVisits(), SimulatedDesign.Families(),
    ];

    /// <summary>The shares of null studies with a finding by the max-statistic, by components and by TFNBS.</summary>
    /// <returns>Those under rearrangements alone, and those under both nulls.</returns>
    public static (double[] Rearranged, double[] Both) FamilyWise(SimulatedDesign design, int studies)
    {
        var test = new PermutationTest(design.Model, design.Term, []);
        double[] rearranged = new double[3], both = new double[3];
        for (int seed = 0; seed < studies; seed++)
        {
            var (tValues, draws) = Permute(design, test, seed, effectAt: (_, _) => 0);
            var found = new EdgeComponents(Edges, tValues);
            double[] Findings(NullDistribution nulls) => Array.ConvertAll(
                [
                    nulls.FamilyP(tValues.Max(Math.Abs)),
                    found.Components is [var largest, ..] ? nulls.ComponentP(largest.Pairs.Length) : 1,
                    nulls.ScoreP(found.Scores.Max()),
                ],
                p => p <= Level ? 1.0 / studies : 0);
            Vectors.AddScaled(rearranged, 1, Findings(new(draws with { Flipped = null })));
            Vectors.AddScaled(both, 1, Findings(new(draws)));
        }

        return (rearranged, both);
    }

    /// <summary>One study's edges, in 99 permutations. Edges that share a region share its noise, as in real networks.</summary>
    public static (double[] TValues, NullDraws Draws) Permute(
        SimulatedDesign design, PermutationTest test, int seed, Func<int, int, double> effectAt)
    {
        var random = Seeded(seed);
        var x = design.Data["x"].ToNumbers();
        var regions = Enumerable.Range(0, Regions).Select(_ => design.Noise(random)).ToList();
        var edges = Ends.Select(ends => Vectors.Combine(
            [design.Noise(random), regions[ends.A], regions[ends.B], x], [1, 0.3, 0.3, effectAt(ends.A, ends.B)]));
        var block = test.Prepare(edges.Index(), refit: false);
        return ([.. block.Observed.Select(edge => edge.T)], test.Draw(Edges, [block], seed, 0, 99, default));
    }

    // The runtime's seeded generator gives related numbers for neighbouring seeds.
    private static Random Seeded(int seed) => new(new SplitMix(seed, 0).Next(int.MaxValue));

    private static Rejections Count(string name, Func<Random, (double Model, double Finding)> study) => new(name, studies =>
    {
        var found = Enumerable.Range(0, studies).Select(seed => study(Seeded(seed))).ToList();
        return ((double)found.Count(p => p.Model < Level) / studies, (double)found.Count(p => p.Finding < Level) / studies);
    });

    private static (double Model, double Finding) Both(TermTest test) => (test.P, test.CautiousP);

    private static Rejections FromRows(SimulatedDesign design, double effect = 0) => Count(design.Name, random =>
    {
        var outcome = Vectors.Combine([design.Noise(random), design.Data["x"].ToNumbers()], [1, effect]);
        return Both(design.Model.Fit(outcome).Test(design.Term));
    });

    private static Rejections FromSums(SimulatedDesign design)
    {
        int[][] rows = RowsBySite(design);
        var formula = design.Model.Formula;
        var sites = Array.ConvertAll(rows, own => new SiteDesign(formula, design.Data.Select(own), design.Roles));
        var model = new PooledModel(formula, [.. sites.Select(site => site.Sums)], StringComparer.Ordinal);
        return Count($"{design.Name}, from sums", random =>
        {
            var outcome = design.Noise(random);
            return Both(model.Fit([.. sites.Zip(rows, (site, own) => site.Sum(Array.ConvertAll(own, row => outcome[row])))])
                .Test(design.Term));
        });
    }

    // What --site gives, beside a z test of the same pooled estimate.
    private static Rejections BySite(SimulatedDesign design)
    {
        int[][] rows = RowsBySite(design);
        var models = Array.ConvertAll(rows, own => new LinearModel(design.Model.Formula.Within("site"), design.Data.Select(own)));
        return Count($"{design.Name}, pooled by t", random =>
        {
            var outcome = design.Noise(random);
            var effects = models.Zip(rows, (model, own) => model.Fit(Array.ConvertAll(own, row => outcome[row])))
                .Select(fit => fit.WithoutRobustTest().Test(design.Term).Effect!).Select(effect => (effect.Value, effect.Se));
            var pooled = MetaAnalysis.Pool([.. effects]);
            return (Tails.ChiSquared(Math.Pow(pooled.Estimate / pooled.Se, 2), 1), pooled.P);
        });
    }

    // The least q of any edge's presence over the costs 0.05 to 0.3. Many edges are present in a few networks only.
    private static Rejections OfPresence(SimulatedDesign design) => Count($"Presence of edges, {design.Name}", random =>
    {
        int first = Ends.Length / 20, last = 3 * Ends.Length / 10;
        var typical = SimulatedDesign.Draw(random, Ends.Length);
        var presence = Array.ConvertAll(Ends, _ => new double[design.Data.Rows]);
        for (int network = 0; network < design.Data.Rows; network++)
        {
            var weights = Vectors.Combine([typical, SimulatedDesign.Draw(random, Ends.Length)], [1, 0.7]);
            foreach (var (rank, pair) in Enumerable.Range(0, Ends.Length).OrderByDescending(pair => weights[pair]).Index())
            {
                presence[pair][network] = Math.Clamp((double)(last - rank) / (last - first + 1), 0, 1);
            }
        }

        var tests = presence.Where(values => values.Min() < values.Max())
            .Select(values => Both(design.Model.Fit(values).Rounded().Test(design.Term))).ToList();
        return (
            FalseDiscovery.QValues(tests.ConvertAll(p => p.Model)).Min(),
            FalseDiscovery.QValues(tests.ConvertAll(p => p.Finding)).Min());
    });

    private static int[][] RowsBySite(SimulatedDesign design) =>
        Grouping.Of(["site"], design.Data, [.. design.Model.Rows]).Members();
}
