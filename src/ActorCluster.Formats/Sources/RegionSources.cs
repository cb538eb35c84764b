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

    public static bool IsMedialWall(string name) =>
        string.Concat(name.Where(char.IsLetter)).Contains("medialwall", StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// Where micapipe's unlabelled matrices have the medial wall: once before the cortex on fsLR, and otherwise before each
    /// hemisphere. The file's name gives the number of parcels.
    /// </summary>
    public static int[] MicapipeWalls(Entry entry)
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

    /// <param name="labels">What the networks call their regions.</param>
    /// <param name="walls">Those that are the medial wall, which tables and atlases may leave out.</param>
    /// <param name="frame">A protocol's regions, which hold where no file is given.</param>
    /// <exception cref="InputException">A file does not fit the networks.</exception>
    public Region[] For(string[] labels, int[] walls, StudyFrame? frame, Findings findings)
    {
        var rows = table?.For(labels, walls, findings);
        var regions = rows is null ? Agreed(labels, frame) : Named(labels, rows);
        if (atlas is null)
        {
            return regions;
        }

        var positions = atlas.For(labels, rows?.Select(row => row?.Number).ToArray(), findings);
        return [.. regions.Zip(positions, (region, position) => region with { Position = position })];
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
