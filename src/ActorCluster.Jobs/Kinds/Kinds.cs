namespace ActorCluster.Jobs;

/// <summary>The registry of kinds of work. A new kind is one <see cref="Measure"/> and one line here.</summary>
internal static class Kinds
{
    // Keys and stored jobs hold these names: never change one.
    public static ImmutableArray<Kind> All { get; } =
    [
        Of("Swept", SweptIntegral.Read),
        Of("Curve", SweptCurve.Read),
        Of("EveryLevel", EveryLevelIntegral.Read),
        Of("Sampled", SampledIntegral.Read),
        Of("Cutoff", CutoffValue.Read),
        Of("WeightedEfficiency", WeightedEfficiencyValue.Read),
        Of("SystemDensities", SystemDensities.Read),
        Of("RegionalWeights", RegionalWeights.Read),
        Of("Adaptive", AdaptiveSampling.Read),
        Of("SampledCurve", SampledCurve.Read),
        Of("Permutations", PermutationRun.Read),
        Of("ShuffledGroups", ShuffledGroups.Read),
    ];

    public static string NameOf(Measure measure) => All.First(kind => kind.Type == measure.GetType()).Name;

    public static Measure Read(Fields fields)
    {
        string name = fields.Text(Fields.Kind);
        var kind = All.FirstOrDefault(kind => kind.Name == name)
            ?? throw new InvalidDataException($"This version of costint has no work of the kind '{name}'. Upgrade it.");
        var measure = kind.Read(fields) with { Pieces = fields.Number<int>(nameof(Measure.Pieces)) };

        // A field that was passed over would give another value under the same key.
        if (fields.Unread is { } unknown)
        {
            throw new InvalidDataException($"This version of costint knows no '{unknown}' in '{name}' work. Upgrade it.");
        }

        return measure;
    }

    private static Kind Of<T>(string name, Func<Fields, T> read)
        where T : Measure => new(name, typeof(T), read);

    internal sealed record Kind(string Name, Type Type, Func<Fields, Measure> Read);
}
