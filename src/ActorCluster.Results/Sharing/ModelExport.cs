using ActorCluster.Statistics;

namespace ActorCluster.Results;

/// <summary>An export with no row of any subject: a model's estimates or sums. The same results give the same bytes.</summary>
internal sealed class ModelExport
{
    private readonly ResultFolder source;
    private readonly ExportRequest request;
    private readonly ModelOptions options;
    private readonly SiteRows rows;
    private readonly RunInfo run;

    public ModelExport(ResultFolder source, ExportRequest request)
    {
        if (source.Run.Part is { } part)
        {
            throw new InputException($"{source.Path} holds only part {part} of its study. Merge the parts, then export.");
        }

        this.source = source;
        this.request = request;
        options = Agreement.Follow(source.Run.Protocol, request.Model)! with { Permutations = 0 };
        options = request.Kind == ExportKind.Estimates ? options with { IsShared = true, Site = null } : options;
        rows = new SiteRows(source.Study, source.Networks, options);
        run = RunInfo.Of(Export.RecordOf(source, FolderKind.Summary));
    }

    /// <summary>Only n, estimate and se of the term of interest.</summary>
    public ExportListing WriteEstimates()
    {
        var model = OutcomeColumns.ModelOf(source, options);
        var cleared = Clear(SiteEstimates.Visible(model.Written, rows));
        var (estimates, withheld, remarks) = SiteEstimates.Of(model, cleared, OutcomeColumns.Of(source, options));
        using var update = new FolderUpdate(request.Target);
        var table = update.AddTable(RunFiles.Estimates);
        foreach (var (outcome, term, level, reference, n, estimate, se) in estimates)
        {
            ComparisonTables.Begin(table, outcome).Text(term).Text(level)
                .Text(reference).Whole(n).Number(estimate).Number(se).EndRow();
        }

        var constant = model.Written.Terms.SelectMany(model.Written.ColumnsOf).Except(model.Model.Formula.Columns).ToList();
        var scales = CovariateScale.Of(rows.Data, model.Written.ColumnsOf(model.Term).Intersect(model.Written.ColumnsByKind));
        var shared = new SharedModel(options.Model, model.Term, estimates, [])
        {
            Filters = RowFilter.Normalize(rows.SharedFilters),
            Sites = [new SiteTally("", rows.Counts, constant.Count == 0 ? "" : $"without {Wording.And(constant)}, as constant")],
            Fingerprint = Disclosure.Fingerprint(source.Study),
            Scales = scales,
        };
        Remember();
        RunFiles.Commit(request.Target, update, run with { Model = shared });
        string?[] contents =
        [
            $"For each outcome, the number of rows, and the estimate and standard error of {model.Term}.",
            scales.Count == 0 ? null : $"The mean and spread of {Wording.And(scales.Select(scale => scale.Column))}.",
            constant.Count == 0 ? null : $"That the site has only one value of {Wording.And(constant)}.",
        ];
        string? home = withheld.IsEmpty ? null
            : "These stay here, since only a few subjects depart from the others' value: "
                + $"{Wording.List(withheld.Select(key => $"{key}"))}.";
        return ListingOf(cleared, contents, [.. model.Warnings, home]) with { Remarks = remarks };
    }

    public ExportListing WriteSums(Func<SiteSummary, IEnumerable<EdgeSums>> edgesOf)
    {
        var model = new SumsModel(options);
        var cleared = Clear(model.Formula);
        var outcomes = OutcomeColumns.Of(source, options);
        var site = new SiteSummary(source.Study, cleared, outcomes, model);
        using var update = new FolderUpdate(request.Target);
        if (request.Edges)
        {
            SumsExport.WriteEdges(update.AddTable(SumsExport.EdgeTable), run.Regions.Length, edgesOf(site));
        }

        string? edges = update.SealTables().GetValueOrDefault(SumsExport.EdgeTable.Stem)?[..SharedJson.HashLength];
        var content = new SumsContent(run, site.ToSums(), edges) { Fingerprint = Disclosure.Fingerprint(source.Study) };
        SumsExport.Write(update.Add(SumsExport.Record), content);
        update.Remove(SumsExport.EdgeTable);
        Remember();
        update.Commit();
        string? unasked = source.Run.Protocol is { Edges: true } && !request.Edges
            ? "The protocol asks for the sums of every edge too. To share them, add --edges."
            : null;
        var listing = ListingOf(cleared, Describe(content.Sums), [.. site.Warnings(), unasked]);
        string?[] summed = [.. Agreement.ColumnsOf(options), QualityColumns.Timepoints, options.Motion];
        var withheld = listing.Withheld.Where(name => !summed.Contains(name));
        return listing with { Withheld = [.. withheld], Remarks = outcomes.Remarks };
    }

    private Clearance Clear(Formula formula) =>
        request.RulesUnder(source.Run.Protocol).Clear(rows, formula, ExportHistory.In(source.Path));

    // Before the export's files appear, so that none can leave unremembered.
    private void Remember()
    {
        if (!request.IsDraft)
        {
            ExportHistory.Add(source.Path, rows.Exported);
        }
    }

    private ExportListing ListingOf(Clearance cleared, IEnumerable<string?> particular, IEnumerable<string?> warnings)
    {
        var (counts, filters) = (rows.Counts, rows.SharedFilters);
        string minCell = Wording.Count(cleared.Rules.MinCell, "subject");
        string?[] contents =
        [
            Export.Measured(run),
            $"The model {options.Model}, " + (filters.IsEmpty ? "with no filter." : $"on the rows with {Wording.And(filters)}."),
            $"The site's counts: {Wording.Count(counts.Used, "network")} of {Wording.Count(counts.Subjects, "subject")} used, "
                + $"{counts.Excluded:N0} excluded, {counts.Failed:N0} failed, {counts.Filtered:N0} filtered out and "
                + $"{counts.Incomplete:N0} with a missing value.",
            .. particular,
            $"Every level, cell and size of group has none or at least {minCell}.",
            !cleared.Overlaps ? null
                : $"Under --allow-overlap, it differs from an earlier export in fewer than {minCell}. Whoever has both can "
                    + "subtract them, and read those off.",
            "Four hashes, each of several matrices together, by which the site is never counted twice.",
            "No subject's row, name, file or matrix.",
        ];
        return ExportListing.Of(contents, source.Study.CovariateNames, warnings);
    }

    private IEnumerable<string?> Describe(SiteSums sums)
    {
        var design = sums.Designs[0];
        yield return sums.Site is null ? null : $"The site's name, {sums.Site}.";
        foreach (var factor in design.Variables.Where(variable => !variable.Levels.IsEmpty))
        {
            var levels = design.CountLevels(factor.Name).Select(level => $"{level.Level} {level.Rows:N0}");
            yield return $"The number of networks by {factor.Name}: {Wording.List(levels, 40)}.";
        }

        yield return design.Unnamed is null ? null
            : $"How many networks each {design.Unnamed} has, without saying which: "
                + $"{Wording.And(design.Totals.Select(total => $"{total.Groups:N0} have {total.GroupSize:N0}"))}.";
        yield return $"Sums of squares and products of {Wording.And(design.Variables.Select(variable => variable.Name))}. "
            + "They give means, spreads and correlations, the means in each level, and how many networks any two levels share.";
        var shared = sums.Outcomes.Where(outcome => outcome is { Sums.Design: >= 0, Variant: Variant.Plain }).ToList();
        string?[] kinds =
        [
            $"{shared.Count(outcome => outcome.IsWhole):N0} of the whole brain",
            shared.Count(outcome => outcome.Region is not null) is > 0 and int regional ? $"{regional:N0} of regions" : null,
            shared.Count(outcome => !outcome.IsWhole && outcome.Region is null) is > 0 and int of ? $"{of:N0} of systems" : null,
            request.Edges ? $"each of {run.Pairs:N0} edges, with the number of networks that have it" : null,
        ];
        yield return $"The same sums for these outcomes: {Wording.And(kinds.OfType<string>())}.";
        yield return "The same for what checks them: tied edges, connected cost and, where known, scan length, noise, the "
            + "values at equal noise, Monte Carlo errors, and motion if --motion names it.";
        yield return "For the robust test, the covariance of each outcome's coefficients.";
    }
}
