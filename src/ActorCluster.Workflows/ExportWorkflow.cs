namespace ActorCluster.Workflows;

/// <summary>Writes what may leave a site: each network's results, or only a model's estimates.</summary>
public static class ExportWorkflow
{
    /// <param name="keep">The covariates that may leave with each network's results.</param>
    public static ExportListing Rows(
        string source, string target, IReadOnlyList<string> keep, bool pseudonymize, bool withRegions, WorkflowContext context)
    {
        // The key to the pseudonyms is written into the source. What is no folder must not be made by the lock.
        bool writesKey = pseudonymize && Directory.Exists(source) && !Folders.Same(source, target);
        using var key = writesKey ? FolderLock.ToWrite(source) : null;
        using var locks = FolderLocks.Of(writesKey ? [] : [source], target);
        return Export.Networks(source, target, keep, context.Cancellation, pseudonymize, withRegions);
    }

    /// <param name="minCell">The site's own limit of subjects in a cell.</param>
    public static ExportListing Estimates(string source, string target, ModelOptions model, int? minCell)
    {
        using var locks = FolderLocks.Of([source], target);
        return Export.Summary(source, target, model, minCell);
    }
}
