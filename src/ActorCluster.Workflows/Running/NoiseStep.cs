using ActorCluster.Formats;
using ActorCluster.Jobs;

namespace ActorCluster.Workflows;

/// <summary>The step between screening and a job: time series get their matrices at equal noise.</summary>
internal static class NoiseStep
{
    /// <summary>What a job measures of a whole study that was screened with its series: the part, or else all.</summary>
    /// <param name="plan">Its model may name the site's column.</param>
    public static Study Apply(Study study, Plan plan, IStudyStore store, StudyPart? part, WorkflowContext context)
    {
        if (plan.Analysis.NoEqualNoise || !NoiseEqualizer.Suits(study))
        {
            return part?.Of(study) ?? study;
        }

        string? site = ColumnRoles.Of(study.CovariateNames, site: plan.Model?.Site).Site;
        var measured = Equalizer("measuring noise").WithSets(study, site);
        int sets = measured.Networks.Select(network => network.NoiseSet).OfType<string>().Distinct().Count();
        if (measured.Networks.Length > 1)
        {
            context.Note($"Each scan is also measured at equal noise{(sets > 1 ? $", within its {site}" : "")}.");
        }

        var computed = part?.Of(measured) ?? measured;
        return Equalizer("adding noise").WithMatrices(computed, plan.Input.Connectivity, plan.Analysis.Seed);

        NoiseEqualizer Equalizer(string stage) => new(
            store, context.Threads, (done, total) => context.Tell(new StageProgress(stage, done, total, "scans")),
            context.Cancellation);
    }
}
