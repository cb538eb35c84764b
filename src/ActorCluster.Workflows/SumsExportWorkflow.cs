namespace ActorCluster.Workflows;

/// <summary>Writes a site's sums, from which a merge fits the pooled model.</summary>
public static class SumsExportWorkflow
{
    /// <param name="matrices">For edges: the matrix of a hash. Null reads the result folder's own store.</param>
    /// <exception cref="Statistics.ModelException">Sums cannot carry the model, or would expose a few subjects.</exception>
    public static ExportListing Run(SumsExportRequest request, WorkflowContext context, Func<string, byte[]?>? matrices = null)
    {
        using var locks = FolderLocks.Of([request.Source], request.Target);
        return SumsWriter.Write(request, (folder, site) => Edges(folder, site, matrices, context));
    }

    private static IEnumerable<EdgeSums> Edges(
        ResultFolder folder, SiteSummary site, Func<string, byte[]?>? matrices, WorkflowContext context)
    {
        using var store = matrices is null ? FolderMatrices.Of(folder) : null;
        using var room = new TemporaryValues();
        byte[] Matrix(string hash) => (matrices is null ? store?.Get(hash) : matrices(hash)) ?? throw new InputException(
            $"--edges needs the matrices, and {folder.Path} does not hold them. Export from a local run's folder.");
        foreach (var (index, edge) in site.Edges(Matrix, room, context.Cancellation).Index())
        {
            if (index % 1024 == 0 || index + 1 == folder.Run.Pairs)
            {
                context.Tell(new StageProgress("summing", index + 1, folder.Run.Pairs, "edges"));
            }

            yield return edge;
        }
    }
}
