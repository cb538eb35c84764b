using ActorCluster.Networks;

namespace ActorCluster.Formats;

/// <summary>The triangles that a network's strongest tenth of pairs closes, and those that its weakest tenth does.</summary>
internal readonly record struct ClosedTriangles(long Strongest, long Weakest)
{
    public static ClosedTriangles Of(ConnectivityMatrix matrix) =>
        new(InFirstTenth(matrix, WeightKind.Strength), InFirstTenth(matrix, WeightKind.Distance));

    private static long InFirstTenth(ConnectivityMatrix matrix, WeightKind kind)
    {
        var ranked = RankedNetwork.Rank(matrix, new Weighting(kind));
        return Networks.Triangles.AtEachRegion(BinaryGraph.AtLevel(ranked, ranked.Edges / 10)).Sum(count => (long)count) / 3;
    }
}

/// <summary>Refuses a guess of the kind of weights that the values contradict.</summary>
internal static class WeightDoubts
{
    private const int FewestTriangles = 50;

    /// <exception cref="InputException">The values speak against the guess.</exception>
    public static void Check(List<Entry> entries, Weighting guess)
    {
        var matrices = entries.FindAll(entry => entry.Facts.Layout != Layout.Timeseries);
        Func<NetworkFacts, Weighting, string?>[] doubts = [Covariance, RescaledZ, Zeros, OtherKind];
        foreach (var doubt in doubts)
        {
            if (matrices.FindAll(entry => doubt(entry.Facts, guess) is not null) is [var first, ..] doubted)
            {
                throw Refusal(doubted, doubt(first.Facts, guess)!);
            }
        }

        if (guess.Kind == WeightKind.Strength && matrices.TrueForAll(entry => entry.Facts.Triangles is not null))
        {
            long strongest = matrices.Sum(entry => entry.Facts.Triangles!.Value.Strongest);
            long weakest = matrices.Sum(entry => entry.Facts.Triangles!.Value.Weakest);
            if (weakest >= FewestTriangles && weakest > 2 * strongest)
            {
                throw Refusal(matrices,
                    $"the values look like distances, such as 1 - r or millimetres: the smallest tenth closes {weakest:N0} "
                    + $"triangles, and the largest only {strongest:N0}. Add --weights distance. "
                    + "If larger values are stronger after all, add --weights strength.");
            }
        }
    }

    private static InputException Refusal(List<Entry> doubted, string problem) =>
        new($"{doubted[0].Place}{(doubted.Count > 1 ? $" and {doubted.Count - 1:N0} more" : "")}: {problem}");

    private static string? Covariance(NetworkFacts network, Weighting guess) => network.CovarianceKind switch
    {
        WeightKind.Precision => "its diagonal is positive and uneven, and its strongest values are negative, as in a precision "
            + "matrix. Add --weights precision. If it is a covariance matrix, add --weights covariance.",
        WeightKind.Covariance => "its diagonal is positive and uneven, as in a covariance matrix. Add --weights covariance. "
            + "If it is the inverse of one, add --weights precision.",
        _ => null,
    };

    private static string? RescaledZ(NetworkFacts network, Weighting guess) =>
        guess.Kind == WeightKind.FisherZ && 20 * network.Tally.Large > network.Tally.Values
            ? $"{Share(network.Tally.Large, network)} of its values lie past ±{Tally.LargeZ}, which is too large for Fisher z. "
                + "For z that was rescaled, as by FSLNets, or for logarithms, add --weights strength. "
                + "If they are plain z after all, add --weights fisher-z."
            : null;

    private static string? Zeros(NetworkFacts network, Weighting guess)
    {
        // Rounding makes a few zeros. Where only their range suggests z, the values may as well be logarithms of counts.
        var tally = network.Tally;
        bool mayBeLogarithms = guess.Kind == WeightKind.FisherZ && !network.SaysFisherZ && tally.Zeros > 20;
        bool many = tally.Zeros > 2 && (mayBeLogarithms ? 10 : 3) * tally.Zeros > tally.Values;
        if (!many || tally.IsBinary || !WeightChoice.IsCorrelation(guess.Kind) || guess.Negative != NegativeWeights.RankLast)
        {
            return null;
        }

        string kind = OptionNames.Of(guess.Kind);
        return $"{Share(tally.Zeros, network)} of its values are exactly zero, and as {kind} they would count as edges. "
            + "If they were cut at a threshold, add --negative drop, or --weights strength to keep negative values as the "
            + $"weakest edges, as logarithms of counts need. If the zeros were measured, add --weights {kind}.";
    }

    /// <summary>One study's weighted costs are comparable only if all its files hold one kind.</summary>
    private static string? OtherKind(NetworkFacts network, Weighting guess)
    {
        bool isCorrelation = network.UnitDiagonal && network.Beyond(1 + WeightChoice.Rounding) is null;
        string? own = guess.Kind == WeightKind.Correlation ? (network.SaysFisherZ ? "Fisher z" : null)
            : isCorrelation ? "correlations, with 1 all along the diagonal" : null;
        string kind = OptionNames.Of(guess.Kind);
        return own is null ? null
            : $"its values are {own}, but the study's weights are {kind}. Choose one kind of file with --match. "
                + $"If all are of one kind after all, add --weights {kind}.";
    }

    private static string Share(int count, NetworkFacts network) => $"{100.0 * count / network.Tally.Values:0}%";
}
