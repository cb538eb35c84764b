namespace ActorCluster.Results;

/// <summary>All that an export holds, so that its owner can see what leaves.</summary>
/// <param name="Files">Every file in the folder.</param>
/// <param name="Contents">What they hold, in plain words. contents.txt says the same.</param>
/// <param name="Withheld">The covariates of which nothing leaves with any network.</param>
/// <param name="Warnings">For the site itself. They are not in the export.</param>
public sealed record ExportListing(
    ImmutableArray<ExportedFile> Files,
    ImmutableArray<string> Contents,
    ImmutableArray<string> Withheld,
    ImmutableArray<string> Warnings)
{
    /// <summary>What is in doubt about the outcomes, for the site too.</summary>
    public ImmutableArray<Remark> Remarks { get; init; } = [];
}

/// <summary><paramref name="Content"/> is a table's columns, or a description.</summary>
public sealed record ExportedFile(string Name, long Bytes, string Content);

/// <summary>What every kind of export does with its folder: keep all else out of it, and list what is in it.</summary>
internal static class ExportFolder
{
    private const string Heading = "This export from costint holds:";

    private static readonly MarkedFile Contents = new("contents.txt", Heading, Within: 64);

    /// <summary>Opens the source, once the target is found to be empty or an earlier export with such files.</summary>
    public static ResultFolder Open(string source, string target, params OwnFile[] files)
    {
        var folder = ResultFolder.Open(source);
        if (!folder.HasNetworks)
        {
            throw new InputException($"{source} holds only summaries, so it can be shared as it is.");
        }

        // Whatever else lay there would be sent with the export.
        RunFiles.Record.RefuseNewer(target);
        OwnFile[] ours = [.. files, Contents];
        var passing = ours.Select(file => StagedFile.DraftOf(file.In(target))).Append(Path.Combine(target, FolderLock.FileName));
        string[] entries = Directory.Exists(target) ? [.. Directory.GetFileSystemEntries(target).Except(passing)] : [];
        bool isExport = entries.Length == ours.Count(file => file.IsOursIn(target))
            && (!files.Contains(RunFiles.Record) || RunFiles.Record.IsHalfWrittenIn(target)
                || RunFiles.KindIn(target) is FolderKind.Export or FolderKind.Summary);
        if (Folders.Same(source, target) || (entries.Length > 0 && !isExport))
        {
            throw new InputException($"{target} holds files that are no part of this export. Give --out a new or empty folder.");
        }

        FolderUpdate.Check(target, ours);
        return folder;
    }

    /// <summary>Writes contents.txt beside the files, and lists them all.</summary>
    public static ExportListing List(
        string folder, IEnumerable<string> files, IEnumerable<string?> contents, IEnumerable<string> withheld,
        IEnumerable<string?> warnings)
    {
        ImmutableArray<string> sentences = [.. contents.OfType<string>()];
        FolderUpdate.Replace(folder, Contents, $"{Heading}\n\n{string.Concat(sentences.Select(each => $"- {each}\n"))}");
        var listed =
            from name in files.Append(Contents.Name)
            let path = Path.Combine(folder, name)
            select new ExportedFile(name, new FileInfo(path).Length, Path.GetExtension(name) switch
            {
                ".csv" => File.ReadLines(path).First(),
                ".txt" => "the list below",
                _ => "the options, regions and levels, and all else that is listed below",
            });
        return new ExportListing([.. listed], sentences, [.. withheld], [.. warnings.OfType<string>()]);
    }

    public static string Measured(RunInfo run) =>
        $"What was measured and how: {Wording.And(run.Analysis.Metrics)} on {run.Regions.Length:N0} named regions.";

    public static string Modelled(string formula, IReadOnlyCollection<string> filters) =>
        $"The model {formula}, " + (filters.Count == 0 ? "with no filter." : $"on the rows with {Wording.And(filters)}.");

    public static string Counted(SiteCounts counts) =>
        $"The site's counts: {Wording.Count(counts.Used, "network")} of {Wording.Count(counts.Subjects, "subject")} used, "
        + $"{counts.Excluded:N0} excluded, {counts.Failed:N0} failed, {counts.Filtered:N0} filtered out and "
        + $"{counts.Incomplete:N0} with a missing value.";
}
