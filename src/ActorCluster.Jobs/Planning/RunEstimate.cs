namespace ActorCluster.Jobs;

public static class RunEstimate
{
    private const double StartSeconds = 1;
    private const double LoadNanosecondsPerPair = 40;

    /// <summary>A rough time for the computation on a current desktop core, from the kernels' cost models.</summary>
    public static double Seconds(Study study, AnalysisOptions analysis, int threads)
    {
        var spec = new JobPlan(new Submission(study, analysis)).Spec;
        double each = NanosecondsOfOne(spec);

        // A series is measured again with noise added and with it subtracted.
        bool areSeries = study.Networks.All(network => network.Exclusion is not null || network.Timepoints is not null);
        each *= areSeries && !analysis.NoEqualNoise ? 3 : 1;
        double units = TasksOf(spec).Sum(task => (double)spec.Measures[task.Key].Pieces) * spec.Networks.Length;
        return StartSeconds + (each * spec.Networks.Length / 1e9 / Math.Clamp(units, 1, threads));
    }

    /// <summary>The same for a job that has been planned, on one thread and without starting.</summary>
    public static double CoreSeconds(JobSpec spec) =>
        NanosecondsOfOne(spec) * Enumerable.Range(0, spec.Networks.Length).Sum(network => spec.InputsOf(network).Length) / 1e9;

    /// <summary>False where the values decide how long it takes.</summary>
    public static bool IsReliable(JobSpec spec) => !spec.Measures.Any(measure => measure is AdaptiveSampling);

    private static double NanosecondsOfOne(JobSpec spec) => TasksOf(spec).Sum(task => task.Max(measure => spec.Costs[measure]))
        + (LoadNanosecondsPerPair * spec.Regions * spec.Regions / 2);

    private static IEnumerable<IGrouping<int, int>> TasksOf(JobSpec spec) =>
        Enumerable.Range(0, spec.OwnMeasures).GroupBy(measure => spec.Tasks[measure]);
}
