namespace ActorCluster.Statistics;

/// <summary>A Type III Wald test of one term.</summary>
/// <param name="Term">The term's name.</param>
/// <param name="F">The statistic.</param>
/// <param name="Df1">The numerator's degrees of freedom.</param>
/// <param name="Df2">The denominator's, by Satterthwaite's method.</param>
/// <param name="P">The upper tail probability.</param>
public sealed record TermTest(string Term, double F, int Df1, double Df2, double P)
{
    /// <summary>
    /// For a term of one degree of freedom, what the test sets to zero: a slope, the other level minus the reference, or a
    /// difference of such differences. Its t squared is <see cref="F"/>. Null for any other term.
    /// </summary>
    public Estimate? Effect { get; init; }

    /// <summary>
    /// The same hypothesis, tested without trusting the model's variances. Null for sums that carry no such test, and for a term
    /// of over 50 degrees of freedom.
    /// </summary>
    public RobustTest? Robust { get; init; }

    /// <summary>The larger of the two tests' p values, which is the one to report.</summary>
    public double CautiousP => Robust is { IsUsed: true } robust && robust.P > P ? robust.P : P;
}

/// <summary>A test by the bias-reduced sandwich over clusters: CR2 with HTZ, as in R's clubSandwich.</summary>
/// <param name="P">The upper tail probability. NaN if the clusters are too few to give one.</param>
/// <param name="Df">The denominator's degrees of freedom.</param>
public sealed record RobustTest(double P, double Df)
{
    internal const int FewestDf = 4;

    /// <summary>Whether it has the 4 degrees of freedom that it needs to be trusted.</summary>
    public bool IsUsed => IsEnough(Df);

    // Five balanced clusters have exactly four, to within rounding.
    internal static bool IsEnough(double df) => df >= FewestDf - 1e-6;
}

/// <summary>An estimate, with its t test against zero.</summary>
/// <param name="Value">The estimate.</param>
/// <param name="Se">Its standard error.</param>
/// <param name="Df">Degrees of freedom by Satterthwaite's method.</param>
public sealed record Estimate(double Value, double Se, double Df)
{
    /// <summary>The estimate in standard errors.</summary>
    public double T => Value / Se;

    /// <summary>The two-sided p value, not adjusted for other tests.</summary>
    public double P => Tails.F(T * T, 1, Df);

    /// <summary>Half the width of the 95% confidence interval.</summary>
    public double Margin => Se * Tails.Critical(Df);

    /// <summary>The lower end of the 95% confidence interval.</summary>
    public double Low => Value - Margin;

    /// <summary>The upper end of the 95% confidence interval.</summary>
    public double High => Value + Margin;

    /// <summary>
    /// The effect in units of <see cref="ModelFit.TotalSd"/>; for a slope, per standard deviation of its covariate. NaN for a
    /// mean or an intercept, which is no effect.
    /// </summary>
    public double D { get; init; } = double.NaN;

    /// <summary>The same difference or slope as the robust test estimates it. Null for a mean or a coefficient.</summary>
    public Estimate? Robust { get; init; }

    /// <summary>Whichever of the two has the larger p value.</summary>
    internal Estimate Cautious => Robust is { } robust && RobustTest.IsEnough(robust.Df) && robust.P > P ? robust : this;
}

/// <summary>A coefficient in treatment coding.</summary>
/// <param name="Term">Its term, or <c>(Intercept)</c>.</param>
/// <param name="Level">The levels of the term's factors, joined by colons. Empty for a slope; a polynomial's degree.</param>
/// <param name="Estimate">The difference from the reference level, or the slope.</param>
public sealed record Coefficient(string Term, string Level, Estimate Estimate);

/// <summary>The fitted mean of a level, averaged evenly over the other factors, with numbers at their means.</summary>
/// <param name="Level">The level, or the levels of an interaction joined by colons.</param>
/// <param name="Estimate">The mean.</param>
public sealed record MarginalMean(string Level, Estimate Estimate);

/// <summary>The difference of two marginal means.</summary>
/// <param name="LevelA">The level that sorts first.</param>
/// <param name="LevelB">The other level.</param>
/// <param name="Estimate">B minus A.</param>
public sealed record Contrast(string LevelA, string LevelB, Estimate Estimate)
{
    /// <summary>The larger of its two p values, adjusted by Holm's method among the contrasts of its term.</summary>
    public double HolmP { get; init; } = double.NaN;
}

/// <summary>How much a random effect varies.</summary>
/// <param name="Grouping">What it varies between.</param>
/// <param name="Effect"><c>(Intercept)</c>, or a slope.</param>
/// <param name="Sd">Its standard deviation.</param>
public sealed record VarianceComponent(string Grouping, string Effect, double Sd);

/// <summary>The rows in one level of a term.</summary>
/// <param name="Level">The level.</param>
/// <param name="Rows">Rows of the frame.</param>
internal sealed record LevelRows(string Level, ImmutableArray<int> Rows);
