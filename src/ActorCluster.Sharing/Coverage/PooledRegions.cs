namespace ActorCluster.Sharing;

/// <summary>Lines up the sites' regions as screening does with files': by name where they have names, else in order.</summary>
internal sealed class PooledRegions
{
    private readonly List<string> labels;
    private readonly Dictionary<string, int> exact;
    private readonly Dictionary<string, int> loose = [];

    /// <param name="sites">The first that names its regions gives their order.</param>
    /// <param name="isCorrelation">Otherwise, a label that a site's edge lists never use is a region with no edges.</param>
    /// <param name="warnings">Is added to.</param>
    public PooledRegions(IReadOnlyList<(string Site, Coverage Coverage)> sites, bool isCorrelation, List<string> warnings)
    {
        bool edgeLists = sites.All(each => each.Coverage.FromEdgeLists);
        var first = sites.FirstOrDefault(each => !AreCounting(LabelsOf(each.Coverage)), sites[0]);
        labels = edgeLists
            ? [.. sites.SelectMany(each => LabelsOf(each.Coverage)).Distinct().Order(NaturalOrder.Instance)]
            : [.. LabelsOf(first.Coverage)];
        exact = labels.Index().ToDictionary(label => label.Item, label => label.Index);
        foreach (var (index, label) in labels.Index())
        {
            loose.TryAdd(CellText.Fold(label), index);
        }

        Places = [.. sites.Select(each => edgeLists
            ? Array.ConvertAll(LabelsOf(each.Coverage), label => exact[label])
            : Place(each.Site, LabelsOf(each.Coverage), first.Site, LabelsOf(first.Coverage), warnings))];
        if (labels.Count > InputLimits.Regions)
        {
            throw new InputException($"The sites name {labels.Count:N0} regions, past the limit of {InputLimits.Regions:N0}.");
        }

        Missing = [.. sites.Zip(Places, (each, places) =>
        {
            var missing = new int[labels.Count];
            Array.Fill(missing, each.Coverage.FromEdgeLists && !isCorrelation ? 0 : each.Coverage.Networks);
            foreach (var (region, place) in each.Coverage.Regions.Zip(places))
            {
                missing[place] = region.Missing;
            }

            return missing;
        })];
    }

    public IReadOnlyList<string> Labels => labels;

    /// <summary>For each site, where each of its regions is among <see cref="Labels"/>.</summary>
    public int[][] Places { get; }

    /// <summary>For each site, how many of its networks miss each of <see cref="Labels"/>.</summary>
    public int[][] Missing { get; }

    private static string[] LabelsOf(Coverage coverage) => [.. coverage.Regions.Select(region => region.Label)];

    private static bool AreCounting(string[] labels) =>
        labels[0] is "0" or "1" && labels.Index().All(label => label.Item == $"{label.Index + (labels[0] == "1" ? 1 : 0)}");

    private int[] Place(string site, string[] own, string firstSite, string[] first, List<string> warnings)
    {
        int[] places = Array.ConvertAll(
            own, label => exact.TryGetValue(label, out int at) ? at : loose.GetValueOrDefault(CellText.Fold(label), -1));
        var shared = places.Where(place => place >= 0).ToList();
        if (!AreCounting(first) && 2 * shared.Count > own.Length && shared.Distinct().Count() == shared.Count)
        {
            return [.. places.Zip(own, (place, label) => place >= 0 ? place : Add(label))];
        }

        if (!AreCounting(own) || own.Length != first.Length)
        {
            throw new InputException(
                $"The {own.Length} regions of {site} ({Wording.List(own, 3)}) are not the {first.Length} of {firstSite} " +
                $"({Wording.List(first, 3)}). All sites need one atlas, with the same names or else the same number of regions.");
        }

        if (!AreCounting(first))
        {
            warnings.Add($"{site} does not name its regions, so they are taken to be in the order of {firstSite}'s.");
        }

        return [.. Enumerable.Range(0, own.Length)];
    }

    private int Add(string label)
    {
        exact[label] = labels.Count;
        loose.TryAdd(CellText.Fold(label), labels.Count);
        labels.Add(label);
        return labels.Count - 1;
    }
}
