using ActorCluster.Cluster;
using ActorCluster.Reports;

namespace ActorCluster.Cli;

/// <summary>Brings a folder's report up to date, and says where it is.</summary>
internal static class ReportUpdate
{
    /// <summary>Draws the heat maps from the folder's own store, if it has one.</summary>
    public static void Write(string folder)
    {
        var content = ReportContent.Read(folder);

        // A folder that was moved takes its own store along, so that one comes first.
        using var store = StoredMatrices.In(folder)
            ?? (content.Results?.Run.StoreFolder is { } elsewhere ? StoredMatrices.In(elsewhere) : null);
        Write(content, store is null ? null : store.Get);
    }

    public static void Write(string folder, Func<string, byte[]?>? matrices) => Write(ReportContent.Read(folder), matrices);

    private static void Write(ReportContent content, Func<string, byte[]?>? matrices) =>
        Terminal.Note($"Wrote {HtmlReport.Write(content, matrices)}");
}
