namespace ActorCluster.Formats;

/// <summary>Warns where a folder gives one scan several times over, so that it would count as several.</summary>
internal static class RepeatedScans
{
    private const string ChooseOne = "Choose one kind with --match.";
    private const string Untold =
        "One subject has several files, and no covariate tells them apart. Choose with --match, or list them in a manifest.";

    /// <summary>Their regions are not the same even where they are as many. A manifest's author has chosen the files.</summary>
    /// <exception cref="InputException">The files' names give several atlases.</exception>
    public static void RefuseSeveralAtlases(List<Source> sources, string? match)
    {
        var entities = sources.Where(source => source.Cells is null).Select(EntitiesOf).ToList();
        foreach (string key in new[] { "atlas", "seg" })
        {
            string[] atlases = [.. entities.Select(own => own.GetValueOrDefault(key)).OfType<string>().Distinct()];
            if (atlases.Length > 1)
            {
                throw new InputException($"The files are of several atlases: {Wording.List(atlases, 20)}. "
                    + $"Choose one, as with --match \"*{key}-{atlases[0]}_*{match?.Split('*')[^1].TrimStart('_')}\".");
            }
        }
    }

    public static void Check(List<Entry> entries, Findings findings)
    {
        // A manifest's author has chosen the files.
        var files = entries.Where(entry => entry.Fault is null && entry.Source.Cells is null)
            .DistinctBy(entry => entry.Source.Path)
            .Select(entry => (Entry: entry, Entities: EntitiesOf(entry.Source))).ToList();
        var named = files.FindAll(file => file.Entities.ContainsKey("sub"));
        foreach (var runs in named.GroupBy(file => Scan(file.Entities, "run"))
            .Where(runs => runs.Any(file => file.Entities.ContainsKey("run"))))
        {
            runs.Where(file => !file.Entities.ContainsKey("run")).ToList().ForEach(file => findings.WarnOf(file.Entry,
                "Its runs are in the study too, so if it is their concatenation, those scans count twice. " + ChooseOne));
        }

        foreach (var same in named.GroupBy(file => Scan(file.Entities, "")).Where(same => same.Skip(1).Any()))
        {
            string[] differing = [.. same.SelectMany(file => file.Entities.Keys).Distinct()
                .Where(key => same.DistinctBy(file => file.Entities.GetValueOrDefault(key)).Skip(1).Any())];
            WarnOfAll(same.Select(file => file.Entry), differing.Length == 0
                ? Untold
                : $"One scan has several files, which differ in {Wording.And(differing)}, and each counts. {ChooseOne}");
        }

        var unnamed =
            files.Where(file => !file.Entities.ContainsKey("sub") && file.Entry is { Participant: not null, Facts.Part: "" });
        foreach (var same in unnamed.GroupBy(file => (file.Entry.Participant!.Value.Line, Scan(file.Entities, "")))
            .Where(same => same.Skip(1).Any()))
        {
            WarnOfAll(same.Select(file => file.Entry), Untold);
        }

        void WarnOfAll(IEnumerable<Entry> same, string sentence) =>
            same.ToList().ForEach(entry => findings.WarnOf(entry, sentence));
    }

    private static string Scan(Dictionary<string, string> entities, string without) =>
        string.Join('_', Source.ScanEntities.Where(key => key != without).Select(key => entities.GetValueOrDefault(key)));

    /// <summary>The key-value pairs of a BIDS name, and of its nearest folders.</summary>
    private static Dictionary<string, string> EntitiesOf(Source source) =>
        source.Stem.Split('_')
            .Concat(source.Folders.Take(3).Where(folder => Source.ScanEntities.Contains(folder.Split('-')[0])))
            .Select(word => word.Split('-', 2)).Where(pair => pair.Length == 2).DistinctBy(pair => pair[0])
            .ToDictionary(pair => pair[0], pair => pair[1]);
}
