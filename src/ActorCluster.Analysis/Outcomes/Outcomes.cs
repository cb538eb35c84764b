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

    /// <summary>What may mislead in how the outcomes came about.</summary>
    public ImmutableArray<Remark> Remarks { get; init; } = [];

    /// <summary>The outcomes that are known of each network without an integral.</summary>
    public static IEnumerable<Outcome> OfNetworks(IReadOnlyList<NetworkRow> networks, int pairs)
    {
        Outcome Of(string name, Variant variant, Func<NetworkProfile, double> value) =>
            new(new OutcomeKey(name), Variant: variant)
            {
                Values = [.. networks.Select(row => row.Network.Profile is { } profile ? value(profile) : double.NaN)],
            };

        yield return Of(OutcomeKey.WeightedCost, Variant.Plain, profile => profile.WeightedCost);
        yield return Of(OutcomeKey.Density, Variant.Plain, profile => (double)profile.Edges / pairs);
        yield return Of(OutcomeKey.TiedShare, Variant.Quality, profile => (double)profile.TiedEdges / Math.Max(profile.Edges, 1));
    }

    /// <summary>The name under which a model may have an outcome as a covariate. Null for an integral.</summary>
    public static string? ColumnOf(Outcome outcome) =>
        outcome is { Key.IsIntegral: false, Place.Kind: PlaceKind.Whole, Variant: Variant.Plain }
            ? outcome.Key.Name.Replace('-', '_')
            : null;
}

/// <summary>Every edge as an outcome, row by row, and each pair of systems' mean edge.</summary>
public sealed record EdgeOutcomes(IEnumerable<Outcome> Edges, IReadOnlyList<Outcome> Systems);
