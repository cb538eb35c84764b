namespace ActorCluster.Jobs;

public static class RunEstimate
{
    private const double StartSeconds = 1;
    private const double LoadNanosecondsPerPair = 40;

    /// <summary>A rough time for the computation on a current desktop core, from the kernels' cost models.</summary>
    public static double Seconds(Study study, AnalysisOptions analysis, int threads)
    {
        var spec = new JobPlan(new Submission(study, analysis)).Spec;
        var tasks = Enumerable.Range(0, spec.OwnMeasures).GroupBy(measure => spec.Tasks[measure]).ToList();
        double each = tasks.Sum(task => task.Max(measure => spec.Costs[measure]))
            + (LoadNanosecondsPerPair * spec.Regions * spec.Regions / 2);

        // A series is measured again with noise added and with it subtracted.
        bool areSeries = study.Networks.All(network => network.Exclusion is not null || network.Timepoints is not null);
        each *= areSeries && !analysis.NoEqualNoise ? 3 : 1;
        double units = tasks.Sum(task => (double)spec.Measures[task.Key].Pieces) * spec.Networks.Length;
        return StartSeconds + (each * spec.Networks.Length / 1e9 / Math.Clamp(units, 1, threads));
    }
}
