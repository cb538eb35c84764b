namespace ActorCluster.Results;

/// <summary>Sites' sums that have been found to go together, and the folder that their pooled model makes.</summary>
public sealed class SumsMerge
{
    private readonly List<(string Site, SumsExport Export)> sites;

    /// <param name="exports">In any order, which changes nothing.</param>
    /// <exception cref="InputException">One is there twice, or they differ in what they measured or summed.</exception>
    /// <exception cref="Statistics.ModelException">The pooled rows could not fit the model.</exception>
    public SumsMerge(IEnumerable<(string Site, SumsExport Export)> exports)
    {
        sites = [.. exports.OrderBy(each => each.Site, NaturalOrder.Instance)];
        var folders = sites.ConvertAll(each => each.Export.AsFolder());
        MergeCheck.Require(folders);
        RefuseRepeats();
        Pooled = SumsSample.Of([.. sites.Select(each => (each.Site, each.Export.Sums))]);
        var lacking = sites.Where(each => !each.Export.HasEdges).Select(each => each.Site).ToList();
        HasEdges = lacking.Count == 0;
        Warnings =
        [
            .. MergeCheck.Warnings(folders),
            .. HasEdges || lacking.Count == sites.Count ? []
                : new[] { $"Edges are not tested, since {Wording.List(lacking)} exported without --edges." },
        ];
    }

    public SumsSample Pooled { get; }

    public Outcomes Outcomes =>
        Pooled.Outcomes with { Simulated = Simulated, Remarks = [.. OutcomeColumns.Doubts(sites[0].Export.AsFolder())] };

    /// <summary>Whether every site has summed its edges.</summary>
    public bool HasEdges { get; }

    public bool Simulated => sites.Exists(each => each.Export.Run.Simulated);

    public ImmutableArray<string> Warnings { get; }

    /// <summary>The regions and weights that all share, with no network.</summary>
    public Study Study => Shared.Study;

    /// <summary>They stream from the sites' files.</summary>
    public EdgeOutcomes Edges => Pooled.Edges(sites.Select(each => each.Export.Edges()));

    private RunRecord Shared => Redaction.WithoutNetworks(sites[0].Export.AsFolder(), FolderKind.Pooled);

    /// <summary>The pooled tests of whole networks alone, for a running estimate. Nothing is written.</summary>
    /// <inheritdoc cref="SumsMerge(IEnumerable{ValueTuple{string, SumsExport}})" path="/exception"/>
    public static ImmutableArray<TestRow> Preview(IEnumerable<(string Site, SumsExport Export)> exports)
    {
        var pooled = new SumsMerge(exports).Pooled;
        return Comparison.Whole(pooled, pooled.Outcomes);
    }

    /// <summary>Opens folders of sums. Sites go by their own names if those tell them apart, else by their folders.</summary>
    /// <exception cref="InputException">It lists every folder that is damaged, or holds something else.</exception>
    public static List<(string Site, SumsExport Export)> Open(IReadOnlyList<string> folders)
    {
        var exports = InputException.Gather(folders, folder =>
        {
            if (RunFiles.Record.IsOursIn(folder))
            {
                throw new InputException(
                    $"{folder} holds rows or estimates, and cannot be merged with sums. Have its site export with --sums.");
            }

            return SumsExport.Open(folder);
        });
        string?[] own = [.. exports.Select(export => export.Sums.Site)];
        bool areNamed = own.OfType<string>().Distinct().Count() == own.Length;
        return [.. Folders.ShortNames(folders).Select((name, index) => (areNamed ? own[index]! : name, exports[index]))];
    }

    /// <summary>Refuses, before any fitting, a target that holds other results or a user's file of one of our names.</summary>
    public void CheckTarget(string target)
    {
        Merge.CheckTarget([.. sites.Select(each => each.Export.Folder)], target);
        var run = sites[0].Export.Run;
        ComparisonTables.Check(target, Pooled.Options with { Site = "site" }, run.Analysis, run.Systems is not null);
        if (HasEdges)
        {
            EdgeTables.Check(target);
        }
    }

    /// <summary>Writes run.json, which says what was pooled, in place of an earlier merge. The tests follow it.</summary>
    public ResultFolder WriteRecord(string target, Findings result, ImmutableArray<string> command)
    {
        var shared = Shared;
        var run = RunInfo.Of(shared with
        {
            Command = command,
            Simulated = Simulated,
            Sources = [.. sites.Select(each => each.Site)],
            Study = shared.Study with { Warnings = Warnings },
        });
        var model = SharedModel.OfSums(Pooled.Options) with
        {
            Pooled = result.Pooled,
            Sites = [.. sites.Select(each => new SiteTally(each.Site, each.Export.Sums.Counts, LevelsOf(each.Export.Sums)))],
        };
        using var update = new FolderUpdate(target);
        update.Remove([.. ComparisonTables.Files, .. EdgeTables.FilesIn(target)]);
        return ResultFolder.WithoutNetworks(target, RunFiles.Commit(target, update, run with { Model = model }));
    }

    private string LevelsOf(SiteSums site) =>
        Wording.List(site.Designs[0].CountLevels(Pooled.Term).Select(level => $"{level.Level} {level.Rows:N0}"));

    // The same rows exported twice have the same sums, whatever the folder, the limit or the edges.
    private void RefuseRepeats()
    {
        static string Fingerprint(SiteSums sums) =>
            SharedJson.Hash(SharedJson.ToBytes(new object[] { sums.Designs[0], sums.Outcomes.Where(each => each.IsWhole) }));
        var same = sites.Select(each => each.Export).GroupBy(export => Fingerprint(export.Sums))
            .Where(group => group.Count() > 1).ToList();
        if (same.Count > 0)
        {
            throw new InputException([.. same.Select(
                group => $"{Wording.And(group.Select(export => export.Folder))} hold the same sums. Give each site once.")]);
        }
    }
}
