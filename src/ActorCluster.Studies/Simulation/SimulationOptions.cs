namespace ActorCluster.Studies;

/// <summary>
/// A simulated study in which every subject is scanned in every condition. An effect is the last condition's mean minus the
/// first's, in standard deviations between subjects; the other conditions lie evenly between.
/// </summary>
public sealed record SimulationOptions
{
    /// <summary>The largest size of an effect.</summary>
    public const double MaxEffect = 5;

    /// <summary>More subjects leave the earlier ones' networks as they were.</summary>
    public int Subjects { get; init; } = 43;

    /// <summary>The networks of each subject.</summary>
    public int Conditions { get; init; } = 4;

    /// <summary>The regions of each network.</summary>
    public int Regions { get; init; } = 90;

    /// <summary>Subjects are dealt to the sites in turn. Sites differ a little in both strength and wiring.</summary>
    public int Sites { get; init; } = 1;

    /// <summary>Decides every random choice.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>On weighted cost. It changes no edge's rank.</summary>
    public double StrengthEffect { get; init; }

    /// <summary>On global efficiency over all costs. It changes no network's weighted cost.</summary>
    public double TopologyEffect { get; init; }

    /// <summary>Time series in place of matrices.</summary>
    public bool Series { get; init; }

    /// <summary>On the noise of series. It changes neither their wiring nor their weighted cost.</summary>
    public double NoiseEffect { get; init; }

    /// <summary>The tenths of its time points that the last condition's series lack.</summary>
    public double LengthEffect { get; init; }

    public double LargestEffect => new[] { StrengthEffect, TopologyEffect, NoiseEffect, LengthEffect }.Max(Math.Abs);
}
