namespace ActorCluster.Formats;

/// <summary>Finds the study's regions, and where each network holds them: by name if it has names, else in order.</summary>
internal static class RegionLabels
{
    /// <summary>Names that can be matched: an empty one becomes its number, and a repeated one is numbered.</summary>
    public static string[] Unique(string[] names) => NetworkNames.Unique(
        [.. names.Select((name, index) => name.Length == 0 ? $"{index + 1}" : name.Replace('\0', ' '))],
        (name, copy) => $"{name} ({copy})");

    /// <summary>Returns the labels, and sets each entry's places or its fault.</summary>
    public static string[] Match(List<Entry> entries, StudyFrame? frame, Findings findings)
    {
        var (labels, owner) = frame is null ? Gather(entries)
            : ([.. frame.FileRegions.Select(region => region.Label)], "the protocol");
        var exact = labels.Index().ToDictionary(label => label.Item, label => label.Index);
        var loose = Loose(labels);
        var known = new Dictionary<(string[]?, int, int, bool), (int[]? Places, string? Remark)>();
        foreach (var entry in entries)
        {
            var facts = entry.Facts;
            var key = (facts.Names, facts.Regions, facts.SpareRegions, facts.Layout == Layout.EdgeList);
            if (!known.TryGetValue(key, out var match))
            {
                known[key] = match = PlacesOf(facts);
            }

            if (match.Places is null)
            {
                entry.Fault = new BadFileException(
                    $"{match.Remark} All networks need the same regions; choose files with --match or a manifest.");
                continue;
            }

            entry.Places = match.Places;
            if (match.Remark is not null)
            {
                findings.WarnOf(entry, match.Remark);
            }
        }

        int reordered = entries.Count(entry => entry.Fault is null && entry.Facts.Names is not null && !IsInOrder(entry.Places));
        if (reordered > 0)
        {
            foreach (var entry in entries.Where(entry => entry is { Fault: null, Facts.Names: null }))
            {
                entry.Fault = new BadFileException(
                    "it does not name its regions, and the networks that do have them in different orders. Give it their names.");
            }

            findings.Decide($"Regions were matched by name: {Wording.Count(reordered, "network")} had them in another order.");
        }

        return labels;

        (int[]? Places, string? Remark) PlacesOf(NetworkFacts facts)
        {
            int[] found = [.. (facts.Names ?? [])
                .Select(name => exact.TryGetValue(name, out int at) ? at : loose.GetValueOrDefault(CellText.Fold(name), -1))];
            int shared = found.Where(at => at >= 0).Distinct().Count();
            bool named = facts.Names is not null && !Labels.AreCounting(facts.Names);
            bool allKnown = shared == facts.Regions && (shared == labels.Length || facts.Layout == Layout.EdgeList);

            // 1…n are names beside an atlas's numbers with gaps, which is how a pipeline leaves out an empty region.
            if (allKnown || (2 * shared > facts.Regions && (named || (facts.Names![0] == "1" && !Labels.AreCounting(labels)))))
            {
                var places = new int[labels.Length];
                Array.Fill(places, -1);
                found.Index().Where(region => region.Item >= 0).ToList().ForEach(region => places[region.Item] = region.Index);
                return (places, shared == facts.Regions ? null : $"Regions that {owner} lacks were left out.");
            }

            if (named && !Labels.AreCounting(labels))
            {
                return (null,
                    $"its regions ({Wording.List(facts.Names!, 3)}) are not those of {owner} ({Wording.List(labels, 3)}).");
            }

            return labels.Length >= facts.Regions && labels.Length <= facts.Regions + facts.SpareRegions
                ? ([.. Enumerable.Range(0, labels.Length).Select(region => region < facts.Regions ? region : -1)],
                    named || !Labels.AreCounting(labels)
                        ? "Only some networks name their regions, so these are matched in order."
                        : null)
                : (null, $"it has {Wording.Count(facts.Regions, "region")}, but {owner} has {labels.Length}.");
        }
    }

    private static bool IsInOrder(int[] places)
    {
        int last = -1;
        return Array.TrueForAll(places, place => place < 0 || last < (last = place));
    }

    /// <summary>Names without letter case and spaces, where that leaves them distinct.</summary>
    private static Dictionary<string, int> Loose(IEnumerable<string> labels) =>
        labels.Index().GroupBy(label => CellText.Fold(label.Item))
        .Where(group => !group.Skip(1).Any()).ToDictionary(group => group.Key, group => group.First().Index);

    /// <summary>
    /// The first network's regions, then those that only later ones name. Edge lists give theirs in natural order.
    /// </summary>
    private static (string[] Labels, string Owner) Gather(List<Entry> entries)
    {
        var tables = entries.FindAll(entry => entry.Facts.Layout != Layout.EdgeList);
        if (tables.Count == 0)
        {
            string[] all = [.. entries.Select(entry => entry.Facts.Names!).Distinct().SelectMany(names => names).Distinct()];
            BadFileException.Naming("The edge lists", () => InputLimits.CheckRegions(all.Length));
            return ([.. all.Order(NaturalOrder.Instance)], "the study");
        }

        // A stray file that happens to come first should be the one that is blamed.
        int usual = tables.CountBy(entry => entry.Facts.Regions).MaxBy(size => size.Value).Key;
        var first = tables.Find(entry => entry.Facts.Regions == usual && entry.Facts.Names is { } own
            && !Labels.AreCounting(own));
        if (first is null)
        {
            first = tables.First(entry => entry.Facts.Regions == usual);
            first = tables.Find(entry => entry.Facts.Regions > usual && entry.Facts.Regions <= usual + first.Facts.SpareRegions)
                ?? first;
            return (first.Facts.Names ?? [.. Enumerable.Range(1, first.Facts.Regions).Select(number => $"{number}")],
                first.Name);
        }

        var folded = first.Facts.Names!.Select(CellText.Fold).ToHashSet();
        var alike = tables.Select(entry => entry.Facts.Names).OfType<string[]>().Distinct()
            .Where(names => names[0] == "1" || !Labels.AreCounting(names))
            .Where(names => 2 * names.Count(name => folded.Contains(CellText.Fold(name))) > names.Length).ToList();
        var seen = alike[0].Select(CellText.Fold).ToHashSet();
        string[] labels = [.. alike[0],
            .. alike.Skip(1).SelectMany(names => names).Where(name => seen.Add(CellText.Fold(name)))];
        BadFileException.Naming("The networks", () => InputLimits.CheckRegions(labels.Length));
        return (labels, first.Name);
    }
}
