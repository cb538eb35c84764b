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
        page.Paragraph(run is { Sources.IsEmpty: false } ? $"Merged from {Wording.And(run.Sources)}." : null);
        if (run?.Model?.Sites is { } sites)
        {
            page.Table(SiteText.Caption, SiteText.Counts(sites));
        }

        var decisions = (run?.Decisions ?? []).Union(edges?.Decisions ?? []);
        page.List([.. study is null ? [] : Facts(study), .. decisions, .. comparison?.Notes ?? []]);
        page.Part("Warnings");
        page.List([.. (run?.Warnings ?? []).Union(comparison?.Warnings ?? []).Union(edges?.Warnings ?? [])], "warnings");

        page.Part("Left out");
        var dropped = (run?.DroppedRegions ?? []).Union(edges?.DroppedRegions ?? []);
        var rows = content.Results?.Networks ?? [];
        var excluded = rows.Where(row => row.Network.Exclusion is not null)
            .Select(row => new ExcludedNetwork(row.Network.Name, row.Network.Exclusion!)).Union(edges?.Excluded ?? []);
        var failed = rows.Where(row => row.Failure is not null);
        Table(page, "dropped region", ["region", "why"], dropped.Select(region => new[] { region.Name, region.Reason }));
        Table(page, "excluded network", ["network", "why"], excluded.Select(each => new[] { each.Name, each.Reason }));
        Table(page, "failed network", ["network", "why"], failed.Select(row => new[] { row.Network.Name, row.Failure! }));
        if (study is { Measured.Count: >= FewestForOutliers })
        {
            WriteOutliers(page, study);
        }
    }

    private static IEnumerable<string> Facts(StudyView study)
    {
        var (run, networks) = (study.Run, study.Folder.Networks);
        int excluded = networks.Count(row => row.Network.Exclusion is not null);
        int failed = networks.Length - excluded - study.Measured.Count;
        string lost = Wording.Commas(excluded > 0 ? $"{excluded:N0} excluded" : null, failed > 0 ? $"{failed:N0} failed" : null);
        string dropped = run.DroppedRegions.IsEmpty ? "" : $" ({run.DroppedRegions.Length:N0} more dropped)";
        yield return $"Measured: {study.Measured.Count:N0} of {Wording.Count(networks.Length, "network")}"
            + (lost.Length == 0 ? "" : $" ({lost})")
            + $". Regions: {run.Regions.Length:N0}{dropped}, which make {Wording.Count(study.Pairs, "pair")}.";
        foreach (var domain in run.Domains)
        {
            if (OutcomeKey.Of("", domain, study.Pairs) is { Reaches: not null } key)
            {
                yield return $"The domain {domain.Costs} really covers {OutcomeNames.Costs(key)}, since "
                    + $"{run.SparsestNetwork ?? "the sparsest network"} has only {Wording.Count(domain.Levels.Last, "edge")}.";
            }
        }

        static int Ties(StudyNetwork network) => network.Profile?.TiedEdges ?? 0;
        var tied = study.Measured.FindAll(network => Ties(network) > 0);
        yield return tied.MaxBy(Ties) is { } most
            ? $"Ties occur in {Wording.Count(tied.Count, "network")}, most in {most.Name} ({Ties(most):N0} edges)."
            : "No network has edges of equal weight.";
    }

    private static void WriteOutliers(ReportPage page, StudyView study)
    {
        SortedDictionary<int, List<string>> outliers = [];
        foreach (var column in study.Strengths.Concat(study.Integrals))
        {
            var order = new Quartiles(column.Values);
            bool hasSpread = order.Upper - order.Lower > 1e-12 * Math.Abs(order.Median);
            for (int network = 0; hasSpread && network < column.Values.Length; network++)
            {
                if (order.IsBeyond(column.Values[network], FarOut))
                {
                    outliers.TryAdd(network, []);
                    outliers[network].Add(
                        $"{OutcomeNames.Name(column.Key)}: {column.Values[network]:G4} (median {order.Median:G4})");
                }
            }
        }

        const string Rule = "more than 3 interquartile ranges outside the quartiles, in strength or in an integral";
        page.Part("Outliers");
        page.Paragraph(outliers.Count == 0 ? $"No network lies {Rule}." : $"These networks lie {Rule}. They were kept.");
        Table(page, "outlying network", ["network", "in"], outliers.Select(each => new[]
        {
            study.Folder.Networks[each.Key].Network.Name,
            string.Join("; ", each.Value.Take(3)) + (each.Value.Count > 3 ? $"; and {each.Value.Count - 3} more" : ""),
        }));
    }

    private static void Table(ReportPage page, string noun, string[] header, IEnumerable<string[]> cells)
    {
        List<string[]> rows = [.. cells];
        string limit = rows.Count > MostRows ? $" Here are the first {MostRows:N0}; the folder's tables hold all." : "";
        page.Table($"{Wording.Count(rows.Count, noun)}.{limit}", header, rows.Take(MostRows), foldIfLong: true);
    }
}
