using ActorCluster.Statistics;

namespace ActorCluster.Results;

/// <summary>All that an export holds, so that its owner can see what leaves.</summary>
/// <param name="Files">Every file in the folder.</param>
/// <param name="Withheld">The covariates that were left out.</param>
/// <param name="Warnings">For the site itself. They are not in the export.</param>
public sealed record ExportListing(
    ImmutableArray<ExportedFile> Files, ImmutableArray<string> Withheld, ImmutableArray<string> Warnings);

/// <summary><paramref name="Content"/> is a table's columns, or a description.</summary>
public sealed record ExportedFile(string Name, long Bytes, string Content);

/// <summary>Writes the part of a result folder that may leave a site: see <see cref="Redaction"/>.</summary>
public static class Export
{
    /// <summary>Every network's results, with only the covariates that are named.</summary>
    /// <exception cref="InputException">A covariate is unknown or holds paths, or the target holds other files.</exception>
    public static ExportListing Networks(string source, string target, IReadOnlyList<string> keep, CancellationToken cancellation)
    {
        var folder = Open(source, target);
        int[] columns = [.. keep.Select(name => ColumnOf(folder, name)).Distinct().Order()];
        var run = Redaction.WithNetworks(folder, columns);
        var results = folder.Results().Select((result, index) =>
        {
            cancellation.ThrowIfCancellationRequested();
            string? failure = result.Failure is null ? null : Redaction.Reason;
            return result with { Network = run.Study.Networks[index], Failure = failure };
        });
        var written = ResultWriter.Write(target, run, results, mostHeldBytes: 0).Summary;
        return new ExportListing(
            List(target, written.Files, "the options, regions and levels, and each network's name and the hash of its matrix"),
            [.. folder.Study.CovariateNames.Except(run.Study.CovariateNames)],
            [$"Names leave too, such as {run.Study.Networks.FirstOrDefault()?.Name}. They must name nobody."]);
    }

    /// <summary>No row of any network: only n, estimate and se of the model's term of interest.</summary>
    /// <exception cref="ModelException">The model cannot be fitted, or would give one subject's values away.</exception>
    public static ExportListing Summary(string source, string target, ModelOptions options)
    {
        var folder = Open(source, target);
        var model = OutcomeColumns.ModelOf(folder, options);
        RefuseSingleSubjects(model);
        var (estimates, warnings) = Comparison.Estimates(model, OutcomeColumns.Of(folder, options));
        if (estimates.IsEmpty)
        {
            throw new ModelException($"The model fits no outcome, so there is nothing to export. {string.Join(' ', warnings)}");
        }

        using var update = new FolderUpdate(target);
        var table = update.AddTable(RunFiles.Estimates);
        foreach (var (outcome, term, level, reference, n, estimate, se) in estimates)
        {
            ComparisonTables.Begin(table, outcome).Text(term).Text(level)
                .Text(reference).Whole(n).Number(estimate).Number(se).EndRow();
        }

        var run = RunInfo.Of(Redaction.WithoutNetworks(folder, FolderKind.Summary));
        RunFiles.Commit(target, update, run with { Model = new SharedModel(options.Model, model.Term, estimates, []) });
        return new ExportListing(
            List(target, update.Names, "the options, regions and levels, the formula, and the same estimates"),
            folder.Study.CovariateNames,
            warnings);
    }

    private static ResultFolder Open(string source, string target)
    {
        var folder = ResultFolder.Open(source);
        if (!folder.HasNetworks)
        {
            throw new InputException($"{source} holds only summaries, so it can be shared as it is.");
        }

        // Whatever else lay there would be sent with the export.
        RunFiles.Record.RefuseNewer(target);
        OwnFile[] ours = [RunFiles.Record, RunFiles.Estimates, .. RunFiles.Tables];
        var passing = ours.Select(file => StagedFile.DraftOf(file.In(target))).Append(Path.Combine(target, FolderLock.FileName));
        string[] entries = Directory.Exists(target) ? [.. Directory.GetFileSystemEntries(target).Except(passing)] : [];
        bool isExport = entries.Length == ours.Count(file => file.IsOursIn(target))
            && (RunFiles.Record.IsHalfWrittenIn(target) || RunFiles.KindIn(target) is FolderKind.Export or FolderKind.Summary);
        if (Folders.Same(source, target) || (entries.Length > 0 && !isExport))
        {
            throw new InputException($"{target} holds files that are no part of this export. Give --out a new or empty folder.");
        }

        FolderUpdate.Check(target, ours);
        return folder;
    }

    private static int ColumnOf(ResultFolder folder, string name)
    {
        var names = folder.Study.CovariateNames;
        int column = names.IndexOf(name) is >= 0 and var exact ? exact : names.IndexOf(name, 0, StringComparer.OrdinalIgnoreCase);
        if (column < 0)
        {
            string choices = names.IsEmpty ? "It has none." : $"Choose from {string.Join(", ", names)}.";
            throw new InputException($"--keep: {folder.Path} has no covariate '{name}'. {choices}");
        }

        if (folder.Study.Networks.Select(network => network.Covariates[column]).FirstOrDefault(Redaction.IsPath) is { } path)
        {
            throw new InputException($"--keep: '{name}' holds paths, such as '{path}', and an export never does. Leave it out.");
        }

        return column;
    }

    private static void RefuseSingleSubjects(StudyModel study)
    {
        var subjects = study.SubjectColumn is null ? null : study.Model.Data[study.SubjectColumn];
        bool IsOneSubject(IEnumerable<int> rows) => rows.DistinctBy(row => subjects?.TextAt(row) ?? $"row {row}").Count() == 1;
        foreach (string factor in study.Model.Formula.ColumnsOf(study.Term).Where(study.Model.References.ContainsKey))
        {
            if (study.RowsBy(factor).FirstOrDefault(IsOneSubject) is { } level)
            {
                throw new ModelException(
                    $"The level '{level.Key}' of '{factor}' is a single subject, whose values its estimate would give away. "
                    + "Leave it out with --where, or choose another --term.");
            }
        }
    }

    private static ImmutableArray<ExportedFile> List(string folder, ImmutableArray<string> files, string runContent) =>
    [
        .. from name in files
           let path = Path.Combine(folder, name)
           select new ExportedFile(
               name, new FileInfo(path).Length, name == RunFiles.Record.Name ? runContent : File.ReadLines(path).First()),
    ];
}
