using System.Globalization;
using System.Text.RegularExpressions;

namespace ActorCluster.Formats;

/// <summary>What <c>--regions</c>, <c>--atlas</c> and a protocol say of the regions that networks label.</summary>
internal sealed partial class RegionSources
{
    /// <summary>The subcortical and cerebellar regions that micapipe puts before the cortex.</summary>
    private const int BeforeCortex = 48;

    private readonly RegionMatch? table;
    private readonly LabelImage? atlas;

    /// <exception cref="InputException">One of the files is faulty.</exception>
    public RegionSources(InputOptions options)
    {
        string? systemColumn = SystemChoice.Column(options);
        table = options.RegionsFile is { } path ? new RegionMatch(path, RegionTable.Read(path, systemColumn)) : null;
        atlas = options.Atlas is null ? null : LabelImage.Read(options.Atlas);
    }

    /// <summary>The regions, and which of them are the medial wall, which a table may leave out.</summary>
    /// <param name="labels">What the networks call their regions.</param>
    /// <param name="example">One of the networks, if any is at hand.</param>
    /// <param name="frame">A protocol's regions, which hold where no file is given.</param>
    /// <exception cref="InputException">A file does not fit the networks.</exception>
    public (Region[] Regions, int[] Walls) For(string[] labels, Entry? example, StudyFrame? frame, Findings findings)
    {
        int[] walls = [.. WallsAmong(labels).Union(example is null ? [] : MicapipeWalls(example))];
        var rows = table?.For(labels, walls, findings);
        var regions = rows is null ? Agreed(labels, frame) : Named(labels, rows);
        if (atlas?.For(labels, rows?.Select(row => row?.Number).ToArray(), findings) is { } positions)
        {
            regions = [.. regions.Zip(positions, (region, position) => region with { Position = position })];
        }

        return (regions, [.. walls.Union(WallsAmong(regions.Select(region => region.Name)))]);
    }

    private static IEnumerable<int> WallsAmong(IEnumerable<string> names) =>
        from name in names.Index()
        where string.Concat(name.Item.Where(char.IsLetter)).Contains("medialwall", StringComparison.OrdinalIgnoreCase)
        select name.Index;

    /// <summary>
    /// Where micapipe's unlabelled matrices have the medial wall: once before the cortex on fsLR, and otherwise before each
    /// hemisphere. The file's name gives the number of parcels.
    /// </summary>
    private static int[] MicapipeWalls(Entry entry)
    {
        if (entry.Facts.Names is not null || Micapipe().Match(entry.Source.Stem) is not { Success: true } name)
        {
            return [];
        }

        int parcels = int.Parse(name.Groups[1].Value, CultureInfo.InvariantCulture);
        return (entry.Facts.Regions - parcels) switch
        {
            1 => [0],
            2 => [0, 1 + (parcels / 2)],
            BeforeCortex + 1 => [BeforeCortex],
            BeforeCortex + 2 => [BeforeCortex, BeforeCortex + 1 + (parcels / 2)],
            _ => [],
        };
    }

    private static Region[] Named(string[] labels, RegionRow?[] rows)
    {
        var regions = Array.ConvertAll(rows, row => row?.Region ?? new Region(""));
        string[] names = RegionLabels.Unique(
            [.. regions.Zip(labels, (region, label) => region.Name.Length > 0 ? region.Name : label)]);
        return [.. regions.Zip(names, (region, name) => region with { Name = name })];
    }

    private static Region[] Agreed(string[] labels, StudyFrame? frame)
    {
        int next = 0;
        return frame is null ? Array.ConvertAll(labels, label => new Region(label))
            : [.. frame.FileRegions.Select(region => region.Kept ? frame.Regions[next++] : new Region(region.Label))];
    }

    [GeneratedRegex("_atlas-(?:schaefer|vosdewael|glasser)-([0-9]{2,4})_")]
    private static partial Regex Micapipe();
}
