using ActorCluster.Networks;

namespace ActorCluster.Formats;

/// <summary>Says what the files were taken for, and what looks wrong about them as a whole.</summary>
internal static class Understanding
{
    private const int MostKinds = 10;

    public static string Of(NetworkFacts facts) =>
        Describe(facts, facts.Timepoints is { } times ? $"{times}" : null, $"{facts.Regions}");

    /// <exception cref="InputException">The values leave their layout in doubt.</exception>
    public static void Report(List<Entry> entries, InputOptions options, Findings findings)
    {
        CheckTriangles(entries);
        TimeAxis.Check(entries);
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

        if (SeriesNetworks.FilterOf(options) is { } filter)
        {
            findings.Decide(Describe(filter));
        }

        if (entries.Find(entry => entry.Facts.Indices.Length > 0)?.Facts.Indices is [var first, var second])
        {
            findings.Decide($"A network's places in its array became the covariates {first.Column} and {second.Column}.");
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

    /// <summary>A file that does not show its order may follow the others, if they all show the one it was read in.</summary>
    private static void CheckTriangles(List<Entry> entries)
    {
        var shown = entries.Select(entry => entry.Facts.Triangle).Where(triangle => triangle is { Sure: true })
            .Select(triangle => triangle!.Value.Order).Distinct().ToList();
        if (entries.Find(entry => entry.Facts.Triangle is (var order, false) && !shown.SequenceEqual([order])) is { } doubtful)
        {
            string others = shown is [var only] ? $" Other networks show --triangle {OptionNames.Of(only)}." : "";
            throw new InputException(
                $"{doubtful.Source.Path}: its values do not show the order of the triangle.{others} Add --triangle upper "
                + "(NumPy's triu_indices, squareform) or --triangle lower (nilearn, UK Biobank, MATLAB's triu). If it holds the "
                + "diagonal, give upper-diagonal or lower-diagonal.");
        }
    }

    private static string Describe(BandFilter filter)
    {
        if (filter.WaveletScale is not { } scale)
        {
            return $"Each series lost its straight line, and kept its Fourier components from {filter.Low} to {filter.High} Hz.";
        }

        var (low, high) = Modwt.PassBand(scale, filter.Tr);
        return $"Series were replaced by their wavelet coefficients at scale {scale}, which passes {low:G3} to {high:G3} Hz.";
    }

    private static string Describe(NetworkFacts facts, string? times, string regions) =>
        $"{facts.Reading}, {regions} "
            + $"{(facts.Names is null ? "" : "labelled ")}regions{(times is null ? "" : $", {times} time points")}";
}
