using ActorCluster.Formats;
using ActorCluster.Reports;

namespace ActorCluster.Workflows;

/// <summary>Brings a folder's report up to date, and says where it is.</summary>
public static class ReportWorkflow
{
    /// <exception cref="InputException">The table is faulty.</exception>
    public static PrintedNames ReadLabels(string path) => LabelFile.Read(path);

    public static void Run(string folder, WorkflowContext context)
    {
        // What is no folder is refused as it is read, and must not be made by the lock.
        using var held = Directory.Exists(folder) ? FolderLock.ToWrite(folder) : null;
        if (CovarianceFiles.Record.Read(folder) is { } covariance)
        {
            Write(folder, covariance, context, forPrint: true);
            return;
        }

        if (SensitivityFiles.Read(folder) is { } sensitivity)
        {
            Write(folder, sensitivity, context, forPrint: true);
            return;
        }

        Write(ReportContent.Of(folder), context, forPrint: true);
    }

    internal static void Write(string folder, SensitivityRecord record, WorkflowContext context, bool forPrint = false) =>
        context.Note($"Wrote {SensitivityReport.Write(folder, record, KeepLabels(folder, context), forPrint)}");

    internal static void Write(string folder, CovarianceRecord record, WorkflowContext context, bool forPrint = false) =>
        context.Note($"Wrote {CovarianceReport.Write(folder, record, KeepLabels(folder, context), forPrint)}");

    /// <summary>For a caller that holds the folder's lock.</summary>
    /// <param name="matrices">Null draws the heat maps from the folder's own store, if it has one.</param>
    internal static void Write(
        ReportContent content, WorkflowContext context, Func<string, byte[]?>? matrices = null, bool forPrint = false)
    {
        if (context.Labels is { } labels)
        {
            LabelTable.Write(content.Folder, labels);
            content = ReportContent.Of(content.Folder, content.Results, content.Comparison, content.EdgeResults);
        }

        using var store = matrices is null && content.Results is { } results ? FolderMatrices.Of(results) : null;
        context.Note($"Wrote {HtmlReport.Write(content, store is null ? matrices : store.Get, forPrint)}");
    }

    /// <summary>Saves any new labels for later commands, and returns those that the folder then has.</summary>
    private static PrintedNames KeepLabels(string folder, WorkflowContext context)
    {
        if (context.Labels is { } labels)
        {
            LabelTable.Write(folder, labels);
        }

        return context.NamesIn(folder);
    }
}
