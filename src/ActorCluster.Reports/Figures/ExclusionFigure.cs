namespace ActorCluster.Reports;

/// <summary>
/// Who was left out: a panel for each reason, with a bar for each group and each site, so that uneven losses show.
/// </summary>
internal static class ExclusionFigure
{
    private const int MostSites = 30;

    public static Figure Of(List<SampleMember> members)
    {
        IEnumerable<Part> By(Func<SampleMember, string> nameOf, string role) =>
            members.GroupBy(nameOf).Where(part => part.Key.Length > 0 && part.Count() < members.Count)
                .OrderBy(part => part.Key, NaturalOrder.Instance)
                .Select(part => new Part(part.Key, role, part.CountBy(member => member.Fate).ToDictionary()));
        var all = new Part("All", "all", members.CountBy(member => member.Fate).ToDictionary());
        return Of(all, [.. By(member => member.Group, "group")], [.. By(member => member.Site, "site")]);
    }

    /// <summary>From the counts that sites sent with their sums.</summary>
    public static Figure Of(IEnumerable<SiteTally> sites)
    {
        static Dictionary<Fate, int> Fates(SiteCounts counts) => new()
        {
            [Fate.Used] = counts.Used,
            [Fate.Excluded] = counts.Excluded,
            [Fate.Failed] = counts.Failed,
            [Fate.Filtered] = counts.Filtered,
            [Fate.Incomplete] = counts.Incomplete,
        };
        var parts = sites.Where(site => site.Counts is not null).Select(site => new Part(site.Name, "site", Fates(site.Counts!)))
            .ToList();
        var all = Enum.GetValues<Fate>().ToDictionary(fate => fate, fate => parts.Sum(part => part.Count(fate)));
        return Of(new Part("All", "all", all), [], parts);
    }

    private static Figure Of(Part all, List<Part> groups, List<Part> sites)
    {
        var worst = sites.OrderBy(site => (double)site.Count(Fate.Used) / site.Total).Take(MostSites).ToHashSet();
        List<Part> parts = [all, .. groups, .. sites.Where(worst.Contains)];
        var reasons = Enum.GetValues<Fate>().Where(fate => fate != Fate.Used && all.Count(fate) > 0).ToList();
        double highest = Axis.Extent(reasons.SelectMany(fate => parts.Select(part => part.Percent(fate)))).High;
        string caption = Wording.Sentences(
            $"Of {Wording.Count(all.Total, "network")}, {all.Count(Fate.Used):N0} were used.",
            "Bars are the share that each reason left out"
                + $"{(groups.Count > 0 ? ", by group (dark)" : "")}{(sites.Count > 0 ? ", by site (pale)" : "")}.",
            sites.Count > MostSites ? $"Only the {MostSites} sites that lost most are drawn." : null);
        return new Figure(
            FigureNames.Exclusions, "Who was left out, and why", caption, reasons.Select(fate => Draw(fate, parts, highest)));
    }

    private static Panel Draw(Fate fate, List<Part> parts, double highest)
    {
        var panel = new Panel(
            SampleMember.Describe(fate),
            Wording.Count(parts[0].Count(fate), "network"),
            Axis.Between("Left out, %", 0, 1.05 * highest),
            Axis.Named("", parts.Select(part => $"{part.Name} ({part.Count(fate):N0}/{part.Total:N0})"), down: true));
        foreach (var (at, part) in parts.Index())
        {
            string colour = part.Role switch { "all" => Colours.Ink, "group" => Colours.Blue, _ => "#9ccbe6" };
            panel.Segment(new Mark(part.Role, colour, part.Name), 0, at, part.Percent(fate), at, width: 9);
        }

        return panel;
    }

    private sealed record Part(string Name, string Role, Dictionary<Fate, int> Fates)
    {
        public int Total => Fates.Values.Sum();

        public int Count(Fate fate) => Fates.GetValueOrDefault(fate);

        public double Percent(Fate fate) => 100.0 * Count(fate) / Total;
    }
}
