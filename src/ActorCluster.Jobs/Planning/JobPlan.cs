using ActorCluster.Formats;
using ActorCluster.Networks;

namespace ActorCluster.Jobs;

/// <summary>Turns a study and its options into measures, and their results back into the rows that were asked for.</summary>
public sealed class JobPlan
{
    private readonly Study study;
    private readonly AnalysisOptions analysis;
    private readonly int pairs;
    private readonly Dictionary<Measure, int> measures = [];
    private readonly List<(string Metric, Domain Domain, Estimator Method, int Measure, int Nodal)> integrals = [];
    private readonly List<(string Metric, int Measure)> curves = [];
    private readonly List<(string Metric, double Cutoff, int Measure)> cutoffs = [];
    private readonly ImmutableArray<(decimal Cost, int Level)> curvePoints;
    private readonly int? weightedEfficiency;

    /// <exception cref="InputException">The options or the study contradict themselves.</exception>
    public JobPlan(Submission submission)
    {
        SubmissionRules.Check(submission);
        (study, analysis) = submission;
        pairs = ConnectivityMatrix.PairsOf(study.Regions.Length);
        var measured = study.Networks.Where(network => network.Exclusion is null).ToList();
        int fewestEdges = measured.Select(network => network.Profile!.Value.Edges).DefaultIfEmpty(pairs).Min();
        curvePoints = [.. CurveGrid.Points(pairs, study.Domains.Max(domain => CurveGrid.Reach(domain, pairs, fewestEdges)))];
        foreach (string name in analysis.Metrics)
        {
            AddMetric(Metrics.Find(name)!);
        }

        weightedEfficiency = analysis.WeightedEfficiency ? Add(new Measure(MeasureKind.WeightedEfficiency, "")) : null;
        Spec = new JobSpec(
            study.Weighting,
            study.RegionOrders,
            [.. measured.Select(network => new JobNetwork(network.MatrixHash!, network.RegionOrder))],
            [.. measures.OrderBy(entry => entry.Value).Select(entry => entry.Key)]);
    }

    public JobSpec Spec { get; }

    /// <summary>A network's rows, from its result for each of the spec's measures.</summary>
    public NetworkResult Assemble(StudyNetwork network, IReadOnlyList<MeasureResult> results)
    {
        var points = ImmutableArray.CreateBuilder<CurvePoint>(curves.Count * curvePoints.Length);
        foreach (var (metric, measure) in curves)
        {
            for (int i = 0; i < curvePoints.Length; i++)
            {
                points.Add(new CurvePoint(metric, curvePoints[i].Cost, curvePoints[i].Level, results[measure].Values[i]));
            }
        }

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
                   },
            ],
            Curves = points.MoveToImmutable(),
            Cutoffs = [.. cutoffs.Select(row =>
                new CutoffResult(row.Metric, row.Cutoff, results[row.Measure].Level, results[row.Measure].Estimate))],
            WeightedEfficiency = weightedEfficiency is { } index ? results[index].Estimate : null,
        };
    }

    private void AddMetric(Metric metric)
    {
        // A seed matters to an exact value only through rewirings or a search for communities, and sweeps have neither.
        var common = new Measure(MeasureKind.Cutoff, metric.Name)
        {
            Seed = metric.Sweep is null ? analysis.Seed : 0,
            Nulls = metric.IsNullNormalized ? analysis.Nulls : 0,
        };
        bool swept = false;
        foreach (var domain in study.Domains)
        {
            var methods = analysis.Methods.Select(method => Resolve(method, metric, domain.Levels)).Distinct().ToList();
            foreach (var method in methods)
            {
                bool nodal = analysis.Nodal && metric.HasNodal && method == methods[0];
                var integral = common with { Levels = domain.Levels, Prior = analysis.Prior, Estimator = method, Nodal = nodal };
                integral = method == Estimator.Exact
                    ? integral with { Kind = metric.Sweep is null ? MeasureKind.EveryLevel : MeasureKind.Swept }
                    : integral with
                    {
                        Kind = MeasureKind.Sampled,
                        Samples = analysis.Samples,
                        TargetSe = analysis.TargetSe ?? 0,
                        Seed = analysis.Seed,
                    };
                swept |= integral.Kind == MeasureKind.Swept;

                // Regions' draws cannot be read from a sweep. The whole's still are, so --nodal changes none of its bits.
                var whole = integral with { Nodal = false };
                bool apart = WorkSize.Cut(whole, study.Regions.Length).ReadsSweep;
                integrals.Add((metric.Name, domain, method, Add(apart ? whole : integral), Add(integral)));
            }
        }

        if (swept && curvePoints.Length > 0)
        {
            var levels = new LevelRange(1, curvePoints[^1].Level);
            curves.Add(
                (metric.Name, Add(common with { Kind = MeasureKind.Curve, Levels = levels, Samples = curvePoints.Length })));
        }

        cutoffs.AddRange(analysis.Cutoffs.Select(cutoff => (metric.Name, cutoff, Add(common with { Cutoff = cutoff }))));
    }

    private Estimator Resolve(Estimator method, Metric metric, LevelRange levels) =>
        method != Estimator.Auto ? method
        : metric.Sweep is not null || levels.Count <= analysis.Samples ? Estimator.Exact
        : Estimator.Stratified;

    private int Add(Measure measure)
    {
        var cut = WorkSize.Cut(measure, study.Regions.Length);
        measures.TryAdd(cut, measures.Count);
        return measures[cut];
    }
}
