using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>Numbers under a key. A <see cref="RowSample"/> reads its values, and a <see cref="SumsSample"/> its sums.</summary>
public sealed record Outcome(OutcomeKey Key, Place Place = default, Variant Variant = Variant.Plain)
{
    /// <summary>One for each of a study's networks, or of a table's rows. NaN is missing.</summary>
    public double[] Values { get; init; } = [];

    /// <summary>One for each site.</summary>
    public ImmutableArray<OutcomeSums> Sums { get; init; } = [];

    /// <summary>For an edge, the number of networks that have it.</summary>
    public int Presence { get; init; }
}

/// <summary>All that was measured in a study, as one table that streams.</summary>
public sealed record Outcomes(IEnumerable<Outcome> All)
{
    public static Outcomes None { get; } = new([]);

    /// <summary>The number of networks that each outcome has a value for. Sums and plain tables have none.</summary>
    public int Networks { get; init; }

    public bool Simulated { get; init; }

    /// <summary>Whether the networks came as time series, and not as matrices.</summary>
    public bool HasSeries { get; init; }

    /// <summary>What may mislead in how the outcomes came about.</summary>
    public ImmutableArray<Remark> Remarks { get; init; } = [];

    /// <summary>The outcomes that are known of each network without an integral.</summary>
    public static IEnumerable<Outcome> OfNetworks(IReadOnlyList<NetworkRow> networks, int pairs)
    {
        Outcome Of(string name, Func<NetworkRow, double?> value, Variant variant = Variant.Plain) =>
            new(new OutcomeKey(name), Variant: variant) { Values = [.. networks.Select(row => value(row) ?? double.NaN)] };
        static double? TiedShare(NetworkRow row) =>
            row.Network.Profile is { } profile ? (double)profile.TiedEdges / Math.Max(profile.Edges, 1) : null;

        Outcome[] all =
        [
            Of(OutcomeKey.WeightedCost, row => row.Network.Profile?.WeightedCost),
            Of(OutcomeKey.Density, row => (double?)row.Network.Profile?.Edges / pairs),
            Of(OutcomeKey.WeightedEfficiency, row => row.WeightedEfficiency),
            .. from metric in networks.SelectMany(row => row.Weighted).Select(each => each.Metric).Distinct()
               select Of(metric, row => row.Weighted.Select(each => each.Metric == metric ? (double?)each.Value : null).Max()),
            Of(OutcomeKey.Noise, row => row.Network.Noise, Variant.Quality),
            Of(OutcomeKey.ConnectedCost, row => row.Network.Profile?.ConnectedCost, Variant.Quality),
            Of(OutcomeKey.TiedShare, TiedShare, Variant.Quality),
        ];
        return all.Where(outcome => Array.Exists(outcome.Values, double.IsFinite));
    }

    /// <summary>A column of a frame as an outcome.</summary>
    /// <param name="origins">For each row, its place among the study's networks. They rise.</param>
    public static Outcome OfColumn(string name, Variant variant, DataColumn column, ImmutableArray<int> origins)
    {
        var values = new double[origins[^1] + 1];
        foreach (var (origin, value) in origins.Zip(column.ToNumbers()))
        {
            values[origin] = value;
        }

        return new Outcome(new OutcomeKey(name), Variant: variant) { Values = values };
    }

    /// <summary>The name under which a model may have an outcome as a covariate. Null for an integral.</summary>
    public static string? ColumnOf(Outcome outcome) =>
        outcome is { Key.IsIntegral: false, Place.Kind: PlaceKind.Whole, Variant: Variant.Plain }
            ? outcome.Key.Name.Replace('-', '_')
            : null;
}

/// <summary>Every edge as an outcome, row by row, and each pair of systems' mean edge.</summary>
public sealed record EdgeOutcomes(IEnumerable<Outcome> Edges, IReadOnlyList<Outcome> Systems);
