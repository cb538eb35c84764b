using ActorCluster.Networks;

namespace ActorCluster.Jobs;

public static class RunEstimate
{
    private const double StartSeconds = 1;
    private const double LoadNanosecondsPerPair = 40;
    private const double PatienceSeconds = 60;

    /// <summary>A rough time for the computation on a current desktop core, from the kernels' cost models.</summary>
    public static double Seconds(Study study, AnalysisOptions analysis, int threads)
    {
        var spec = new JobPlan(new Submission(study, analysis)).Spec;
        var tasks = Enumerable.Range(0, spec.Measures.Length).GroupBy(measure => spec.Tasks[measure]).ToList();
        double each = tasks.Sum(task => task.Max(measure => spec.Costs[measure]))
            + (LoadNanosecondsPerPair * spec.Regions * spec.Regions / 2);
        double units = tasks.Sum(task => (double)spec.Measures[task.Key].Pieces) * spec.Networks.Length;
        return StartSeconds + (each * spec.Networks.Length / 1e9 / Math.Clamp(units, 1, threads));
    }

    /// <summary>The same with adaptive in place of auto, if auto would sample for over a minute and be slower.</summary>
    public static double? AdaptiveSeconds(Study study, AnalysisOptions analysis, int threads)
    {
        var sampled = analysis with
        {
            Metrics = analysis.Metrics.RemoveAll(name => Metrics.Find(name)!.Sweep is not null),
            Methods = [Estimator.Auto],
            WeightedEfficiency = false,
            Cutoffs = [],
        };
        if (!analysis.Methods.Contains(Estimator.Auto) || analysis.Methods.Contains(Estimator.Adaptive) || sampled.Metrics.IsEmpty
            || analysis.Samples < AdaptiveGoal.FewestSamples || Seconds(study, sampled, threads) <= PatienceSeconds)
        {
            return null;
        }

        var methods = analysis.Methods.Replace(Estimator.Auto, Estimator.Adaptive);
        double seconds = Seconds(study, analysis with { Methods = methods }, threads);
        return seconds < Seconds(study, analysis, threads) ? seconds : null;
    }
}
