using System.Globalization;

namespace ActorCluster.Results;

/// <summary>Result folders or exports that have been found to go together, and the record of what they make.</summary>
public sealed class Merge
{
    private readonly List<MergeSource> sources;
    private readonly List<string> warnings = [];
    private readonly bool isOneRun;

    /// <param name="given">Rows keep this order, except that the parts of one run are put in theirs. Sites go by name.</param>
    /// <exception cref="InputException">They differ in what they measured, or hold something twice.</exception>
    /// <exception cref="Statistics.ModelException">A covariate seems to have two units.</exception>
    public Merge(IEnumerable<MergeSource> given, AsWritten waived = AsWritten.None)
    {
        sources = [.. given];
        Kind = MergeCheck.KindOf(sources);
        isOneRun = Kind == ExportKind.Rows && SortParts();
        if (Kind != ExportKind.Rows)
        {
            sources.Sort((one, other) => NaturalOrder.Instance.Compare(one.Name, other.Name));
        }

        var folders = sources.ConvertAll(source => source.Folder);
        waived |= folders[0].Run.Protocol?.Model?.AsWritten ?? AsWritten.None;
        MergeCheck.Require(folders);
        MergeCheck.RefuseRepeats(sources, waived);
        if (!isOneRun)
        {
            CovariateScale.RequireOneUnit(sources.SelectMany(each => each.Scales().Select(scale => (each.Name, scale))), waived);
        }

        warnings.AddRange(MergeCheck.Warnings(folders));
        warnings.AddRange(Kind == ExportKind.Rows ? MergedStudy.Warnings(sources) : []);
        WarnIfSomeLack(source => source.Sums?.HasEdges == true, "Edges are not tested", "--edges");
        WarnIfSomeLack(source => source.Folder.Run.Analysis.Nodal, "Regional values are left out", "--nodal");
    }

    public ExportKind Kind { get; }

    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>Whether every site has summed its edges.</summary>
    public bool HasEdges => sources.TrueForAll(source => source.Sums?.HasEdges == true);

    /// <summary>What all of them measured, and how.</summary>
    public ResultFolder Measured => sources[0].Folder;

    public bool Simulated => sources.Exists(source => source.Folder.Run.Simulated);

    /// <summary>Refuses, before any work, a target that holds results other than an earlier merge's.</summary>
    public void CheckTarget(string target)
    {
        RunFiles.Record.RefuseNewer(target);
        FolderUpdate.Check(target, RunFiles.Record);
        if (sources.Exists(source => Folders.Same(source.Folder.Path, target)) || SumsExport.IsIn(target)
            || RunFiles.KindIn(target) is not (null or FolderKind.Merged or FolderKind.Pooled))
        {
            throw new InputException($"{target} holds results that the merge would overwrite. Give --out a folder of its own.");
        }
    }

    /// <summary>Writes all rows as one result folder.</summary>
    /// <param name="cancellation">Leaves the target as it was.</param>
    public WrittenRun WriteRows(string target, ImmutableArray<string> command, CancellationToken cancellation)
    {
        var study = MergedStudy.Of(sources, isOneRun);
        bool isNodal = sources.TrueForAll(source => source.Folder.Run.Analysis.Nodal);
        bool someAreNodal = sources.Exists(source => source.Folder.Run.Analysis.Nodal);
        var results = sources.SelectMany(source => source.Folder.Results()).Select((result, index) =>
        {
            cancellation.ThrowIfCancellationRequested();
            result = result with { Network = study.Networks[index] };
            return isNodal || !someAreNodal ? result : RowsExport.WithoutRegions(result);
        });
        var run = RecordOf(study, FolderKind.Merged, command);
        return ResultWriter.Write(target, run with { Analysis = run.Analysis with { Nodal = isNodal } }, results);
    }

    /// <summary>The meta-analysis of the sites' estimates. It adds a warning for each estimate that a site lacks.</summary>
    public ImmutableArray<PooledEffect> PoolEstimates()
    {
        var pooled = SitePooling.Pool(
            sources.SelectMany(source => source.Folder.Run.Model!.Estimates.Select(estimate => (source.Name, estimate))));
        warnings.AddRange(
            from effect in pooled
            let lacking = sources.Select(source => source.Name).Except(effect.Sites.Select(site => site.Site)).ToList()
            where lacking.Count > 0
            select $"{effect.Outcome} at {effect.Term} {effect.Level} has no estimate from {Wording.List(lacking)}.");
        return pooled;
    }

    /// <exception cref="Statistics.ModelException">The pooled rows could not fit the model.</exception>
    public SumsSample PoolSums() => SumsSample.Of([.. sources.Select(source => (source.Name, source.Sums!.Sums))]);

    /// <summary>Each site's edges, in the order of <see cref="PoolSums"/>. They stream from the files.</summary>
    public IEnumerable<IEnumerable<EdgeSums>> Edges() => sources.Select(source => source.Sums!.Edges());

    /// <summary>Writes run.json, sites.csv and pooled.csv in place of an earlier merge. Any tests of sums follow them.</summary>
    public ResultFolder WritePooled(
        string target, ImmutableArray<string> command, ImmutableArray<PooledEffect> pooled, IReadOnlyList<AbsentSite> absent)
    {
        var models = sources.ConvertAll(source => source.Folder.Run.Model!);
        var model = models[0] with
        {
            Estimates = [],
            Pooled = pooled,
            Filters = models.Select(each => each.Filters).FirstOrDefault(filters => filters is not null),
            Sites = [.. sources.Zip(models, (source, own) =>
                own.Sites is [{ } tally] ? tally with { Name = source.Name } : new SiteTally(source.Name, null, ""))],
            Absent = absent.Count == 0 ? null : absent,
            Fingerprint = null,
            Scales = null,
        };
        using var update = new FolderUpdate(target);
        ComparisonTables.WritePooled(update, pooled);
        update.Remove([.. ComparisonTables.Files, .. EdgeTables.FilesIn(target)]);
        var run = RunInfo.Of(RecordOf(Disclosure.Shared(Measured.Study), FolderKind.Pooled, command));
        return ResultFolder.WithoutNetworks(target, RunFiles.Commit(target, update, run with { Model = model }));
    }

    private RunRecord RecordOf(Study study, FolderKind kind, ImmutableArray<string> command)
    {
        var first = Measured.Run;
        bool haveOneProtocol = sources.DistinctBy(source => source.Folder.Run.Protocol?.Protocol).Count() == 1;
        return new RunRecord(study with { Warnings = [.. warnings, .. study.Warnings] }, first.Analysis)
        {
            Kind = kind,
            Command = command,
            EarlierCommands = [.. sources.Select(source => source.Folder.Run)
                .SelectMany(run => (run.EarlierCommands ?? []).Append(run.Command)).Where(words => !words.IsEmpty)],
            Input = isOneRun ? first.Input : CommonInput(),
            Protocol = isOneRun ? first.Protocol : Disclosure.Shared(haveOneProtocol ? first.Protocol : null),
            Simulated = Simulated,
            Sources = [.. sources.SelectMany(
                source => source.Folder.Run.Kind == FolderKind.Merged ? source.Folder.Run.Sources : [source.Name])],
        };
    }

    /// <summary>How all read their files. What differs between them, such as --tr, is true of none but its own site.</summary>
    private InputOptions? CommonInput()
    {
        var plans = sources.Select(source => Disclosure.Shared(source.Folder.Run.Input)).OfType<InputOptions>()
            .Select(input => Plan.Default with { Input = input }).ToList();
        var common = PlanOptions.All.Where(option => plans.TrueForAll(plan => option.IsSameIn(plan, plans[0])));
        return plans.Count == 0 ? null : Plan.Default.Taking(common, plans[0]).Input;
    }

    private void WarnIfSomeLack(Func<MergeSource, bool> has, string consequence, string option)
    {
        var lacking = sources.Where(source => !has(source)).Select(source => source.Name).ToList();
        if (lacking.Count > 0 && lacking.Count < sources.Count)
        {
            warnings.Add($"{consequence}, since {Wording.List(lacking)} exported without {option}.");
        }
    }

    /// <summary>A shell lists part 10 before part 2. Returns whether the folders are all parts of one run.</summary>
    private bool SortParts()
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
}
