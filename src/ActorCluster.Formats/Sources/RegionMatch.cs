namespace ActorCluster.Formats;

/// <summary>Finds the row of a table of regions that each of the networks' regions is.</summary>
internal sealed class RegionMatch(string path, List<RegionRow> rows)
{
    /// <summary>By label if any column holds them all. Otherwise in order, if nothing contradicts that.</summary>
    /// <param name="labels">What the networks call their regions.</param>
    /// <param name="skipped">Regions that the table may leave out.</param>
    /// <exception cref="InputException">The table does not fit.</exception>
    public RegionRow?[] For(string[] labels, int[] skipped, Findings findings)
    {
        bool counting = Labels.AreCounting(labels);
        if (!counting && ByLabel(labels, skipped) is { } byLabel)
        {
            findings.Decide("Regions were matched to the regions file by label.");
            return byLabel;
        }

        var listed = Listed(labels.Length);
        if (listed is null && Listed(labels.Length - skipped.Length) is { } fewer)
        {
            listed = fewer;
            Array.ForEach(skipped, region => listed.Insert(region, null));
        }

        if (listed is null)
        {
            throw new InputException(
                $"{path}: it lists {Wording.Count(Distinct(rows).Count(row => !IsBackground(row)), "region")}, but the networks "
                + $"have {labels.Length}. List each of their regions once: in their order, or under their labels.");
        }

        if (!counting)
        {
            CheckOrder(labels, listed);
        }

        string pair = counting ? "" : $", so {Wording.Quote(labels[0])} is {Wording.Quote(listed[0]?.Region.Name ?? "")}";
        findings.Decide($"Regions were matched to the regions file in order{pair}.");
        return [.. listed];
    }

    private static bool IsBackground(RegionRow row) => row.Number is null or 0
        && CellText.Fold(row.Region.Name) is "BACKGROUND" or "UNKNOWN" or "???" or "NONE" or "UNLABELED" or "CLEARLABEL";

    /// <summary>A look-up table may give one number several names, of which the first counts.</summary>
    private static List<RegionRow> Distinct(List<RegionRow> all) =>
        all.Exists(row => row.Number is null) ? all : [.. all.DistinctBy(row => row.Number)];

    /// <summary>'L' or 'R', if a word of the name says so.</summary>
    private static char? SideOf(string name) =>
        string.Concat(name.Select(letter => char.IsLetterOrDigit(letter) ? char.ToUpperInvariant(letter) : ' ')).Split(' ')
            .FirstOrDefault(word => word is "L" or "LH" or "LEFT" or "R" or "RH" or "RIGHT")?[0];

    private static bool AreOneSystem(string one, string other) =>
        one.StartsWith(other, StringComparison.OrdinalIgnoreCase) || other.StartsWith(one, StringComparison.OrdinalIgnoreCase);

    private RegionRow?[]? ByLabel(string[] labels, int[] skipped) => Enumerable.Range(0, rows.FirstOrDefault()?.Cells.Length ?? 0)
        .Select(column => rows.ToLookup(row => CellText.Fold(row.Cells[column])))
        .Select(column => Array.ConvertAll(labels, label => column[CellText.Fold(label)].FirstOrDefault()))
        .FirstOrDefault(found => found.Index().All(region => region.Item is not null || skipped.Contains(region.Index)));

    /// <summary>So many regions in order, without the rows that are none. Null if the table has another number.</summary>
    private List<RegionRow?>? Listed(int regions)
    {
        var real = rows.FindAll(row => !IsBackground(row));
        var listed = real.Count == regions ? real : Distinct(real);
        long[] numbers = [.. listed.Select(row => row.Number).OfType<long>().Distinct()];

        // MRtrix gives each number up to the highest a row of the matrix, whether or not a region has it.
        if (numbers.Length == listed.Count && numbers.Length > 0 && numbers.Min() >= 1 && numbers.Max() == regions)
        {
            var byNumber = listed.ToDictionary(row => row.Number!.Value);
            return [.. Enumerable.Range(1, regions).Select(number => byNumber.GetValueOrDefault(number))];
        }

        if (listed.Count != regions && rows.Count == regions && rows.Find(IsBackground) is { } background)
        {
            throw new InputException(
                $"{path}: it has a row for each of the {regions} regions only if {Wording.Quote(background.Region.Name)} is one. "
                + "If the networks lack a region, remove its row. If they do hold the background, name that row 'medial wall', "
                + "and it will be left out.");
        }

        return listed.Count == regions ? [.. listed] : null;
    }

    private void CheckOrder(string[] labels, List<RegionRow?> listed)
    {
        var named = rows.ToLookup(row => CellText.Fold(row.Region.Name));
        string[] systems = [.. labels.Select(SystemChoice.InName).OfType<string>().Distinct()];
        foreach (var (label, row) in labels.Zip(listed).Where(pair => pair.Second is not null))
        {
            if (Contradiction(label, row!) is { } contradiction)
            {
                throw new InputException(
                    $"{path}: no column holds the networks' labels, and its rows are not in their order: {Wording.Quote(label)} "
                    + $"would become {Wording.Quote(row!.Region.Name)}, {contradiction}. Add a column with those labels.");
            }
        }

        string? Contradiction(string label, RegionRow row)
        {
            string? system = SystemChoice.InName(row.Region.Name)
                ?? (systems.Any(known => AreOneSystem(known, row.Region.System ?? "\0")) ? row.Region.System : null);
            char? rowSide = row.Cells.Select(SideOf).FirstOrDefault(side => side is not null);
            if (SideOf(label) is { } labelSide && rowSide is not null && labelSide != rowSide)
            {
                return "in the other hemisphere";
            }

            if (SystemChoice.InName(label) is { } own && system is not null && !AreOneSystem(own, system))
            {
                return "in another system";
            }

            var same = named[CellText.Fold(label)];
            return same.Any() && !same.Contains(row) ? "though it has a row of its own" : null;
        }
    }
}
