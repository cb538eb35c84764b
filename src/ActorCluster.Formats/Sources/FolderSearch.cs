using System.IO.Enumeration;

namespace ActorCluster.Formats;

/// <summary>Finds the files of a folder that may be networks, at any depth, in natural order.</summary>
internal sealed class FolderSearch(InputOptions options)
{
    private static readonly HashSet<string> OtherExtensions = new(
        ("json md rst html htm css js svg png jpg jpeg gif pdf doc docx log yml yaml toml ini cfg bib tex py ipynb m r sh "
            + "node bval bvec surf annot mgz trk tck db bak tmp").Split(' '),
        StringComparer.OrdinalIgnoreCase);

    /// <summary>The last word of the names that BIDS and its pipelines give to tables that are not networks.</summary>
    private static readonly HashSet<string> OtherSuffixes = new(
        ("readme changes license licence citation participants scans sessions events channels electrodes physio dseg probseg "
            + "motion outliers design coverage qc reho alff regressors confounds xfm bold").Split(' '),
        StringComparer.OrdinalIgnoreCase);

    private static readonly HashSet<string> ResultNames =
    [
        .. ("networks integrals nodal curves convergence cutoffs tests nodal_tests curve_tests coefficients contrasts sites "
            + "pooled edges mean_edges").Split(' ').Select(table => $"{table}.csv"),
    ];

    private readonly HashSet<string> visited = [];
    private readonly string[] otherInputs =
        [.. new[] { options.Participants, options.RegionsFile, options.Atlas }.OfType<string>().Select(Path.GetFullPath)];

    public List<string> Found { get; } = [];

    public List<string> Sidecars { get; } = [];

    public void Search(string folder, int depth = 0)
    {
        InputLimits.CheckNesting(depth);
        var directory = new DirectoryInfo(folder);
        if (!visited.Add(
            Path.TrimEndingDirectorySeparator((directory.ResolveLinkTarget(returnFinalTarget: true) ?? directory).FullName)))
        {
            return;
        }

        var everything = new EnumerationOptions { AttributesToSkip = 0, IgnoreInaccessible = false };
        var entries = new FileSystemEnumerable<(string Name, bool IsFolder)>(
            folder, (ref FileSystemEntry entry) => (entry.FileName.ToString(), entry.IsDirectory), everything).ToList();
        if (entries.Exists(entry => entry.Name is "run.json" or "costint.db" or "mean_edges.csv" or "comparison.json"))
        {
            // The folder that was named may hold its own results beside the networks.
            entries.RemoveAll(entry => depth > 0 || entry.Name.StartsWith("costint.", StringComparison.Ordinal)
                || ResultNames.Contains(entry.Name));
        }

        foreach (var (name, isFolder) in entries.Where(entry => !IsHidden(entry.Name))
            .OrderBy(entry => entry.Name, NaturalOrder.Instance))
        {
            string path = Path.Join(folder, name);
            if (isFolder)
            {
                Search(path, depth + 1);
            }
            else if (options.Match is null || FileSystemName.MatchesSimpleExpression(options.Match, Accents.Compose(name)))
            {
                (IsSidecar(name, path) ? Sidecars : Found).Add(path);
                InputLimits.CheckNetworks(Found.Count);
            }
        }
    }

    private static bool IsHidden(string name) => name is ['.', ..] or ['~', '$', ..] or [.., '~'] or "__MACOSX" or "__pycache__";

    private bool IsSidecar(string name, string path)
    {
        string[] words = name.Split('.');
        string extension = words.Length > 2 && words[^1] == "gz" ? words[^2] : words.Length > 1 ? words[^1] : "";
        string suffix = words[0][(words[0].LastIndexOf('_') + 1)..];

        // Outside BIDS names, a word such as "motion" may well be a condition.
        bool reserved = (suffix == words[0] || extension == "tsv" || name.Contains("_from-", StringComparison.Ordinal))
            && OtherSuffixes.Contains(suffix) && options.Match?.Contains(suffix, StringComparison.OrdinalIgnoreCase) != true;
        return reserved || (words.Length > 1 && OtherExtensions.Contains(extension))
            || name.Contains("desc-confounds", StringComparison.Ordinal)
            || (extension == "gii" && !GiftiFormat.StartsWithMatrix(path))
            || (extension == "nii" && !words.Contains("pconn") && !words.Contains("ptseries"))
            || (otherInputs.Length > 0 && otherInputs.Contains(Path.GetFullPath(path)));
    }
}
