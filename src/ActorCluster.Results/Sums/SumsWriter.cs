using ActorCluster.Statistics;

namespace ActorCluster.Results;

/// <summary>What <c>export --sums</c> is asked for.</summary>
public sealed record SumsExportRequest(string Source, string Target)
{
    /// <summary>The site's options on top of the protocol's. Null takes the protocol's as they are.</summary>
    public ModelOptions? Model { get; init; }

    /// <summary>The site's own limit. Null is the default, or a protocol's if that is higher.</summary>
    public int? MinCell { get; init; }

    /// <summary>Whether every edge is summed too. A protocol cannot switch this on.</summary>
    public bool Edges { get; init; }
}

/// <summary>Writes a <see cref="SumsExport"/>. The same results give the same bytes.</summary>
public static class SumsWriter
{
    /// <param name="edgesOf">Sums a site's edges, from its matrices. It is called only if they are asked for.</param>
    /// <exception cref="InputException">There is no model, or the target holds other files.</exception>
    /// <exception cref="ModelException">Sums cannot carry the model, or would expose a few subjects.</exception>
    public static ExportListing Write(SumsExportRequest request, Func<ResultFolder, SiteSummary, IEnumerable<EdgeSums>> edgesOf)
    {
        var (source, target) = request;
        var folder = ExportFolder.Open(source, target, SumsExport.Record, SumsExport.EdgeTable);
        if (folder.Run.Part is { } part)
        {
            throw new InputException($"{source} holds only part {part} of its study. Merge the parts, then export.");
        }

        var agreement = folder.Run.Protocol;
        var options = Agreement.Follow(agreement, request.Model ?? new ModelOptions { Model = "" })! with { Permutations = 0 };
        var model = new SumsModel(options);
        var outcomes = OutcomeColumns.Of(folder, options);
        var rows = new SiteRows(folder.Study, folder.Networks, options);
        var site = new SiteSummary(folder.Study, rows, outcomes, model, SmallCells.LimitOf(request.MinCell, agreement?.MinCell));

        using var update = new FolderUpdate(target);
        if (request.Edges)
        {
            SumsExport.WriteEdges(update.AddTable(SumsExport.EdgeTable), folder.Run.Regions.Length, edgesOf(folder, site));
        }

        string? edges = update.SealTables().GetValueOrDefault(SumsExport.EdgeTable.Stem)?[..SharedJson.HashLength];
        var run = RunInfo.Of(Redaction.WithoutNetworks(folder, FolderKind.Summary));
        var sums = site.ToSums();
        SumsExport.Write(update.Add(SumsExport.Record), new SumsContent(run, sums, edges));
        update.Remove(SumsExport.EdgeTable);
        update.Commit();
        string? unasked = agreement is { Edges: true } && !request.Edges
            ? "The protocol asks for the sums of every edge too. To share them, add --edges."
            : null;
        return ExportFolder.List(
            target,
            update.Names,
            Contents(run, sums, request.Edges),
            folder.Study.CovariateNames.Except(Agreement.ColumnsOf(sums.Model)),
            [.. site.Warnings(), unasked]) with
        { Remarks = outcomes.Remarks };
    }

    private static IEnumerable<string?> Contents(RunInfo run, SiteSums sums, bool withEdges)
    {
        var design = sums.Designs[0];
        yield return ExportFolder.Measured(run);
        yield return ExportFolder.Modelled(sums.Model.Model, sums.Model.Where);
        yield return ExportFolder.Counted(sums.Counts);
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
            withEdges ? $"each of {run.Pairs:N0} edges, with the number of networks that have it" : null,
        ];
        yield return $"The same sums for these outcomes: {Wording.And(kinds.OfType<string>())}.";
        yield return "The same for what checks them: the share of tied edges, and any Monte Carlo error.";
        yield return $"Every level, cell and size of group has none or at least {Wording.Count(sums.MinCell, "subject")}.";
        yield return "No subject's row, name, file or matrix.";
    }
}
