using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>One outcome's sums at one site.</summary>
/// <param name="Design">Which of the site's designs they go with, or <see cref="NoValue"/> or <see cref="Withheld"/>.</param>
/// <param name="Sums">See <see cref="SiteDesign.Sum"/>.</param>
public sealed record OutcomeSums(int Design, ImmutableArray<double> Sums)
{
    /// <summary>No row of the site has a value.</summary>
    public const int NoValue = -1;

    /// <summary>The small-cell rule keeps these sums at home.</summary>
    public const int Withheld = -2;

    /// <summary>Whether they can be those of an outcome of these designs.</summary>
    public bool Suit(ImmutableArray<DesignSums> designs) => !Sums.IsDefault && Design >= Withheld && Design < designs.Length
        && Sums.Length == (Design < 0 ? 0 : designs[Design].OutcomeLength()) && Sums.All(sum => Math.Abs(sum) < 1e150);
}

/// <summary>One edge's sums at one site, and the number of networks that have the edge.</summary>
public sealed record EdgeSums(int Presence, OutcomeSums Sums);
