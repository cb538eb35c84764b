using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>Whether the integrals were tested at equal noise, or why not.</summary>
public enum NoiseCheck
{
    /// <summary>The networks came as matrices, or the run left that measurement out.</summary>
    NoSeries,

    Tested,

    /// <summary>No set of equal noise holds two values of the term, as when each group was run alone.</summary>
    ConstantWithinSets,

    /// <summary>noise_tests.csv says why.</summary>
    Unfitted,
}

/// <summary>
/// The model for integrals at equal noise. Scans are equal only to those that shared their length and target, so each such set
/// gets a fixed effect.
/// </summary>
public static class EqualNoise
{
    public const string SetColumn = "noise_set";

    /// <summary>What can be known before any fit.</summary>
    internal static NoiseCheck CheckOf(Sample sample) => sample.NoiseSets() switch
    {
        null => NoiseCheck.NoSeries,
        var sets when sample.Formula.ColumnsOf(sample.Term).All(sets.Constants.Contains) => NoiseCheck.ConstantWithinSets,
        _ => NoiseCheck.Tested,
    };

    /// <exception cref="ModelException">The sets leave nothing of the term of interest.</exception>
    internal static Formula ModelOf(Sample sample)
    {
        var formula = sample.Formula;
        if (sample.NoiseSets() is not { Count: > 1 } sets)
        {
            return formula;
        }

        // Most often the sets are the sites. A fixed factor for those is the term for the sets already.
        bool IsSets(string column) => formula.Terms.Contains(column) && sample.Levels(column).Count() == sets.Count;
        var own = sets.Constants.FirstOrDefault(IsSets);
        var reduced = sets.Constants.Where(column => column != own).Aggregate(formula, (rest, column) => rest.Within(column));
        if (!reduced.Terms.Contains(sample.Term) || CheckOf(sample) != NoiseCheck.Tested)
        {
            throw new ModelException($"'{sample.Term}' cannot be told from the sets of scans that have equal noise.");
        }

        return own is null ? reduced.Plus(SetColumn) : reduced;
    }
}
