namespace ActorCluster.Reports;

/// <summary>What was read, what was left out and why, and every warning.</summary>
internal static class InputSection
{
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

        var members = study is null ? [] : SampleMember.Of(content, study);
        SampleTables.WriteSample(page, content, study);
        SampleTables.WriteSites(page, members);
        var outcomes = (study?.Outcomes.Select(column => column.Key) ?? [])
            .Union((comparison?.Tests ?? []).Select(test => test.Outcome)).ToList();
        string Reworded(string message) => OutcomeNames.Reworded(message, outcomes);
        var decisions = (run?.Decisions ?? []).Union(edges is null ? [] : RemarkText.Notes(edges));
        var notes = comparison is null ? [] : RemarkText.Notes(comparison);
        page.List([.. study is null ? [] : Facts(study), .. decisions, .. notes.Select(Reworded)]);
        var sources = run?.BySource ?? [];
        page.List(sources.SelectMany(own => own.Decisions.Select(decision => $"{own.Source}: {decision}")));
        page.Part("Warnings");
        page.List(WarningsOf(content).Select(Reworded), "warnings");

        page.Part("Left out");
        var dropped = (run?.DroppedRegions ?? []).Union(edges?.DroppedRegions ?? []);
        SampleTables.WriteLosses(page, content, members);
        page.Listing(
            $"{Wording.Count(dropped.Count(), "region")} dropped from the whole study.",
            ["region", "why"],
            dropped.Select(region => new[] { region.Name, region.Reason }));

        if (study is { Measured.Count: >= FewestForOutliers })
        {
            WriteOutliers(page, study);
        }
    }

    public static IEnumerable<string> WarningsOf(ReportContent content) => (content.Results?.Run.Warnings ?? [])
        .Union((content.Results?.Run.BySource ?? []).SelectMany(own => own.Warnings.Select(each => $"{own.Source}: {each}")))
        .Union(content.Comparison is { } comparison ? RemarkText.Warnings(comparison) : [])
        .Union(content.Edges is { } edges ? RemarkText.Warnings(edges) : []);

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
        if (ScreeningMethods.RangeEnd(run) is { } end)
        {
            yield return end;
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
        foreach (var column in study.Outcomes)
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
        page.Listing($"{Wording.Count(outliers.Count, "outlying network")}.", ["network", "in"], outliers.Select(each => new[]
        {
            study.Folder.Networks[each.Key].Network.Name,
            string.Join("; ", each.Value.Take(3)) + (each.Value.Count > 3 ? $"; and {each.Value.Count - 3} more" : ""),
        }));
    }
}
