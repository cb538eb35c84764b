namespace ActorCluster.Results;

/// <summary>Writes what <see cref="Disclosure"/> lets leave a site into a folder that holds nothing else, and lists it.</summary>
public static class Export
{
    private const string Heading = "This export from costint holds:";

    private static readonly MarkedFile Contents = new("contents.txt", Heading, Within: 64);

    /// <summary>For a caller that may write both folders: the source keeps the pseudonyms and the history.</summary>
    /// <param name="edgesOf">Sums a site's edges, from its matrices. It is called only if they are asked for.</param>
    /// <exception cref="InputException">There is no model, a covariate is unknown, or the target holds other files.</exception>
    /// <exception cref="Statistics.ModelException">The model cannot be shared, or would tell of a few subjects.</exception>
    public static ExportListing Write(
        ResultFolder source, ExportRequest request, Func<SiteSummary, IEnumerable<EdgeSums>> edgesOf,
        CancellationToken cancellation)
    {
        Check(source, request);
        var listing = request.Kind switch
        {
            ExportKind.Rows => RowsExport.Write(source, request, cancellation),
            ExportKind.Estimates => new ModelExport(source, request).WriteEstimates(),
            _ => new ModelExport(source, request).WriteSums(edgesOf),
        };
        string sentences = string.Concat(listing.Contents.Select(sentence => $"- {sentence}\n"));
        FolderUpdate.Replace(request.Target, Contents, $"{Heading}\n\n{sentences}");
        var files = FilesOf(request).Where(file => file.IsOursIn(request.Target));
        return listing with { Files = [.. files.Select(file => Describe(file.In(request.Target)))] };
    }

    /// <summary>What was measured and how, with no word of any network.</summary>
    internal static RunRecord RecordOf(ResultFolder source, FolderKind kind) =>
        new(Disclosure.Shared(source.Study), source.Run.Analysis)
        {
            Kind = kind,
            Input = Disclosure.Shared(source.Run.Input),
            Protocol = Disclosure.Shared(source.Run.Protocol),
            Simulated = source.Run.Simulated,
        };

    internal static string Measured(RunInfo run) =>
        $"What was measured and how: {Wording.And(run.Analysis.Metrics)} on {run.Regions.Length:N0} named regions.";

    private static OwnFile[] FilesOf(ExportRequest request) => request.Kind == ExportKind.Sums
        ? [SumsExport.EdgeTable, SumsExport.Record, Contents]
        : [.. RunFiles.Tables, RunFiles.Estimates, RunFiles.Record, Contents];

    // Whatever else lay in the target would be sent with the export.
    private static void Check(ResultFolder source, ExportRequest request)
    {
        if (!source.HasNetworks)
        {
            throw new InputException($"{source.Path} holds only summaries, so it can be shared as it is.");
        }

        string target = request.Target;
        var ours = FilesOf(request);
        RunFiles.Record.RefuseNewer(target);
        var passing = ours.Select(file => StagedFile.DraftOf(file.In(target))).Append(Path.Combine(target, FolderLock.FileName));
        string[] entries = Directory.Exists(target) ? [.. Directory.GetFileSystemEntries(target).Except(passing)] : [];
        bool isExport = entries.Length == ours.Count(file => file.IsOursIn(target))
            && (request.Kind == ExportKind.Sums || RunFiles.Record.IsHalfWrittenIn(target)
                || RunFiles.KindIn(target) is FolderKind.Export or FolderKind.Summary);
        if (Folders.Same(source.Path, target) || (entries.Length > 0 && !isExport))
        {
            throw new InputException($"{target} holds files that are no part of this export. Give --out a new or empty folder.");
        }

        FolderUpdate.Check(target, ours);
    }

    private static ExportedFile Describe(string path) =>
        new(Path.GetFileName(path), new FileInfo(path).Length, Path.GetExtension(path) switch
        {
            ".csv" => File.ReadLines(path).First(),
            ".txt" => "the list below",
            _ => "the options, regions and levels, and all else that is listed below",
        });
}
