using System.Globalization;

namespace ActorCluster.Networks;

/// <summary>The families of prior over cost.</summary>
public enum PriorKind
{
    /// <summary>Every level counts alike.</summary>
    Uniform,

    /// <summary>A Beta distribution over cost.</summary>
    Beta,

    /// <summary>Each level counts by the gap to the next weight: integration over cutoffs.</summary>
    WeightGaps,
}

/// <summary>How the levels of a domain are weighted. The default is uniform.</summary>
/// <param name="Kind">The family.</param>
/// <param name="A">A Beta prior's first shape.</param>
/// <param name="B">A Beta prior's second shape.</param>
public readonly record struct Prior(PriorKind Kind, double A = 0, double B = 0)
{
    /// <summary>Reads <c>uniform</c>, <c>beta:A,B</c> or <c>weight-gaps</c>.</summary>
    /// <exception cref="FormatException">The text is none of them. The message gives the remedy.</exception>
    public static Prior Parse(string text) => text.Trim().ToLowerInvariant().Split(':', ',') switch
    {
        ["uniform"] => new Prior(PriorKind.Uniform),
        ["weight-gaps"] => new Prior(PriorKind.WeightGaps),
        ["beta", var a, var b] when IsShape(a, out double alpha) && IsShape(b, out double beta) =>
            new Prior(PriorKind.Beta, alpha, beta),
        _ => throw new FormatException($"'{text}' is not a prior. Write uniform, weight-gaps, or beta:A,B with A and B above 0."),
    };

    /// <summary>The form that <see cref="Parse"/> reads.</summary>
    public override string ToString() => Kind switch
    {
        PriorKind.Beta => string.Create(CultureInfo.InvariantCulture, $"beta:{A},{B}"),
        PriorKind.WeightGaps => "weight-gaps",
        _ => "uniform",
    };

    private static bool IsShape(string text, out double shape) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out shape) && shape > 0 && double.IsFinite(shape);
}
