namespace ActorCluster.Formats;

/// <summary>Says what the files were taken for, and what looks wrong about them as a whole.</summary>
internal static class Understanding
{
    private const int MostKinds = 10;

    public static string Of(NetworkFacts facts) =>
        Describe(facts, facts.Timepoints is { } times ? $"{times}" : null, $"{facts.Regions}");

    public static void Report(List<Entry> entries, InputOptions options, Findings findings)
    {
        RefuseMixedTriangles(entries);
        var kinds = entries.Select(entry => entry.Facts).GroupBy(facts => (facts.Reading, facts.Names is null)).ToList();
        foreach (var kind in kinds.Take(MostKinds))
        {
            string? times = kind.First().Timepoints is null ? null
                : Wording.Range([.. kind.Select(facts => facts.Timepoints!.Value)]);
            findings.Decide($"Read {Wording.Count(kind.Count(), "network")}: "
                + $"{Describe(kind.First(), times, Wording.Range([.. kind.Select(facts => facts.Regions)]))}.");
        }

        if (kinds.Count > MostKinds)
        {
            findings.Decide(
                $"Read {Wording.Count(kinds.Skip(MostKinds).Sum(kind => kind.Count()), "more network")} in other forms.");
        }

        if (SeriesNetworks.ScaleOf(options) is > 0 and var scale)
        {
            var (low, high) = Networks.Modwt.PassBand(scale, options.Tr!.Value);
            findings.Decide(
                $"Series were replaced by their wavelet coefficients at scale {scale}, which passes {low:G3} to {high:G3} Hz.");
        }

        entries.ForEach(entry => entry.Facts.Warnings.ToList().ForEach(warning => findings.WarnOf(entry, warning)));
        if (entries.Select(entry => entry.Facts.Layout == Layout.Timeseries).Distinct().Count() > 1)
        {
            findings.Warn("The study mixes time series with matrices. "
                + "If a pipeline wrote both for each scan, choose one with --match.");
        }

        if (options.Delay != 0 && entries.TrueForAll(entry => entry.Source.Events is null))
        {
            findings.Warn("--delay had no effect, since no manifest names an events file.");
        }

        foreach (var same in entries.GroupBy(entry => entry.Facts.MatrixHash).Where(group => group.Skip(1).Any()).Index())
        {
            string sentence = same.Index < MostKinds
                ? $"These are duplicates of {same.Item.First().Name}: their values are identical. "
                    + "Each counts as a network of its own."
                : "These are duplicates of other networks.";
            same.Item.Skip(1).ToList().ForEach(entry => findings.WarnOf(entry, sentence));
        }
    }

    /// <summary>Each file's values decide for it alone, so a doubtful one may be scrambled beside the others.</summary>
    private static void RefuseMixedTriangles(List<Entry> entries)
    {
        var triangles = entries.FindAll(entry => entry.Facts.Triangle is not null)
            .ConvertAll(entry => (entry.Name, entry.Facts.Triangle!.Value));
        var orders = triangles.OrderByDescending(network => network.Value.Sure).DistinctBy(network => network.Value.Order)
            .ToList();
        if (orders.Count > 1 && triangles.Exists(network => !network.Value.Sure))
        {
            throw new InputException(
                $"{orders[0].Name} looks like a triangle in the order {OptionNames.Of(orders[0].Value.Order)}, "
                + $"but not all networks do, such as {orders[1].Name}. "
                + "Say which order they have with --triangle: upper, lower, upper-diagonal or lower-diagonal.");
        }
    }

    private static string Describe(NetworkFacts facts, string? times, string regions) =>
        $"{facts.Reading}, {regions} "
            + $"{(facts.Names is null ? "" : "labelled ")}regions{(times is null ? "" : $", {times} time points")}";
}
