using ActorCluster.Statistics;

namespace ActorCluster.Results;

/// <summary>Writes each network's results, or a model's estimates, for another site: see <see cref="Redaction"/>.</summary>
public static class Export
{
    private static OwnFile[] Files => [RunFiles.Record, RunFiles.Estimates, .. RunFiles.Tables];

    /// <summary>Every network's results, with only the covariates that are named.</summary>
    /// <param name="pseudonymize">Also writes the key into the source, for a caller that holds its lock to write.</param>
    /// <exception cref="InputException">A covariate is unknown or holds paths, or the target holds other files.</exception>
    public static ExportListing Networks(
        string source, string target, IReadOnlyList<string> keep, CancellationToken cancellation, bool pseudonymize = false,
        bool withRegions = true)
    {
        var folder = ExportFolder.Open(source, target, Files);
        int[] columns = [.. keep.Select(name => ColumnOf(folder, name)).Distinct().Order()];
        var run = Redaction.WithNetworks(folder, columns);
        run = run with { Analysis = run.Analysis with { Nodal = run.Analysis.Nodal && withRegions } };
        var networks = run.Study.Networks;
        if (pseudonymize)
        {
            var pseudonyms = new Pseudonyms(source);
            networks = [.. pseudonyms.Apply(folder.Study, networks, run.Study.CovariateNames)];
            pseudonyms.Save();
        }

        var results = folder.Results().Select((result, index) =>
        {
            cancellation.ThrowIfCancellationRequested();
            result = result with { Network = networks[index], Failure = result.Failure is null ? null : Redaction.Reason };
            return withRegions ? result : Redaction.WithoutRegions(result);
        });
        if (pseudonymize)
        {
            // Rows in the order of the site's files would give the names back.
            results = [.. results.OrderBy(result => result.Network.Name, StringComparer.Ordinal)];
            var study = run.Study with { Networks = [.. results.Select(each => each.Network)], SparsestNetwork = null };
            run = run with { Study = study };
        }

        var written = ResultWriter.Write(target, run, results, mostHeldBytes: 0);
        var withheld = folder.Study.CovariateNames.Except(run.Study.CovariateNames).ToList();
        var unkept = withheld.Intersect(run.Protocol?.Model is { } model ? Agreement.ColumnsOf(model) : []).ToList();
        string?[] warnings =
        [
            pseudonymize
                ? $"The key to the pseudonyms is {Pseudonyms.Key.In(source)}. Keep it here."
                : $"Names leave too, such as {networks.FirstOrDefault()?.Name}. If they may name anybody, add --pseudonymize.",
            !run.Analysis.Nodal ? null
                : "A profile over regions can identify a person, as a fingerprint does. To leave it here, add --no-nodal.",
            unkept.Count == 0 ? null
                : $"The protocol's model needs {Wording.And(unkept)}. To let them leave, add them to --keep.",
        ];
        var contents = RowContents(written.Results.Run, pseudonymize);
        return ExportFolder.List(target, written.Summary.Files, contents, withheld, warnings);
    }

    /// <summary>No row of any network: only n, estimate and se of the model's term of interest.</summary>
    /// <param name="minCell">The site's own limit. Without one, a protocol's raised limit refuses; the default warns.</param>
    /// <exception cref="ModelException">The model cannot be fitted, or would tell too much of a few subjects.</exception>
    public static ExportListing Summary(string source, string target, ModelOptions options, int? minCell = null)
    {
        var folder = ExportFolder.Open(source, target, Files);
        options = Agreement.Follow(folder.Run.Protocol, options)! with { IsShared = true, Site = null, Permutations = 0 };
        var model = OutcomeColumns.ModelOf(folder, options);
        var rows = new SiteRows(folder.Study, folder.Networks, options);
        RefuseSingleSubjects(model);
        string? smallCells = SmallCells.CheckEstimates(model.Model.Formula, rows, minCell, folder.Run.Protocol?.MinCell);
        var (estimates, remarks) = Comparison.Estimates(model, OutcomeColumns.Of(folder, options));
        if (estimates.IsEmpty)
        {
            var reasons = remarks.OfType<OutcomeSkipped>().Select(skipped => skipped.Reason).Distinct();
            throw new ModelException($"The model fits no outcome, so there is nothing to export. {string.Join(' ', reasons)}");
        }

        using var update = new FolderUpdate(target);
        var table = update.AddTable(RunFiles.Estimates);
        foreach (var (outcome, term, level, reference, n, estimate, se) in estimates)
        {
            ComparisonTables.Begin(table, outcome).Text(term).Text(level)
                .Text(reference).Whole(n).Number(estimate).Number(se).EndRow();
        }

        var constant = model.Written.Terms.SelectMany(model.Written.ColumnsOf).Except(model.Model.Formula.Columns).ToList();
        var shared = new SharedModel(options.Model, model.Term, estimates, [])
        {
            Filters = RowFilter.Normalize(rows.SharedFilters),
            Sites = [new SiteTally("", rows.Counts, constant.Count == 0 ? "" : $"without {Wording.And(constant)}, as constant")],
        };
        var run = RunInfo.Of(Redaction.WithoutNetworks(folder, FolderKind.Summary)) with { Model = shared };
        RunFiles.Commit(target, update, run);
        string?[] contents =
        [
            ExportFolder.Measured(run),
            ExportFolder.Modelled(options.Model, rows.SharedFilters),
            $"For each outcome, the number of rows, and the estimate and standard error of {model.Term}.",
            constant.Count == 0 ? null : $"That the site has only one value of {Wording.And(constant)}.",
            ExportFolder.Counted(rows.Counts),
            "No subject's row, name, file or matrix.",
        ];
        var listing = ExportFolder.List(target, update.Names, contents, folder.Study.CovariateNames, [.. model.Warnings, smallCells]);
        return listing with { Remarks = remarks };
    }

    private static string?[] RowContents(RunInfo run, bool pseudonymized) =>
    [
        ExportFolder.Measured(run),
        $"A row for each of {Wording.Count(run.Networks.Length, "network")}, with its length, strength and every result, "
            + (pseudonymized ? "under a random name." : "under its own name and with a hash of its matrix."),
        run.Analysis.Nodal ? "Each network's value in every region." : null,
        run.Systems is null ? null : "Each network's values in every system.",
        run.Covariates.IsEmpty ? "No covariate." : $"Each network's {Wording.And(run.Covariates)}.",
        "No matrix, path, or reason for an exclusion.",
    ];

    private static int ColumnOf(ResultFolder folder, string name)
    {
        var names = folder.Study.CovariateNames;
        int column = names.IndexOf(name) is >= 0 and var exact ? exact : names.IndexOf(name, 0, StringComparer.OrdinalIgnoreCase);
        if (column < 0)
        {
            string choices = names.IsEmpty ? "It has none." : $"Choose from {string.Join(", ", names)}.";
            throw new InputException($"--keep: {folder.Path} has no covariate '{name}'. {choices}");
        }

        if (folder.Study.Networks.Select(network => network.Covariates[column]).FirstOrDefault(PathText.IsPath) is { } path)
        {
            throw new InputException($"--keep: '{name}' holds paths, such as '{path}', and an export never does. Leave it out.");
        }

        return column;
    }

    private static void RefuseSingleSubjects(StudyModel study)
    {
        var columns = new SiteColumns(study.SubjectColumn);
        foreach (string factor in study.Model.Formula.ColumnsOf(study.Term).Where(study.Model.References.ContainsKey))
        {
            if (study.RowsBy(factor).FirstOrDefault(rows => columns.CountSubjects(study.Model.Data, rows) == 1) is { } level)
            {
                throw new ModelException(
                    $"The level '{level.Key}' of '{factor}' is a single subject, whose values its estimate would give away. "
                    + "Leave it out with --where, or choose another --term.");
            }
        }
    }
}
