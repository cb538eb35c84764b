using System.Globalization;

namespace ActorCluster.Results;

/// <summary>What a merge wrote: joined networks, or else pooled summaries.</summary>
public sealed record MergeResult(
    ResultFolder Results, RunSummary? Joined, ImmutableArray<PooledEffect> Pooled, ImmutableArray<string> Warnings);

/// <summary>Joins result folders or exports, or pools summaries, from their tables alone.</summary>
public static class Merge
{
    /// <param name="folders">Their networks keep this order, except that the parts of one run are put in theirs.</param>
    /// <param name="target">May hold an earlier merge.</param>
    /// <param name="command">For run.json.</param>
    /// <param name="cancellation">Leaves the target as it was.</param>
    /// <exception cref="InputException">The folders differ in options, regions or levels, or hold one network twice.</exception>
    public static MergeResult Run(
        IReadOnlyList<string> folders, string target, ImmutableArray<string> command, CancellationToken cancellation)
    {
        CheckTarget(folders, target);
        var opened = InputException.Gather(folders, ResultFolder.Open);
        MergeCheck.Require(opened);
        List<MergeSource> sources = [.. Folders.ShortNames(folders).Zip(opened, (name, folder) => new MergeSource(name, folder))];
        List<string> warnings = [.. MergeCheck.Warnings(opened)];
        bool haveOneProtocol = opened.DistinctBy(folder => folder.Run.Protocol?.Protocol).Count() == 1;
        RunRecord Merged(RunRecord run) => run with
        {
            Command = command,
            Protocol = haveOneProtocol ? Redaction.Of(opened[0].Run.Protocol) : null,
            Simulated = opened.Exists(folder => folder.Run.Simulated),
            Sources = [.. sources.SelectMany(
                source => source.Folder.Run.Kind == FolderKind.Merged ? source.Folder.Run.Sources : [source.Name])],
            Study = run.Study with { Warnings = [.. warnings, .. run.Study.Warnings] },
        };

        if (!opened[0].HasNetworks)
        {
            var pooled = Pool(sources, warnings);
            var run = RunInfo.Of(Merged(Redaction.WithoutNetworks(opened[0], FolderKind.Pooled)));
            run = WritePooled(target, run, ModelOf(sources), pooled);
            return new MergeResult(ResultFolder.WithoutNetworks(target, run), null, pooled, [.. warnings]);
        }

        bool oneRun = SortParts(sources, warnings);
        var study = MergedStudy.Of(sources);
        warnings.AddRange(MergedStudy.Warnings(sources));
        var input = oneRun ? opened[0].Run.Input : Redaction.Of(opened[0].Run.Input);
        var joined = Merged(new RunRecord(study, opened[0].Run.Analysis) { Kind = FolderKind.Merged, Input = input });
        joined = oneRun ? joined with { Protocol = opened[0].Run.Protocol } : joined;
        var results = sources.SelectMany(source => source.Folder.Results()).Select((result, index) =>
        {
            cancellation.ThrowIfCancellationRequested();
            return result with { Network = study.Networks[index] };
        });
        var written = ResultWriter.Write(target, joined, results);
        return new MergeResult(written.Results, written.Summary, [], [.. warnings]);
    }

    internal static void CheckTarget(IReadOnlyList<string> folders, string target)
    {
        RunFiles.Record.RefuseNewer(target);
        FolderUpdate.Check(target, RunFiles.Record);
        if (folders.Any(folder => Folders.Same(folder, target)) || SumsExport.IsIn(target)
            || RunFiles.KindIn(target) is not (null or FolderKind.Merged or FolderKind.Pooled))
        {
            throw new InputException($"{target} holds results that the merge would overwrite. Give --out a folder of its own.");
        }
    }

    /// <summary>A shell lists part 10 before part 2. Returns whether the folders are all parts of one run.</summary>
    private static bool SortParts(List<MergeSource> sources, List<string> warnings)
    {
        static (int Index, int Count) PartOf(MergeSource source) => source.Folder.Run.Part?.Split('/') is [var index, var count]
            && int.TryParse(index, CultureInfo.InvariantCulture, out int i)
            && int.TryParse(count, CultureInfo.InvariantCulture, out int n)
                ? (i, n)
                : default;

        var parts = sources.ConvertAll(PartOf);
        int whole = parts[0].Count;
        if (whole == 0 || parts.Exists(part => part.Count != whole) || parts.Distinct().Count() < parts.Count)
        {
            return false;
        }

        sources.Sort((one, other) => PartOf(one).Index.CompareTo(PartOf(other).Index));
        var absent =
            Enumerable.Range(1, whole).Except(parts.Select(part => part.Index)).Select(index => $"{index}/{whole}").ToList();
        if (absent.Count > 0)
        {
            warnings.Add($"This is not the whole study: it lacks --part {Wording.List(absent)}.");
        }

        return true;
    }

    private static ImmutableArray<PooledEffect> Pool(List<MergeSource> sources, List<string> warnings)
    {
        var estimates = sources.ToDictionary(source => source, source => source.Folder.Run.Model?.Estimates
            ?? throw new InputException($"{RunFiles.Record.In(source.Folder.Path)} holds no model. Export it again."));
        foreach (var (index, source) in sources.Index())
        {
            if (sources.Take(index).FirstOrDefault(earlier => estimates[earlier].SequenceEqual(estimates[source])) is { } twin)
            {
                throw new InputException(
                    $"{twin.Folder.Path} and {source.Folder.Path} hold the same estimates. Give each site once.");
            }
        }

        var pooled =
            SitePooling.Pool(sources.SelectMany(source => estimates[source].Select(estimate => (source.Name, estimate))));
        warnings.AddRange(
            from effect in pooled
            let lacking = sources.Select(source => source.Name).Except(effect.Sites.Select(site => site.Site)).ToList()
            where lacking.Count > 0
            select $"{effect.Outcome} at {effect.Term} {effect.Level} has no estimate from {Wording.List(lacking)}.");
        return pooled;
    }

    private static SharedModel ModelOf(List<MergeSource> sources) => sources[0].Folder.Run.Model! with
    {
        Filters = sources.Select(source => source.Folder.Run.Model!.Filters).FirstOrDefault(filters => filters is not null),
        Sites = [.. sources.OrderBy(source => source.Name, NaturalOrder.Instance).Select(source =>
            source.Folder.Run.Model!.Sites is [{ } own] ? own with { Name = source.Name }
                : new SiteTally(source.Name, null, ""))],
    };

    private static RunInfo WritePooled(string target, RunInfo run, SharedModel model, ImmutableArray<PooledEffect> pooled)
    {
        using var update = new FolderUpdate(target);
        ComparisonTables.WritePooled(update, pooled);
        update.Remove(EdgeTables.FilesIn(target));
        return RunFiles.Commit(target, update, run with { Model = model with { Estimates = [], Pooled = pooled } });
    }
}
