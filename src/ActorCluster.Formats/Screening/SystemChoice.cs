using System.Text.RegularExpressions;
using ActorCluster.Networks;

namespace ActorCluster.Formats;

/// <summary>Gives the kept regions their systems: a protocol's, a column's, those in their names, or detected ones.</summary>
internal static partial class SystemChoice
{
    // Fixed, so that every command finds the same systems in a study, whatever its --seed.
    private const long Seed = 1;

    /// <summary>The column of the regions file that <c>--systems</c> names, if there is one to read.</summary>
    /// <exception cref="InputException">It names a column, and there is neither a regions file nor a protocol.</exception>
    public static string? Column(InputOptions options)
    {
        if (options.Systems is null or StudySystems.FromNames or StudySystems.Detect)
        {
            return null;
        }

        if (options.RegionsFile is null && options.Frame is null)
        {
            throw new InputException(
                $"--systems {Wording.Quote(options.Systems)} names a column of a regions file. Give that file with --regions, "
                + $"or write --systems {StudySystems.FromNames} or --systems {StudySystems.Detect}.");
        }

        return options.Systems;
    }

    /// <param name="regions">The kept regions. Those from a regions file have its column's systems.</param>
    /// <param name="labels">What the networks' own files call them.</param>
    /// <param name="meanRanks">Ranks every network. It is called only to detect systems.</param>
    /// <exception cref="InputException">The systems are incomplete, too few or too many, or not the protocol's.</exception>
    public static ImmutableArray<Region> Apply(
        ImmutableArray<Region> regions, string[] labels, InputOptions options, ImmutableArray<Domain> domains,
        Func<SystemFinder> meanRanks, Findings findings, CancellationToken cancellation)
    {
        string source;
        string remedy = "Give every region one.";
        if (options.Frame is { } frame && frame.Regions.Any(region => region.System is not null))
        {
            source = "the protocol";
            regions = AsAgreed(regions, frame);
        }
        else if (options.Systems is null)
        {
            return regions;
        }
        else if (options.Systems == StudySystems.FromNames)
        {
            source = "the regions' names";
            remedy = "Names must be like Schaefer's 7Networks_LH_Vis_1. Otherwise give the systems in a column of --regions.";
            regions = [.. regions.Zip(labels, (region, label) => region with { System = InName(region.Name) ?? InName(label) })];
        }
        else if (options.Systems == StudySystems.Detect)
        {
            int pairs = ConnectivityMatrix.PairsOf(regions.Length);
            var levels = domains.IsEmpty ? new LevelRange(1, pairs) : domains[0].Levels;
            int level = (levels.First + levels.Last) / 2;
            source = $"the communities of the study's mean ranks at cost {Wording.Number((double)level / pairs)}";
            regions = Detected(regions, meanRanks().Find(level, Seed, cancellation), source);
        }
        else
        {
            source = $"column {Wording.Quote(options.Systems)} of the regions file";
            regions = SpeltAlike(regions);
        }

        Report(StudySystems.Require(regions, $"--systems, from {source}", remedy), source, findings);
        return regions;
    }

    /// <summary>The system in a name like Schaefer's, or null.</summary>
    public static string? InName(string name) =>
        Schaefer().Match(name) is { Success: true } match ? match.Groups[1].Value : null;

    // 7Networks_LH_Vis_1 and 17Networks_RH_DefaultA_PFCd_2, or the same without the prefix.
    [GeneratedRegex("(?:^|[0-9][Nn]etworks_)[LR]H_([A-Za-z][A-Za-z0-9]*)_(?:[A-Za-z0-9]+_)*[0-9]+")]
    private static partial Regex Schaefer();

    /// <summary>Systems that differ only in letter case or spaces are one, spelt as in most rows.</summary>
    private static ImmutableArray<Region> SpeltAlike(ImmutableArray<Region> regions)
    {
        var usual = regions.Select(region => region.System).OfType<string>().GroupBy(CellText.Fold)
            .ToDictionary(alike => alike.Key, alike => alike.CountBy(name => name).MaxBy(name => name.Value).Key);
        return [.. regions.Select(one => one.System is { } own ? one with { System = usual[CellText.Fold(own)] } : one)];
    }

    private static ImmutableArray<Region> AsAgreed(ImmutableArray<Region> regions, StudyFrame frame)
    {
        foreach (var (region, agreed) in regions.Zip(frame.Regions))
        {
            if (region.System is { } own && CellText.Fold(own) != CellText.Fold(agreed.System ?? ""))
            {
                throw new InputException(
                    $"The regions file puts {Wording.Quote(region.Name)} in system {Wording.Quote(own)}, but the protocol "
                    + $"puts it in {Wording.Quote(agreed.System ?? "")}. Leave out --regions to follow the protocol.");
            }
        }

        return [.. regions.Zip(frame.Regions, (region, agreed) => region with { System = agreed.System })];
    }

    private static ImmutableArray<Region> Detected(ImmutableArray<Region> regions, Partition found, string source)
    {
        if (found.Count is 1 or > StudySystems.Most)
        {
            throw new InputException(
                $"--systems {StudySystems.Detect}: {source} make {Wording.Count(found.Count, "system")}, and from 2 to "
                + $"{StudySystems.Most} are needed. Begin --costs with a {(found.Count == 1 ? "sparser" : "denser")} domain.");
        }

        return [.. regions.Zip(found.SystemOf, (region, system) => region with { System = $"{system + 1}" })];
    }

    private static void Report(StudySystems systems, string source, Findings findings)
    {
        var sized = systems.Names.Zip(systems.Partition.Sizes, (name, size) => (Name: name, Size: size)).ToList();
        findings.Decide($"The regions are in {sized.Count} systems, from {source}: "
            + $"{Wording.List(sized.Select(system => $"{system.Name} ({Wording.Count(system.Size, "region")})"), 20)}.");
        if (sized.FindAll(system => system.Size == 1) is [_, ..] lone)
        {
            findings.Warn("A system of one region has no density of its own, and its within-system degree is 0: "
                + $"{Wording.List(lone.Select(system => system.Name))}.");
        }
    }
}
