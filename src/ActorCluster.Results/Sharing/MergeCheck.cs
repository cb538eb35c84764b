using System.Globalization;
using ActorCluster.Networks;

namespace ActorCluster.Results;

/// <summary>
/// Refuses folders that did not measure the same thing. How their files were laid out or found does not matter.
/// </summary>
internal static class MergeCheck
{
    private const string Remedy =
        "Have every site measure the same thing: write one file with 'costint protocol', and have each run with --protocol.";

    private static readonly (string Name, Func<RunInfo, string?> Value)[] MustAgree =
    [
        .. from option in PlanOptions.Fixed
           where option.Name != "--systems"
           select (option.Name, (Func<RunInfo, string?>)(run => ValueOf(option, run))),
        ("the pairs that --consensus keeps", run => run.ConsensusHash?[..8]),
        ("how --band filters", run => run.Input?.Band is null ? null : run.FourierBand == true ? "Fourier" : "wavelet"),
        ("what --method auto samples by", run => SamplerOfAuto(run.Analysis)),
        ("--model", run =>
            run.Model is { } model ? string.Concat(model.Formula.Where(letter => !char.IsWhiteSpace(letter))) : null),
        ("--term", run => run.Model?.Term),
        ("--where", run => run.Model?.Filters is "" ? "no filter" : run.Model?.Filters),
        ("--reference", run => run.Model?.References is "" ? "none" : run.Model?.References),
    ];

    /// <exception cref="InputException">They are of several kinds, or one is pooled already.</exception>
    public static ExportKind KindOf(IReadOnlyList<MergeSource> sources)
    {
        foreach (var folder in sources.Select(source => source.Folder).Where(folder => !folder.HasNetworks))
        {
            if (folder.Run.Kind == FolderKind.Pooled || folder.Run.Model is null)
            {
                throw new InputException($"{folder.Path} is pooled already. Merge the sites' own exports, all at once.");
            }
        }

        static string Holds(MergeSource source) => $"{source.Folder.Path} holds {OptionNames.Of(source.Kind)}";
        var kinds = sources.DistinctBy(source => source.Kind).ToList();
        return kinds.Count == 1 ? kinds[0].Kind : throw new InputException(
            $"{Wording.And(kinds.Select(Holds))}, which cannot be merged. Have every site export in the same way.");
    }

    /// <summary>Refuses a network, or a site's sums or estimates, that would count twice.</summary>
    public static void RefuseRepeats(IReadOnlyList<MergeSource> sources, AsWritten waived)
    {
        if (sources[0].Kind == ExportKind.Rows)
        {
            MergedStudy.RefuseRepeats(sources);
            return;
        }

        var holders = sources.SelectMany(source => source.Fingerprints().Select(hash => (hash, source.Name)))
            .GroupBy(each => each.hash, each => each.Name);
        if (holders.FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            throw new InputException(
                $"{Wording.And(repeated)} hold {OptionNames.Of(sources[0].Kind)} of the same scans. Give each site once.");
        }

        var namesakes = sources.GroupBy(source => source.Sums?.Sums.Site, source => source.Name)
            .FirstOrDefault(same => same.Key is not null && same.Count() > 1);
        if (namesakes is { } site && !waived.HasFlag(AsWritten.Duplicates))
        {
            throw new InputException(
                $"{Wording.And(site)} all hold rows of the site {site.Key}. Give each site once, and unlike sites unlike names. "
                + $"If they are other subjects of one site, add {waived.OptionWith(AsWritten.Duplicates)}.");
        }
    }

    /// <exception cref="InputException">It lists every difference.</exception>
    public static void Require(IReadOnlyList<ResultFolder> folders)
    {
        List<string> problems = [.. MustAgree.SelectMany(option => Differences(folders, option.Name, option.Value))];
        problems.AddRange(folders.Skip(1).Select(other => RegionDifference(folders[0], other)).OfType<string>());
        if (problems.Count == 0)
        {
            problems.AddRange(Differences(folders, "their levels (edges kept)", run =>
                List(run.Domains.Select(domain => $"{domain.Levels.First}-{domain.Levels.Last} for costs {domain.Costs}"))));
        }

        if (problems.Count > 0)
        {
            throw new InputException([.. problems, Remedy]);
        }
    }

    /// <summary>Differences that a study may well have, but should know of.</summary>
    public static IEnumerable<string> Warnings(IReadOnlyList<ResultFolder> folders) =>
    [
        .. Differences(folders, "the version of costint", run => run.Version),
        .. Differences(folders, "--tr", run => run.Input?.Tr is { } seconds ? Word(seconds) : null),
        .. Differences(folders, "--delay", run => run.Input is { } input ? Word(input.Delay) : null),
        .. Differences(folders, "being simulated", run => Flag(run.Simulated)),
        .. from folder in folders
           where folder.Run.Model is { Filters: null } && folders.Any(other => other.Run.Model?.Filters is not (null or ""))
           select $"{folder.Path} is from a costint that did not record --where. Make sure that it used the same filters.",
    ];

    // Null is unknown: release 2 did not tell a cluster how files were read. Systems are compared region by region.
    private static string? ValueOf(PlanOption option, RunInfo run)
    {
        if (option.Name == "--nodal" && run is { Kind: FolderKind.Export or FolderKind.Merged, Analysis.Nodal: false })
        {
            // Its regional values may only have stayed at home.
            return null;
        }

        bool isKnown = run.Input is not null
            || PlanOptions.Measuring.Contains(option) || option.Name is "--weights" or "--negative";

        // Covariances are read as the correlations that another site may have had.
        var input = run.Input is { Weights: WeightKind.Covariance } scaled ? scaled with { Weights = null } : run.Input;
        return isKnown ? option.TextIn(Plan.Of(run, input, run.Analysis)) : null;
    }

    private static string? SamplerOfAuto(AnalysisOptions analysis)
    {
        bool isUsed = analysis.Methods.Contains(Estimator.Auto)
            && analysis.Metrics.Any(name => Metrics.Find(name) is { IsIntegrated: true, Sweep: null });
        return isUsed ? OptionNames.Of(analysis.AutoIsAdaptive ? Estimator.Adaptive : Estimator.Stratified) : null;
    }

    private static IEnumerable<string> Differences(IReadOnlyList<ResultFolder> folders, string name, Func<RunInfo, string?> value)
    {
        var kinds = folders.Where(folder => value(folder.Run) is not null).DistinctBy(folder => value(folder.Run)).ToList();
        return kinds.Skip(1).Select(other =>
            $"{kinds[0].Path} and {other.Path} differ in {name}: {value(kinds[0].Run)} against {value(other.Run)}.");
    }

    private static string? RegionDifference(ResultFolder one, ResultFolder other)
    {
        static string[] NamesIn(ResultFolder folder) => [.. folder.Run.Regions.Select(region => region.Name)];
        static string Only(ResultFolder folder, ResultFolder without) =>
            NamesIn(folder).Except(NamesIn(without)).ToList() is { Count: > 0 } own
                ? $" Only {folder.Path} has {Wording.List(own)}."
                : "";

        string lacking = Only(one, other) + Only(other, one);
        return NamesIn(one).SequenceEqual(NamesIn(other)) ? SystemDifference(one, other)
            : lacking.Length == 0 ? $"{one.Path} and {other.Path} differ in the order of their regions."
            : $"{one.Path} and {other.Path} differ in their regions: "
                + $"{one.Run.Regions.Length} against {other.Run.Regions.Length}.{lacking}";
    }

    private static string? SystemDifference(ResultFolder one, ResultFolder other) => one.Run.Regions.Zip(other.Run.Regions)
        .Where(pair => pair.First.System != pair.Second.System)
        .Select(pair => $"{one.Path} and {other.Path} differ in --systems: {pair.First.Name} is in "
            + $"{Word(pair.First.System)} against {Word(pair.Second.System)}.")
        .FirstOrDefault();

    private static string Word(object? value) => value is null ? "none" : Convert.ToString(value, CultureInfo.InvariantCulture)!;

    private static string Flag(bool value) => value ? "yes" : "no";

    private static string List<T>(IEnumerable<T> values) =>
        values.Any() ? string.Join(",", values.Select(value => Word(value))) : "none";
}
