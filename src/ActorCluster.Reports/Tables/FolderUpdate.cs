using ActorCluster.Formats;

namespace ActorCluster.Reports;

/// <summary>
/// Replaces a folder's tables and run.json together, and removes what they outdate. Until the commit nothing changes.
/// </summary>
internal sealed class FolderUpdate : IDisposable
{
    /// <summary>What is worked out from the networks' tables, and would mislead beside other ones.</summary>
    private static readonly string[] Statistics =
    [
        "tests.csv", "nodal_tests.csv", "curve_tests.csv", "coefficients.csv", "contrasts.csv", "sites.csv", "pooled.csv",
        "estimates.csv",
    ];

    private readonly string folder;
    private readonly List<CsvTableWriter> tables = [];

    public FolderUpdate(string folder)
    {
        Check(folder);
        this.folder = folder;
    }

    public ImmutableArray<string> Files => [.. tables.Select(table => Path.GetFileName(table.File.Path)), RunFile.Name];

    public static void Check(string folder)
    {
        if (File.Exists(folder))
        {
            throw new InputException($"{folder} is a file. Give a folder to --out.");
        }

        RunFile.RefuseNewer(folder);
        if (RunFile.FormatIn(folder) is not null)
        {
            return;
        }

        // A run.json beside our own tables is ours, and only damaged.
        string? foreign = ResultTable.All.FirstOrDefault(table => table.IsForeignIn(folder))?.In(folder)
            ?? (File.Exists(RunFile.In(folder)) && !File.Exists(ResultTable.Networks.In(folder)) ? RunFile.In(folder) : null);
        if (foreign is not null)
        {
            throw Overwrites(foreign);
        }
    }

    /// <summary>A user's own sites.csv may lie beside the results. Every table of statistics starts with the outcome.</summary>
    public static bool IsForeignStatistics(string folder, string name) => new ResultTable(name, ["outcome"]).IsForeignIn(folder);

    public static InputException Overwrites(string path) =>
        new($"{path} is not a result of costint's, and would be overwritten. Choose another --out.");

    public CsvTableWriter Add(CsvTableWriter table)
    {
        tables.Add(table);
        return table;
    }

    /// <summary>Puts the tables' drafts on disk, and returns their paths.</summary>
    public string[] Seal()
    {
        tables.ForEach(table => table.Seal());
        return [.. tables.Select(table => StagedFile.DraftOf(table.File.Path))];
    }

    public void Commit(RunInfo info)
    {
        Seal();
        var outdated = Outdated();
        using var run = new StagedFile(RunFile.In(folder));
        RunFile.Write(run.Stream, info);
        run.Seal();

        outdated.ForEach(File.Delete);
        CsvTableWriter.CommitAll(tables);
        run.Commit();
    }

    public void Dispose() => tables.ForEach(table => table.Dispose());

    private List<string> Outdated()
    {
        if (RunFile.FormatIn(folder) is null)
        {
            return [];
        }

        var written = Files;
        string[] others = [.. ResultTable.All.Select(table => table.File).Except(written)];
        bool changed =
            others.Any(name => File.Exists(Path.Combine(folder, name))) || tables.Any(table => table.File.ChangesTarget());
        string[] derived = !changed ? []
            : [ComparisonFile.Name, "report.html", .. Statistics.Where(name => !IsForeignStatistics(folder, name))];
        return
        [
            .. others.Concat(derived).Except(written).Select(name => Path.Combine(folder, name)),
            .. others.Select(name => StagedFile.DraftOf(Path.Combine(folder, name))),
        ];
    }
}
