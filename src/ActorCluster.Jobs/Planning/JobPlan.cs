using ActorCluster.Networks;

namespace ActorCluster.Jobs;

/// <summary>Turns a study and its options into measures, and their results back into the rows that were asked for.</summary>
public sealed class JobPlan
{
    private readonly Study study;
    private readonly AnalysisOptions analysis;
    private readonly int regions;
    private readonly Dictionary<Measure, int> measures = [];
    private readonly List<(string Metric, Domain Domain, Estimator Method, int Measure, int Nodal)> integrals = [];
    private readonly List<(string Metric, int Measure, int Skipped, int Points)> curves = [];
    private readonly List<(string Metric, double Cutoff, int Measure)> cutoffs = [];
    private readonly List<(string Metric, Domain? Domain, int Measure)> regional = [];
    private readonly List<(Domain Domain, int Measure)> densities = [];
    private readonly List<(string Metric, int Measure)> weighted = [];
    private readonly Partition? systems;
    private readonly Coordinates? coordinates;
    private readonly ImmutableArray<(decimal Cost, int Level)> curvePoints;
    private readonly int? weightedEfficiency;

    /// <exception cref="InputException">The options or the study contradict themselves.</exception>
    public JobPlan(Submission submission)
    {
        SubmissionRules.Check(submission);
        (study, analysis) = submission;
        regions = study.Regions.Length;
        int pairs = ConnectivityMatrix.PairsOf(regions);
        var measured = study.Networks.Where(network => network.Exclusion is null).ToList();
        int fewestEdges = measured.Select(network => network.Profile!.Value.Edges).DefaultIfEmpty(pairs).Min();
        curvePoints = [.. CurveGrid.Points(pairs, study.Domains.Max(domain => CurveGrid.Reach(domain, pairs, fewestEdges)))];
        systems = study.Systems?.Partition;
        coordinates = study.Regions.Any(region => region.Position is null) ? null
            : new Coordinates([.. study.Regions.SelectMany(at => new[] { at.Position!.X, at.Position.Y, at.Position.Z })]);
        foreach (string name in analysis.Metrics)
        {
            AddMetric(Metrics.Find(name)!);
        }

        if (systems is not null)
        {
            densities.AddRange(
                study.Domains.Select(domain => (domain, Add(new SystemDensities(systems, domain.Levels, analysis.Prior)))));
        }

        weightedEfficiency = analysis.WeightedEfficiency ? Add(WeightedEfficiencyValue.Cut(regions)) : null;
        var copies = CopiesOf(measured);
        Spec = new JobSpec(
            study.Weighting,
            copies is null ? study.RegionOrders : study.RegionOrders.Add([.. Enumerable.Range(0, regions)]),
            [.. measured.Select(network => new JobNetwork(network.MatrixHash!, network.RegionOrder))],
            [.. measures.OrderBy(entry => entry.Value).Select(entry => entry.Key)],
            copies);
    }

    public JobSpec Spec { get; }

    /// <summary>A network's rows, from its result for each of the spec's measures.</summary>
    public NetworkResult Assemble(StudyNetwork network, IReadOnlyList<MeasureResult> results)
    {
        var points = ImmutableArray.CreateBuilder<CurvePoint>(curves.Sum(curve => curve.Points));
        foreach (var (metric, measure, skipped, count) in curves)
        {
            for (int i = 0; i < count; i++)
            {
                var (cost, level) = curvePoints[skipped + i];
                points.Add(new CurvePoint(metric, cost, level, results[measure].Values[i]));
            }
        }

        var noisy = AtEqualNoise(network, results);
        ImmutableArray<RegionalResult> byRegion =
        [
            .. from row in regional
               select new RegionalResult(row.Metric, row.Domain, results[row.Measure].Values, results[row.Measure].Errors)
               {
                   AtEqualNoise = noisy.GetValueOrDefault(row.Measure)?.Values ?? [],
               },
        ];
        return new NetworkResult(network)
        {
            Integrals =
            [
                .. from row in integrals
                   let result = results[row.Measure]
                   select new IntegralResult(
                       row.Metric, row.Domain, row.Method, result.Samples, result.Undefined, result.Estimate, result.Se)
                   {
                       Convergence = result.Convergence,
                       NodalEstimates = results[row.Nodal].Values,
                       NodalErrors = results[row.Nodal].Errors,
                       AtEqualNoise = Defined(noisy.GetValueOrDefault(row.Measure)?.Estimate),
                       NodalAtEqualNoise = noisy.GetValueOrDefault(row.Nodal)?.Values ?? [],
                   },
            ],
            Regional = byRegion.RemoveAll(row => Metrics.Find(row.Metric)!.HasWholeIntegral),
            Systems = systems is null ? [] : [.. SystemRows(systems, results, noisy, byRegion)],
            Curves = points.MoveToImmutable(),
            Cutoffs = [.. cutoffs.Select(row =>
                new CutoffResult(row.Metric, row.Cutoff, results[row.Measure].Level, results[row.Measure].Estimate))],
            WeightedEfficiency = weightedEfficiency is { } index ? results[index].Estimate : null,
            Weighted = [.. weighted.Select(row => new WeightedValue(row.Metric, results[row.Measure].Estimate))],
        };
    }

    private static double? Defined(double? value) => value is double.NaN ? null : value;

    private static double[] SystemMeans(Partition partition, string metric, ImmutableArray<double> byRegion)
    {
        // Scores within a system sum to 0 by their definition. What is left is rounding, which a model would take for data.
        bool isScore = Metrics.Find(metric) is { NeedsSystems: true, HasWhole: false };
        double[] means = byRegion.IsEmpty ? [] : partition.Means(byRegion.AsSpan());
        return Array.ConvertAll(means, mean => isScore && !double.IsNaN(mean) ? 0 : mean);
    }

    private IEnumerable<SystemResult> SystemRows(
        Partition partition, IReadOnlyList<MeasureResult> results, Dictionary<int, MeasureResult> noisy,
        ImmutableArray<RegionalResult> byRegion)
    {
        foreach (var (domain, measure) in densities)
        {
            foreach (var (index, pair) in partition.Pairs.Index())
            {
                yield return new SystemResult(StudySystems.Density, domain, pair.A, pair.B, results[measure].Values[index])
                {
                    AtEqualNoise = Defined(noisy.GetValueOrDefault(measure)?.Values[index]),
                };
            }
        }

        foreach (var row in byRegion)
        {
            double[] atEqualNoise = SystemMeans(partition, row.Metric, row.AtEqualNoise);
            foreach (var (system, mean) in SystemMeans(partition, row.Metric, row.Estimates).Index())
            {
                yield return new SystemResult(row.Metric, row.Domain, system, null, mean)
                {
                    AtEqualNoise = atEqualNoise.Length == 0 ? null : Defined(atEqualNoise[system]),
                };
            }
        }
    }

    /// <summary>Noisy matrices get the integrals, and neither curves, cutoffs nor the metrics of weights.</summary>
    private IEnumerable<int> Repeated() => integrals.Select(row => row.Measure)
        .Union(regional.Where(row => row.Domain is not null).Select(row => row.Measure))
        .Union(densities.Select(row => row.Measure));

    private NoisyCopies? CopiesOf(List<StudyNetwork> measured) =>
        Repeated().Any() && measured.Exists(network => !network.NoisyMatrices.IsEmpty)
            ? new([.. measured.Select(network => network.NoisyMatrices)], study.RegionOrders.Length, [.. Repeated()])
            : null;

    /// <summary>The results of the repeated measures at equal noise, by their index.</summary>
    private Dictionary<int, MeasureResult> AtEqualNoise(StudyNetwork network, IReadOnlyList<MeasureResult> results) =>
        network is { NoiseSet: not null, NoisyMatrices: [] }
            ? Repeated().ToDictionary(measure => measure, measure => results[measure])
            : Spec.Copies?.Means(results.Skip(Spec.OwnMeasures)) ?? [];

    private void AddMetric(Metric metric)
    {
        if (!metric.IsIntegrated)
        {
            int measure = Add(new RegionalWeights(metric).Cut(regions));
            weighted.AddRange(metric.HasWhole ? [(metric.Name, measure)] : []);
            regional.AddRange(analysis.Nodal ? [(metric.Name, null, measure)] : []);
            return;
        }

        if (!metric.HasWhole)
        {
            foreach (var domain in study.Domains)
            {
                var method = Resolve(analysis.Methods[0], metric, domain.Levels);
                regional.Add((metric.Name, domain, Add(Integral(metric, domain, method, nodal: true))));
            }

            return;
        }

        bool swept = false;
        foreach (var domain in study.Domains)
        {
            var methods = analysis.Methods.Select(method => Resolve(method, metric, domain.Levels)).Distinct().ToList();
            foreach (var method in methods)
            {
                bool nodal = analysis.Nodal && metric.HasNodal && method == methods[0];
                var integral = Integral(metric, domain, method, nodal);
                swept |= integral is SweptIntegral;

                // Regions' draws cannot be read from a sweep. The whole's still are, so --nodal changes none of its bits.
                var whole = Integral(metric, domain, method, nodal: false);
                bool apart = whole is SampledIntegral { ReadsSweep: true };
                integrals.Add((metric.Name, domain, method, Add(apart ? whole : integral), Add(integral)));
                if (nodal)
                {
                    regional.Add((metric.Name, domain, Add(integral)));
                }
            }
        }

        if (swept && curvePoints.Length > 0)
        {
            var curve = new SweptCurve(metric, curvePoints.Length) { Levels = new LevelRange(1, curvePoints[^1].Level) };
            curves.Add((metric.Name, Add(WithRegions(curve).Cut(regions)), 0, curvePoints.Length));
        }

        bool isAdaptive = analysis.Methods.Contains(Estimator.Adaptive)
            || integrals.Exists(row => row.Metric == metric.Name && row.Method == Estimator.Adaptive);
        if (metric.Sweep is null && isAdaptive)
        {
            var inside =
                SampledCurve.Inside([.. study.Domains.Select(domain => domain.Costs)], curvePoints, metric, analysis.Seed);
            curves.AddRange(inside.Select(curve => (metric.Name, Add(curve.Cut(regions)), curve.Skipped, curve.Points)));
        }

        foreach (double cutoff in analysis.Cutoffs)
        {
            var value = new CutoffValue(metric, cutoff) { Seed = ExactSeed(metric), Nulls = NullsOf(metric) };
            cutoffs.Add((metric.Name, cutoff, Add(WithRegions(value))));
        }
    }

    private Measure Integral(Metric metric, Domain domain, Estimator method, bool nodal)
    {
        T Over<T>(T measure)
            where T : MetricMeasure =>
            WithRegions(measure) with { Levels = domain.Levels, Prior = analysis.Prior, Nodal = nodal };

        if (method == Estimator.Adaptive)
        {
            var goal = analysis.AdaptiveGoal();
            var adaptive = new AdaptiveSampling(metric, goal.MostSamples) { TargetSe = goal.TargetSe, Seed = analysis.Seed };
            return Over(adaptive).Cut(regions);
        }

        if (method != Estimator.Exact)
        {
            var sampled = new SampledIntegral(metric, method, analysis.Draws)
            {
                TargetSe = analysis.TargetSe ?? 0,
                Seed = analysis.Seed,
                Nulls = NullsOf(metric),
            };
            return Over(sampled).Cut(regions);
        }

        return metric.Sweep is null
            ? Over(new EveryLevelIntegral(metric) { Seed = ExactSeed(metric), Nulls = NullsOf(metric) }).Cut(regions)
            : Over(new SweptIntegral(metric)).Cut(regions);
    }

    private T WithRegions<T>(T measure)
        where T : MetricMeasure => measure with
        {
            Systems = measure.Metric.NeedsSystems ? systems : null,
            Coordinates = measure.Metric.NeedsCoordinates ? coordinates : null,
        };

    // A seed matters to an exact value only through rewirings or a search for communities, and sweeps have neither.
    private long ExactSeed(Metric metric) => metric.Sweep is null ? analysis.Seed : 0;

    private int NullsOf(Metric metric) => metric.IsNullNormalized ? analysis.Nulls : 0;

    private Estimator Resolve(Estimator method, Metric metric, LevelRange levels) => method switch
    {
        Estimator.Auto or Estimator.Adaptive when metric.Sweep is not null => Estimator.Exact,
        Estimator.Auto when !analysis.AutoIsAdaptive => levels.Count <= analysis.Draws ? Estimator.Exact : Estimator.Stratified,
        Estimator.Auto => IsExactCheaper(metric, levels) ? Estimator.Exact : Estimator.Adaptive,

        // A null-normalised metric that is asked for adaptively divides by the null's expectation, and exact does not.
        Estimator.Adaptive when !metric.IsNullNormalized && IsExactCheaper(metric, levels) => Estimator.Exact,
        _ => method,
    };

    // Draws would measure so few levels over and over.
    private bool IsExactCheaper(Metric metric, LevelRange levels) =>
        levels.Count * (1L + NullsOf(metric)) <= Math.Min(AdaptiveCost.FewestGraphs(metric), analysis.AdaptiveGoal().MostSamples);

    private int Add(Measure measure)
    {
        measures.TryAdd(measure, measures.Count);
        return measures[measure];
    }
}
