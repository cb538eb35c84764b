namespace ActorCluster.Reports;

/// <summary>What a folder holds that a report can show. At least one part is there.</summary>
public sealed record ReportContent(string Folder, ResultFolder? Results, Findings? Comparison, EdgeResults? EdgeResults)
{
    internal PrintedNames Names { get; private init; } = PrintedNames.None;

    /// <summary>The folder also holds edges, which an earlier study left there.</summary>
    internal bool HasOtherEdges { get; private init; }

    internal EdgeRecord? Edges => EdgeResults?.Record;

    internal bool IsSimulated => Results?.Run.Simulated == true || Comparison?.Simulated == true || Edges?.Simulated == true;

    internal bool IsOfOneColumn => this is { Results: null, Edges: null, Comparison.Options.Outcome: not null };

    /// <summary>Takes the parts that a command has at hand, and reads only the others from the folder.</summary>
    /// <exception cref="InputException">The folder holds no results, or damaged ones.</exception>
    public static ReportContent Of(
        string folder, ResultFolder? results = null, Findings? comparison = null, EdgeResults? edges = null)
    {
        comparison ??= ComparisonTables.Read(folder);
        edges ??= EdgeTables.Read(folder);
        bool hasRun = (comparison is null && edges is null) || RunFiles.Record.IsOursIn(folder);
        results ??= hasRun ? ResultFolder.Open(folder) : null;
        results ??= comparison?.Source is { } source ? ComparedRuns.Open(folder, source) : null;
        bool hasOtherEdges = edges is not null && (results, comparison) is not (null, null)
            && !EdgeFolder.AreOf(edges.Record, results?.Run);
        edges = hasOtherEdges ? null : edges;
        var names = LabelTable.Read(folder) ?? PrintedNames.None;
        comparison = comparison is null ? null : comparison with { Names = names };
        edges = edges is null ? null : edges with { Record = edges.Record with { Names = names } };
        return new ReportContent(folder, results, comparison, edges) { Names = names, HasOtherEdges = hasOtherEdges };
    }
}
