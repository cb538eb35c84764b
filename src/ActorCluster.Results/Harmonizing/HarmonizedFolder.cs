using ActorCluster.Networks;

namespace ActorCluster.Results;

/// <summary>Writes a harmonised study: its matrices, their manifest, and what changed at each site.</summary>
public static class HarmonizedFolder
{
    private const string Matrices = "matrices";
    private const string Mark = "_harmonized";
    private const int LongestName = 100;

    private static readonly ResultTable Sites =
        ResultTable.Of("harmonization", "site,n,shift_before,scale_before,shift_after,scale_after");

    public static ResultTable Manifest { get; } = ResultTable.Of("study", $"file,network,{Harmonization.Column}");

    /// <summary>Refuses, before any work, a folder in which a user's file would be overwritten.</summary>
    public static void Check(string folder)
    {
        // The table of sites is written first, and so vouches for matrices even after a crash.
        bool isOurs = Sites.IsOursIn(folder);
        var earlier = EarlierMatrices(folder).Select(path => new ListedFile($"{Matrices}/{Path.GetFileName(path)}", isOurs));
        FolderUpdate.Check(folder, [Manifest, Sites, new ListedFile($"{Matrices}/{Mark}.csv", isOurs), .. earlier.Take(1)]);
    }

    /// <summary>Replaces an earlier study in the folder. The manifest comes last, so it never lists an unfinished one.</summary>
    public static void Write(string folder, HarmonizedStudy study, ParallelOptions parallel, Action onWritten)
    {
        if (study.Networks.Any(network => Folders.Same(Path.GetDirectoryName(Path.GetFullPath(network.File))!, In(folder))
            && network.File.Contains(Mark, StringComparison.Ordinal)))
        {
            throw new InputException($"The inputs in {In(folder)} would be overwritten. Choose another --out.");
        }

        WriteSites(folder, study);
        EarlierMatrices(folder).ToList().ForEach(File.Delete);
        string[] files = FilesOf(study);
        Parallel.For(0, files.Length, parallel, network =>
        {
            WriteMatrix(Path.Combine(folder, files[network]), study.Matrix(network), study.Study);
            onWritten();
        });
        WriteManifest(folder, study, files);
    }

    private static string In(string folder) => Path.Combine(folder, Matrices);

    private static string[] EarlierMatrices(string folder) => !Directory.Exists(In(folder)) ? []
        : [.. Directory.GetFiles(In(folder), $"*{Mark}.csv"),
            .. Directory.GetFiles(In(folder), $"*{Mark}{SimulatedStudy.Ending}")];

    // A file's name is searched for ids, so it holds no number that the network's name lacks.
    private static string[] FilesOf(HarmonizedStudy study)
    {
        string ending = Mark + (SimulatedStudy.Made(study.Networks) ? SimulatedStudy.Ending : ".csv");
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        return [.. study.Networks.Select(network =>
        {
            string stem = string.Concat(network.Name.Take(LongestName)
                .Select(letter => char.IsAsciiLetterOrDigit(letter) || letter == '-' ? letter : '_'));
            string unique = stem;
            for (int copy = 2; !taken.Add(unique); copy++)
            {
                unique = $"{stem}_{string.Concat($"{copy}".Select(digit => (char)(digit - '0' + 'a')))}";
            }

            return $"{Matrices}/{unique}{ending}";
        })];
    }

    private static void WriteSites(string folder, HarmonizedStudy study)
    {
        using var update = new FolderUpdate(folder);
        var table = update.AddTable(Sites);
        foreach (var site in study.Sites)
        {
            table.Text(site.Site).Whole(site.Rows).Number(site.ShiftBefore).Number(site.ScaleBefore)
                .Number(site.ShiftAfter).Number(site.ScaleAfter).EndRow();
        }

        update.Remove(Manifest);
        update.Commit();
    }

    private static void WriteMatrix(string path, ConnectivityMatrix matrix, Study study)
    {
        // The diagonal tells a later reader the kind of weights.
        double diagonal = study.Weighting.Kind switch
        {
            WeightKind.Correlation => 1,
            WeightKind.FisherZ => double.PositiveInfinity,
            _ => 0,
        };
        using var file = new StagedFile(path);
        using var table = new CsvTableWriter(file, ["", .. study.Regions.Select(region => region.Name)]);
        for (int a = 0; a < matrix.Regions; a++)
        {
            table.Text(study.Regions[a].Name);
            for (int b = 0; b < matrix.Regions; b++)
            {
                table.Number(a == b ? diagonal : matrix[a, b]);
            }

            table.EndRow();
        }

        table.Seal();
        file.Commit();
    }

    private static void WriteManifest(string folder, HarmonizedStudy study, string[] files)
    {
        // A manifest would take a covariate of one of these names for its own column.
        string[] reserved = [.. Manifest.Columns.Append("events").Select(CellText.Fold)];
        var names = study.Study.CovariateNames;
        var headers = names.Select(name => reserved.Contains(CellText.Fold(name)) ? CovariateTable.Renamed(name, names) : name);
        using var update = new FolderUpdate(folder);
        var table = update.AddTable(Manifest, [.. headers]);
        foreach (var (network, file) in study.Networks.Zip(files))
        {
            table.Text(file).Text(network.Name).Text(study.Method.ToString());
            foreach (string cell in network.Covariates)
            {
                table.Text(cell);
            }

            table.EndRow();
        }

        update.Commit();
    }
}
