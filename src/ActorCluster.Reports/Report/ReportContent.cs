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
        // Merely calling a reader compiles its JSON code, which would take longer than all the rest of a small report.
        bool Has(string file) => File.Exists(Path.Combine(folder, file));
        var comparison = Has(ComparisonFile.Name) ? ComparisonResult.Read(folder) : null;
        var edges = Has(EdgeRecord.FileName) ? EdgeRecord.Read(folder) : null;
        bool hasRun = (comparison is null && edges is null) || Has(RunFile.Name);
        return new ReportContent(folder, hasRun ? ResultFolder.Open(folder) : null, comparison, edges);
    }
}
