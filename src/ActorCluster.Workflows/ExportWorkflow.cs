namespace ActorCluster.Workflows;

/// <summary>Writes what may leave a site: each network's results, a model's estimates, or its sums.</summary>
public static class ExportWorkflow
{
    public static ExportListing Run(string source, ExportRequest request, WorkflowContext context)
    {
        // The source keeps the pseudonyms and the history of its exports. What is no folder must not be made by the lock.
        bool writesSource = (request.Kind != ExportKind.Rows || request.Pseudonymize) && Directory.Exists(source);
        using var held = writesSource ? FolderLock.ToWrite(source) : FolderLock.ToRead(source);
        var results = ResultFolder.Open(source);
        using var store = request.Edges ? FolderMatrices.Of(results) : null;
        return Run(results, request, hash => store?.Get(hash), context);
    }

    /// <summary>For a caller that has the results at hand, and holds their folder's lock.</summary>
    internal static ExportListing Run(
        ResultFolder results, ExportRequest request, Func<string, byte[]?> matrices, WorkflowContext context)
    {
        using var held = Folders.Same(results.Path, request.Target) ? null : FolderLock.ToWrite(request.Target);
        return Export.Write(results, request, site => Edges(results, site, matrices, context), context.Cancellation);
    }

    private static IEnumerable<EdgeSums> Edges(
        ResultFolder results, SiteSummary site, Func<string, byte[]?> matrices, WorkflowContext context)
    {
        using var room = new Formats.ScratchFile();
        byte[] Matrix(string hash) => matrices(hash) ?? throw new InputException(
            $"--edges needs the matrices, and {results.Path} does not hold them. Export from a local run's folder.");
        foreach (var (index, edge) in site.Edges(Matrix, room, context.Cancellation).Index())
        {
            if (index % 1024 == 0 || index + 1 == results.Run.Pairs)
            {
                context.Tell(new StageProgress("summing", index + 1, results.Run.Pairs, "edges"));
            }

            yield return edge;
        }
    }
}
