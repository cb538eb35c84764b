using ActorCluster.Reports;

namespace ActorCluster.Cli;

/// <summary>Weighted cost beside every integral, in one table, and then the finding in words.</summary>
internal static class ComparisonSummary
{
    public static void Print(Findings result, string? folder)
    {
        Terminal.Warnings(RemarkText.Warnings(result));
        foreach (string note in RemarkText.Notes(result))
        {
            Terminal.Note(note);
        }

        Terminal.Note(folder is null
            ? "No file was written. Add --out DIR to keep the tables."
            : $"Wrote the tests in {folder}");
        Terminal.Gap();
        Terminal.Line(ComparisonText.Heading(result));
        Print(TestGrids.Tests(result));
        if (!result.Pooled.IsEmpty)
        {
            Print(TestGrids.Pooled(result.Pooled));
        }

        var details = ComparisonText.Details(result).ToList();
        if (details.Count > 0)
        {
            Terminal.Line();
            details.ForEach(Terminal.Line);
        }

        Terminal.Line();
        Terminal.Finding(ComparisonText.Finding(result));
    }

    public static void Print(TextGrid grid)
    {
        Terminal.Line();
        Terminal.Table(grid.Header, grid.Rows.Select(IReadOnlyList<string> (row) => row));
    }
}
