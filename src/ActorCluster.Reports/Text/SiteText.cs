namespace ActorCluster.Reports;

/// <summary>What each site brought to a pooled answer, for the terminal and the report alike.</summary>
public static class SiteText
{
    internal const string Caption =
        "Each site's networks, and why some were not used: excluded by screening or by the site, failed, filtered out, or with a "
        + "missing value in the model.";

    /// <summary>For the terminal, whose one table is of the tests.</summary>
    public static string Line(IReadOnlyList<SiteTally> sites)
    {
        static string Of(SiteTally site) => site.Counts is not { } counts ? site.Name
            : counts.Used == counts.CountNetworks() ? $"{site.Name} ({counts.Used:N0})"
            : $"{site.Name} ({counts.Used:N0} of {counts.CountNetworks():N0})";
        return $"Pooled the networks of {Wording.Count(sites.Count, "site")}: {Wording.List(sites.Select(Of), 20)}.";
    }

    internal static TextGrid Counts(IReadOnlyList<SiteTally> sites)
    {
        static int[]? Numbers(SiteCounts? site) => site is null ? null
            : [site.CountNetworks(), site.Excluded, site.Failed, site.Filtered, site.Incomplete, site.Used, site.Subjects];
        string[] header = ["networks", "excluded", "failed", "filtered", "missing", "used", "subjects"];
        string[] Row(string name, int[]? numbers, string notes) =>
            [name, .. header.Select((_, column) => numbers is null ? "?" : $"{numbers[column]:N0}"), notes];

        var rows = sites.Select(site => Row(site.Name, Numbers(site.Counts), site.Notes)).ToList();
        if (sites.Count > 1 && sites.All(site => site.Counts is not null))
        {
            rows.Add(Row("all", [.. header.Select((_, column) => sites.Sum(site => Numbers(site.Counts)![column]))], ""));
        }

        return new TextGrid(["site", .. header, "notes"], [.. rows.Select(row => row.ToImmutableArray())]);
    }
}
