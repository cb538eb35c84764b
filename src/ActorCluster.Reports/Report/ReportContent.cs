using ActorCluster.Formats;

namespace ActorCluster.Reports;

/// <summary>What a folder holds that a report can show. At least one part is there.</summary>
public sealed record ReportContent(string Folder, ResultFolder? Results, ComparisonResult? Comparison, EdgeRecord? Edges)
{
    internal bool IsSimulated => Results?.Run.Simulated == true || Comparison?.Simulated == true || Edges?.Simulated == true;

    internal bool IsOfOneColumn => this is { Results: null, Edges: null, Comparison.Options.Outcome: not null };

    /// <exception cref="InputException">The folder holds no results, or damaged ones.</exception>
    public static ReportContent Read(string folder)
    {
        var (comparison, edges) = (ComparisonResult.Read(folder), EdgeRecord.Read(folder));
        bool hasRun = (comparison is null && edges is null) || File.Exists(RunFile.In(folder));
        return new ReportContent(folder, hasRun ? ResultFolder.Open(folder) : null, comparison, edges);
    }
}
