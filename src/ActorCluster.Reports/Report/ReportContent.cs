using ActorCluster.Formats;

namespace ActorCluster.Reports;

/// <summary>What a folder holds that a report can show. At least one part is there.</summary>
public sealed record ReportContent(string Folder, ResultFolder? Results, ComparisonResult? Comparison)
{
    /// <exception cref="InputException">The folder holds no results, or damaged ones.</exception>
    public static ReportContent Read(string folder)
    {
        var comparison = ComparisonResult.Read(folder);
        bool hasOthers = comparison is not null || File.Exists(Path.Combine(folder, "edges.json"));
        return new(folder, hasOthers && !File.Exists(RunFile.In(folder)) ? null : ResultFolder.Open(folder), comparison);
    }
}
