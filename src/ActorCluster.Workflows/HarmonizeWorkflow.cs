using ActorCluster.Formats;
using ActorCluster.Networks;
using ActorCluster.Statistics;

namespace ActorCluster.Workflows;

/// <summary>Screens a study, removes its sites' effects from every edge, and writes it as a new study.</summary>
public static class HarmonizeWorkflow
{
    /// <param name="model">The sites' column, the effects to keep, which may be none, and the rows to use.</param>
    public static ImmutableArray<SiteChange> Run(InputOptions input, ModelOptions model, string folder, WorkflowContext context)
    {
        if (input.Connect || input.Consensus is not null)
        {
            throw new InputException("--connect and --consensus choose edges. Give them to 'run' afterwards, and not here.");
        }

        using var held = FolderLock.ToWrite(folder);
        HarmonizedFolder.Check(folder);

        // No level is measured, so no network is too sparse.
        using var matrices = new TemporaryStudyStore();
        var study = Screening.Load(input with { Costs = [] }, matrices, context, keepSeries: false);
        context.Tell(new StudyScreened(study));
        var harmonized = new HarmonizedStudy(study, matrices, model, (done, total) =>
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
        if (study.Weighting.Kind is WeightKind.Distance or WeightKind.Strength && input.Weights is not null)
        {
            context.Note($"Read the new matrices with --weights {OptionNames.Of(study.Weighting.Kind)} too.");
        }

        return harmonized.Sites;
    }
}
