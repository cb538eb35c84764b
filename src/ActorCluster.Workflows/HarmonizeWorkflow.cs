using ActorCluster.Formats;
using ActorCluster.Networks;
using ActorCluster.Statistics;

namespace ActorCluster.Workflows;

/// <summary>Screens a study, removes its sites' effects from every edge, and writes it as a new study.</summary>
public static class HarmonizeWorkflow
{
    /// <param name="missing">More cells that mean a missing value.</param>
    public static ImmutableArray<SiteChange> Run(
        InputOptions input, Harmonization method, ImmutableArray<string> missing, string folder, WorkflowContext context)
    {
        using var held = FolderLock.ToWrite(folder);
        HarmonizedFolder.Check(folder);

        // No level is measured, so no network is too sparse.
        using var matrices = new TemporaryStudyStore();
        var study = Screening.Load(input with { Costs = [] }, matrices, context, keepSeries: false);
        context.Tell(new StudyScreened(study));
        var harmonized = new HarmonizedStudy(study, matrices, method, missing, (done, total) =>
        {
            context.Cancellation.ThrowIfCancellationRequested();
            context.Tell(new StageProgress("fitting", done, total, "readings"));
        });
        foreach (string warning in harmonized.Warnings.Except(study.Warnings))
        {
            context.Warn(warning);
        }

        int written = 0, networks = harmonized.Networks.Length;
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = context.Threads, CancellationToken = context.Cancellation };
        HarmonizedFolder.Write(folder, harmonized, parallel, () =>
            context.Tell(new StageProgress("writing", Interlocked.Increment(ref written), networks, "networks")));
        if (study.Weighting.Kind == WeightKind.Distance)
        {
            context.Note("The new matrices are distances too: read them with --weights distance.");
        }

        return harmonized.Sites;
    }
}
