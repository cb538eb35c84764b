using ActorCluster.Networks;

namespace ActorCluster.Formats;

/// <summary>Decides, once for the whole study, what its values are.</summary>
internal static class WeightChoice
{
    /// <summary>How far a correlation may stray past 1 by rounding, as it does in single precision.</summary>
    public const double Rounding = 1e-6;

    /// <summary>No correlation short of 1 has a larger z in double precision.</summary>
    private const double LargestZ = 19;

    public static bool IsCorrelation(WeightKind kind) => kind is WeightKind.Correlation or WeightKind.FisherZ;

    public static Weighting Guess(IReadOnlyList<NetworkFacts> networks, InputOptions options) =>
        Choose(networks, options).Weighting;

    /// <summary>Chooses, says why, and faults each network whose values cannot be of that kind.</summary>
    public static Weighting Apply(List<Entry> entries, InputOptions options, Findings findings)
    {
        var networks = entries.ConvertAll(entry => entry.Facts);
        var (weighting, why) = Choose(networks, options);
        var kind = weighting.Kind;
        string negative = weighting.Negative switch
        {
            _ when kind == WeightKind.Strength && networks.Exists(network => network.Tally.Negative > 0) =>
                "zeros are absent edges, and negative values are weak ones",
            _ when !IsCorrelation(kind) => "zeros are absent edges",
            NegativeWeights.Absolute => "negative values rank by their magnitude",
            NegativeWeights.Drop => "negative values are dropped",
            _ => "negative values rank last",
        };
        findings.Decide($"Weights: {OptionNames.Of(kind)}, {why}; {negative}."
            + (kind == WeightKind.Strength ? " Weighted cost is in the files' own unit." : ""));
        if (!IsCorrelation(kind) && options.Negative != NegativeWeights.RankLast)
        {
            findings.Warn("--negative had no effect, since it applies to correlations.");
        }

        if (options.Frame is not null && Detect(networks).Kind is var seen && seen != kind && kind != WeightKind.Distance)
        {
            findings.Warn(
                $"The protocol fixes the weights as {OptionNames.Of(kind)}, but these files look like {OptionNames.Of(seen)}.");
        }

        foreach (var entry in entries)
        {
            entry.Fault = Misfit(entry.Facts, kind);
            if (options.Weights is null && Doubt(entry.Facts, weighting) is { } doubt)
            {
                findings.WarnOf(entry, doubt);
            }

            if (entry.Facts.Tally.IsBinary && entry.Facts.Layout != Layout.Timeseries)
            {
                findings.WarnOf(
                    entry, "The matrix is binary, so its edges have no ranks, and results follow the order of the regions. "
                    + "Give the weights from before the threshold."
                    + (IsCorrelation(kind) ? " Its zeros count as edges unless you add --weights strength." : ""));
            }

            if (kind == WeightKind.Strength && entry.Facts is { UnitDiagonal: true, Tally.Negative: > 0 }
                && Beyond(entry.Facts, 1 + Rounding) is null)
            {
                findings.WarnOf(entry, "The values look like correlations, but were read as strengths. Check --weights.");
            }
        }

        return weighting;
    }

    private static (Weighting Weighting, string Why) Choose(IReadOnlyList<NetworkFacts> networks, InputOptions options)
    {
        if (options.Frame is { } frame)
        {
            return (frame.Weighting, "as the protocol fixes");
        }

        // Series give r, which ranks and standardises just as its z would.
        bool allSeries = networks.All(network => network.Layout == Layout.Timeseries);
        var (kind, why) = options.Weights is { } asked && !(allSeries && asked == WeightKind.FisherZ) ? (asked, "as asked")
            : Detect(networks);
        return (new Weighting(kind, IsCorrelation(kind) ? options.Negative : NegativeWeights.RankLast), why);
    }

    private static (WeightKind Kind, string Why) Detect(IReadOnlyList<NetworkFacts> networks)
    {
        bool negative = networks.Any(network => network.Least.Value < 0);
        return networks.Any(network => network.Layout == Layout.Timeseries)
            ? (WeightKind.Correlation, "since time series give Pearson's r")
            : networks.Any(network => network.IsFisherZ) ? (WeightKind.FisherZ, "since the file's format says so")
            : networks.Any(network => network.InfiniteDiagonal) ? (WeightKind.FisherZ, "since the diagonal is infinite")
            : negative && networks.Any(network => Beyond(network, 1 + Rounding) is not null)
                ? (WeightKind.FisherZ, "since some values are negative and some lie beyond ±1")
            : negative ? (WeightKind.Correlation, "since some values are negative")
            : networks.Any(network => network.UnitDiagonal) && networks.All(network => network.UnitDiagonal || IsBlank(network))
                ? (WeightKind.Correlation, "since the diagonal is all 1")
            : (WeightKind.Strength, "since no value is negative and the diagonal is not all 1 (--weights says otherwise)");
    }

    private static bool IsBlank(NetworkFacts network) => network.Empty.Length + network.Zero.Length == network.Regions;

    private static Extreme? Beyond(NetworkFacts network, double size) =>
        network.Most.Value > size ? network.Most : network.Least.Value < -size ? network.Least : null;

    private static BadFileException? Misfit(NetworkFacts network, WeightKind kind)
    {
        if (network.Layout == Layout.Timeseries)
        {
            return kind == WeightKind.Correlation ? null
                : new($"time series give correlations, but the study's weights are {OptionNames.Of(kind)}. "
                    + "Check --weights and --layout.");
        }

        Extreme? wrong = kind == WeightKind.FisherZ ? null
            : kind == WeightKind.Correlation ? Beyond(network, 1 + Rounding)
            : kind == WeightKind.Distance ? network.Least.Value < 0 ? network.Least : null
            : double.IsInfinity(network.Most.Value) ? network.Most : null;
        return wrong is { } found
            ? new($"{found.Value} cannot be a {OptionNames.Of(kind)}. "
                + "Say what the values are with --weights: correlation, fisher-z, "
                + "strength or distance.", found.Place)
            : null;
    }

    /// <summary>What the values say against a kind that was guessed.</summary>
    private static string? Doubt(NetworkFacts network, Weighting weighting)
    {
        var (kind, tally) = (weighting.Kind, network.Tally);
        if (network.Layout == Layout.Timeseries || tally.IsBinary)
        {
            return null;
        }

        // Rounding makes a few zeros, and --negative drop leaves all of them out.
        bool sparse = tally.Zeros > 2 && tally.Zeros > (kind == WeightKind.FisherZ ? 0.05 : 0.2) * tally.Values;
        if (IsCorrelation(kind) && sparse && weighting.Negative != NegativeWeights.Drop)
        {
            return $"Many values are exactly zero, and as {OptionNames.Of(kind)} they count as edges. If they are absent edges, "
                + $"as among logarithms of counts, add --weights strength; if not, --weights {OptionNames.Of(kind)}.";
        }

        bool impossible = Beyond(network, LargestZ) is { } largest && double.IsFinite(largest.Value);
        if (kind == WeightKind.FisherZ && (tally.Large > 0.01 * tally.Values || impossible))
        {
            return $"Values past ±{Tally.LargeZ} are too large for Fisher z, so weighted cost means little. "
                + "For z that was rescaled, as by FSLNets, or for logarithms, add --weights strength. "
                + "For covariances, give correlations.";
        }

        return kind != WeightKind.Correlation && network.UnitDiagonal && Beyond(network, 1 + Rounding) is null
            ? $"The diagonal is all 1, as for correlations, but the study's weights are {OptionNames.Of(kind)}. "
                + "Do not mix kinds of weights; --weights says which they are."
            : kind == WeightKind.Correlation && (network.InfiniteDiagonal || network.IsFisherZ)
                ? "The values are Fisher z, but the study's weights are correlation. Do not mix kinds of weights."
            : null;
    }
}
