using ActorCluster.Reports;

namespace ActorCluster.Cli;

/// <summary>One table and the finding. The folder's files have the rest.</summary>
internal static class ComparisonSummary
{
    private const int MostRows = 12;
    private const int MostRemarks = 8;

    /// <param name="folder">Null if no file was written, so that all must be printed.</param>
    public static void Print(Findings result, string? folder)
    {
        bool isWhole = folder is null;
        Remarks(RemarkText.Notes(result), RemarkText.Warnings(result), isWhole);
        Terminal.Note(folder is null
            ? "No file was written. Add --out DIR to keep the tables."
            : $"Wrote {Wording.And(ComparisonTables.NamesIn(folder))} in {folder}");
        Terminal.Gap();
        Terminal.Line(ComparisonText.Heading(result));
        Print(TestGrids.Tests(result, isWhole), isWhole ? null : "tests.csv");
        if (isWhole && !result.Pooled.IsEmpty)
        {
            Print(TestGrids.Pooled(result.Pooled), file: null);
        }

        Terminal.Line();
        Terminal.Finding(FindingText.Of(result).ToString());
    }

    /// <param name="file">Where the rows past the first few are. Null prints all.</param>
    public static void Print(TextGrid grid, string? file = null)
    {
        int shown = file is null ? grid.Rows.Length : Math.Min(grid.Rows.Length, MostRows);
        Terminal.Line();
        Terminal.Table(grid.Header, grid.Rows.Take(shown).Select(IReadOnlyList<string> (row) => row));
        if (shown < grid.Rows.Length)
        {
            Terminal.Line($"{file} has {Wording.Count(grid.Rows.Length - shown, "more row")} of these.");
        }
    }

    /// <summary>A program that follows the events gets all, and a reader the first few.</summary>
    public static void Remarks(IEnumerable<string> notes, IEnumerable<string> warnings, bool isWhole = false)
    {
        IEnumerable<string> Few(List<string> all) => isWhole || Terminal.IsJson || all.Count <= MostRemarks ? all
            : [.. all.Take(MostRemarks - 1), $"report.html has {all.Count - MostRemarks + 1} more."];
        Terminal.Warnings(Few([.. warnings]));
        foreach (string note in Few([.. notes]))
        {
            Terminal.Note(note);
        }
    }
}
