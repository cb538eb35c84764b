using ActorCluster.Formats;

namespace ActorCluster.Reports;

/// <summary>What was read, what was left out and why, and every warning.</summary>
internal static class InputSection
{
    private const int MostRows = 2000;
    private const int FewestForOutliers = 8;
    private const double FarOut = 3;

    public static void Write(ReportPage page, ReportContent content, StudyView? study)
    {
        var (run, comparison, edges) = (content.Results?.Run, content.Comparison, content.Edges);
        page.Section("What went in");
        page.Paragraph(run is { Sources.IsEmpty: false } ? $"Merged from {Words.And(run.Sources)}." : null);
        page.List([.. study is null ? [] : Facts(study), .. (run?.Decisions ?? []).Union(edges?.Decisions ?? []), .. comparison?.Notes ?? []]);
        page.Part("Warnings");
        page.List([.. (run?.Warnings ?? []).Union(comparison?.Warnings ?? []).Union(edges?.Warnings ?? [])], "warnings");

        page.Part("Left out");
        var dropped = (run?.DroppedRegions ?? []).Union(edges?.DroppedRegions ?? []);
        Table(page, "dropped region", ["region", "why"], [.. dropped.Select(string[] (region) => [region.Name, region.Reason])]);
        var rows = content.Results?.Networks ?? [];
        var excluded = rows.Where(row => row.Network.Exclusion is not null).Select(row => new ExcludedNetwork(row.Network.Name, row.Network.Exclusion!));
        Table(page, "excluded network", ["network", "why"], [.. excluded.Union(edges?.Excluded ?? []).Select(string[] (each) => [each.Name, each.Reason])]);
        Table(page, "failed network", ["network", "why"], [.. rows.Where(row => row.Failure is not null).Select(string[] (row) => [row.Network.Name, row.Failure!])]);
        if (study is { Measured.Count: >= FewestForOutliers })
        {
            WriteOutliers(page, study);
        }
    }

    private static IEnumerable<string> Facts(StudyView study)
    {
        var (run, networks) = (study.Run, study.Folder.Networks);
        int excluded = networks.Count(row => row.Network.Exclusion is not null), failed = networks.Length - excluded - study.Measured.Count;
        yield return $"Measured: {study.Measured.Count:N0} of {Words.Count(networks.Length, "network")}"
            + (excluded + failed == 0 ? ". " : $" ({Words.Join(excluded > 0 ? $"{excluded:N0} excluded" : null, failed > 0 ? $"{failed:N0} failed" : null)}). ")
            + $"Regions: {run.Regions.Length:N0}{(run.DroppedRegions.IsEmpty ? "" : $", after dropping {run.DroppedRegions.Length:N0}")}, "
            + $"which make {Words.Count(study.Pairs, "pair")}.";
        foreach (var key in run.Domains.Select(domain => Words.Key("", domain, study.Pairs)).Where(key => key.Reaches is not null))
        {
            yield return $"Edges are absent, so the domain {key.Domain!.Costs} really covers {Words.Costs(key)} (up to "
                + $"{Words.Count(key.Domain.Levels.Last, "edge")}), as far as {run.SparsestNetwork ?? "the sparsest network"} goes.";
        }

        int tied = study.Measured.Count(network => network.Profile?.TiedEdges > 0);
        var most = study.Measured.Aggregate((StudyNetwork?)null, (a, b) => b.Profile?.TiedEdges > (a?.Profile?.TiedEdges ?? 0) ? b : a);
        yield return most?.Profile is { } profile
            ? $"Edges of equal weight occur in {Words.Count(tied, "network")}, most in {most.Name} ({profile.TiedEdges:N0} edges)."
            : "No network has ties: edges of equal weight.";
    }

    private static void WriteOutliers(ReportPage page, StudyView study)
    {
        SortedDictionary<int, List<string>> outliers = [];
        foreach (var column in study.Strengths.Concat(study.Integrals))
        {
            var order = new Quartiles(column.Values);
            for (int network = 0; order.Upper - order.Lower > 1e-12 * Math.Abs(order.Median) && network < column.Values.Length; network++)
            {
                if (order.IsBeyond(column.Values[network], FarOut))
                {
                    outliers.TryAdd(network, []);
                    outliers[network].Add($"{Words.Name(column.Key)}: {Phrases.Number(column.Values[network], "G4")} (median {Phrases.Number(order.Median, "G4")})");
                }
            }
        }

        const string Rule = "more than 3 interquartile ranges outside the quartiles of all networks, in strength or in an integral";
        page.Part("Outliers");
        page.Paragraph(outliers.Count == 0 ? $"No network lies {Rule}." : $"These lie {Rule}. They were kept.");
        static string Listed(List<string> found) => string.Join("; ", found.Take(3)) + (found.Count > 3 ? $"; and {found.Count - 3} more" : "");
        Table(page, "outlying network", ["network", "in"], [.. outliers.Select(string[] (each) => [study.Folder.Networks[each.Key].Network.Name, Listed(each.Value)])]);
    }

    private static void Table(ReportPage page, string noun, string[] header, List<string[]> rows) => page.Table(
        Words.Count(rows.Count, noun) + (rows.Count > MostRows ? $". Here are the first {MostRows:N0}; the folder's tables hold all." : "."),
        header,
        rows.Take(MostRows),
        foldIfLong: true);
}
