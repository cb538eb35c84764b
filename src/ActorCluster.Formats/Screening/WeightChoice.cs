using ActorCluster.Networks;

namespace ActorCluster.Formats;

/// <summary>Decides, once for the whole study, what its values are.</summary>
internal static class WeightChoice
{
    /// <summary>How far a correlation may stray past 1 by rounding, as it does in single precision.</summary>
    public const double Rounding = 1e-6;

    public static bool IsCorrelation(WeightKind kind) => kind is WeightKind.Correlation or WeightKind.FisherZ;

    public static Weighting Guess(NetworkFacts network, InputOptions options) => Choose([network], options).Weighting;

    /// <summary>Chooses, says why, and faults each network whose values cannot be of that kind.</summary>
    /// <exception cref="InputException">The kind had to be guessed, and the values speak against the guess.</exception>
    public static Weighting Apply(List<Entry> entries, InputOptions options, Findings findings)
    {
        var networks = entries.ConvertAll(entry => entry.Facts);
        var (weighting, why) = Choose(networks, options);
        if (options.Weights is null)
        {
            WeightDoubts.Check(entries, weighting);
        }
        else if (Choose(networks, options with { Frame = null }).Weighting.Kind != weighting.Kind)
        {
            throw new InputException($"--weights {OptionNames.Of(options.Weights.Value)} contradicts the protocol, whose weights "
                + $"are {OptionNames.Of(weighting.Kind)}. Give files of that kind.");
        }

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

        foreach (var entry in entries)
        {
            entry.Fault = Misfit(entry.Facts, kind);
            if (kind == WeightKind.Strength && entry.Facts is { UnitDiagonal: true, Tally.Negative: > 0 }
                && entry.Facts.Beyond(1 + Rounding) is null)
            {
                findings.WarnOf(entry, "The values look like correlations, but were read as strengths, as --weights asks.");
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
        var (kind, why) = options.Weights switch
        {
            WeightKind.Covariance => (WeightKind.Correlation, "scaled from the covariances"),
            WeightKind.Precision => (WeightKind.Correlation, "partial, from the precision matrices"),
            { } asked when !(allSeries && asked == WeightKind.FisherZ) => (asked, "as asked"),
            _ => Detect(networks, options.Connectivity),
        };
        var negative = IsCorrelation(kind) ? options.Negative : NegativeWeights.RankLast;
        return (new Weighting(kind, negative) { Connect = options.Connect }, why);
    }

    private static (WeightKind Kind, string Why) Detect(IReadOnlyList<NetworkFacts> networks, Connectivity connectivity)
    {
        if (networks.Any(network => network.Layout == Layout.Timeseries))
        {
            bool partial = connectivity == Connectivity.Partial;
            return (WeightKind.Correlation, partial ? "partial, from the time series" : "since time series give Pearson's r");
        }

        if (networks.FirstOrDefault(network => network.SaysFisherZ) is { } z)
        {
            return (WeightKind.FisherZ, z.IsFisherZ ? "since the file's format says so" : "since the diagonal is infinite");
        }

        if (networks.Any(network => network.Least.Value < 0))
        {
            return networks.Any(network => network.Beyond(1 + Rounding) is not null)
                ? (WeightKind.FisherZ, "since some values are negative and some lie beyond ±1")
                : (WeightKind.Correlation, "since some values are negative");
        }

        return networks.Any(network => network.UnitDiagonal) && networks.All(network => network.UnitDiagonal || IsBlank(network))
            ? (WeightKind.Correlation, "since the diagonal is all 1")
            : (WeightKind.Strength, "since no value is negative and the diagonal is not all 1 (--weights says otherwise)");
    }

    private static bool IsBlank(NetworkFacts network) => network.Empty.Length + network.Zero.Length == network.Regions;

    private static BadFileException? Misfit(NetworkFacts network, WeightKind kind)
    {
        if (network.Layout == Layout.Timeseries)
        {
            return kind == WeightKind.Correlation ? null
                : new($"time series give correlations, but the study's weights are {OptionNames.Of(kind)}. "
                    + "Check --weights and --layout.");
        }

        Extreme? wrong = kind switch
        {
            WeightKind.Correlation => network.Beyond(1 + Rounding),
            WeightKind.Distance when network.Least.Value < 0 => network.Least,
            WeightKind.Strength when double.IsInfinity(network.Most.Value) => network.Most,
            _ => null,
        };
        return wrong is not { } found ? null
            : new($"{found.Value} cannot be a {OptionNames.Of(kind)}. Say what the values are with --weights: correlation, "
                + "fisher-z, strength, distance, covariance or precision.", found.Place);
    }
}
