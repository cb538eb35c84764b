namespace ActorCluster.Formats;

/// <summary>Names networks by their manifest or their file, and tells equal names apart.</summary>
internal static class NetworkNames
{
    private const int MostFolders = 4;

    public static void Assign(List<Entry> entries, Findings findings)
    {
        foreach (var entry in entries)
        {
            entry.Name = Wording.Join(entry.Source.Name ?? entry.Source.Stem, entry.Facts.Part);
        }

        var clashes = entries.GroupBy(entry => entry.Name).Where(group => group.Skip(1).Any())
            .Select(group => group.ToList()).ToList();
        foreach (var clash in clashes.Where(clash => clash.TrueForAll(entry => entry.Source.Name is null)))
        {
            // Only the folders that differ say anything: sub-1/func/conn.csv becomes sub-1_conn.
            var folders = clash.ConvertAll(entry => entry.Source.Folders);
            for (int up = 0; up < MostFolders && clash.DistinctBy(entry => entry.Name).Count() < clash.Count; up++)
            {
                var names = folders.ConvertAll(own => own.ElementAtOrDefault(up) ?? "");
                if (names.Distinct().Skip(1).Any())
                {
                    clash.Index().ToList().ForEach(entry => entry.Item.Name = Wording.Join(names[entry.Index], entry.Item.Name));
                }
            }
        }

        foreach (var (entry, name) in entries.Zip(
            Unique([.. entries.Select(entry => entry.Name)], (name, copy) => $"{name}-{copy}")))
        {
            entry.Name = name;
        }

        if (clashes.Count > 0)
        {
            findings.Decide($"{Wording.Count(clashes.Sum(clash => clash.Count), "network")} shared a name, so a folder or a "
                + "number was added.");
        }
    }

    /// <summary>The first of equal names stays, and the others are numbered from 2.</summary>
    public static string[] Unique(string[] names, Func<string, int, string> number)
    {
        var taken = names.ToHashSet();
        var copies = new Dictionary<string, int>();
        return taken.Count == names.Length ? names : Array.ConvertAll(names, name =>
        {
            string unique = name;
            for (bool free = copies.TryAdd(name, 1); !free; free = taken.Add(unique))
            {
                unique = number(name, ++copies[name]);
            }

            return unique;
        });
    }
}
