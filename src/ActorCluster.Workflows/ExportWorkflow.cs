namespace ActorCluster.Workflows;

/// <summary>Writes what may leave a site.</summary>
public static class ExportWorkflow
{
    /// <param name="keep">The covariates that may leave with each network's results.</param>
    /// <param name="model">If given, only its estimates leave.</param>
    public static ExportListing Run(
        string source, string target, IReadOnlyList<string> keep, ModelOptions? model, WorkflowContext context)
    {
        if (model is not null && keep.Count > 0)
        {
            throw new InputException(
                "An export with --model has no row of any subject, and so no covariate to --keep. Give one of them.");
        }

        using var locks = FolderLocks.Of([source], target);
        return model is null
            ? Export.Networks(source, target, keep, context.Cancellation)
            : Export.Summary(source, target, model);
    }
}
