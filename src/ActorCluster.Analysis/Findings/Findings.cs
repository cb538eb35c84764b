using System.Text.Json.Serialization;
using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>What a comparison found, as comparison.json keeps it. NaN marks a test that was skipped.</summary>
public sealed record Findings
{
    public const int CurrentFormat = 3;

    public required int Format { get; init; }

    public required ModelOptions Options { get; init; }

    /// <summary>The term of interest.</summary>
    public required string Term { get; init; }

    /// <summary>Whether the networks are simulated ones.</summary>
    public required bool Simulated { get; init; }

    /// <summary>
    /// For each network of the folder, its level of the term of interest, or its number if the term is one slope. Empty text for
    /// any other term, and null for a network that the model leaves out. A table has none.
    /// </summary>
    public ImmutableArray<string?> TermValues { get => field.IsDefault ? [] : field; init; }

    /// <summary>The rows that have a value in every column of the model.</summary>
    public required int RowsUsed { get; init; }

    /// <summary>The rows that were left out for a missing value.</summary>
    public int RowsMissing { get; init; }

    /// <summary>The rows that did not meet <see cref="ModelOptions.Where"/>.</summary>
    public int RowsFiltered { get; init; }

    /// <summary>The rows of tests.csv.</summary>
    public required ImmutableArray<TestRow> Tests { get; init; }

    /// <summary>The rows of adjusted_tests.csv: see <see cref="EqualStrength"/>. Release 1's files have none.</summary>
    public ImmutableArray<TestRow> AdjustedTests { get => field.IsDefault ? [] : field; init; }

    /// <summary>The columns that those tests added to the model.</summary>
    public ImmutableArray<string> StrengthCovariates { get => field.IsDefault ? [] : field; init; }

    /// <summary>The rows of noise_tests.csv: see <see cref="EqualNoise"/>.</summary>
    public ImmutableArray<TestRow> NoiseTests { get => field.IsDefault ? [] : field; init; }

    public NoiseCheck NoiseCheck { get; init; }

    /// <summary>Whether noise, scan length, motion and the like differ with the term. Each has a q of its own.</summary>
    public ImmutableArray<TestRow> QualityTests { get => field.IsDefault ? [] : field; init; }

    /// <summary>Null without a column of motion.</summary>
    public MotionCheck? Motion { get; init; }

    /// <summary>The rows of variances.csv. Empty without a random intercept.</summary>
    public ImmutableArray<VarianceRow> Variances { get => field.IsDefault ? [] : field; init; }

    /// <summary>What the term's estimate is, such as "autism less control". Null if it has several degrees of freedom.</summary>
    public string? EffectMeaning { get; init; }

    /// <summary>The marginal means of the term of interest. Empty if it involves a number.</summary>
    public ImmutableArray<MeanRow> Means { get => field.IsDefault ? [] : field; init; }

    /// <summary>The rows of nodal_tests.csv for the term of interest.</summary>
    public required ImmutableArray<TestRow> NodalTests { get; init; }

    /// <summary>The rows of system_tests.csv for the term of interest.</summary>
    public ImmutableArray<TestRow> SystemTests { get => field.IsDefault ? [] : field; init; }

    /// <summary>The rows of curve_tests.csv.</summary>
    public required ImmutableArray<CurveTest> CurveTests { get; init; }

    /// <summary>How the rows were permuted, in words such as "moving rows within subject".</summary>
    public required string? PermutationScheme { get; init; }

    /// <summary>The rows of pooled.csv, each with its rows of sites.csv.</summary>
    public required ImmutableArray<PooledEffect> Pooled { get; init; }

    /// <summary>What was decided on the way, and what is in doubt.</summary>
    public ImmutableArray<Remark> Remarks { get => field.IsDefault ? [] : field; init; }

    /// <summary>The decisions in the files of releases 1 and 2, which kept them as sentences.</summary>
    public ImmutableArray<string> Notes { get => field.IsDefault ? [] : field; init; }

    /// <summary>The model's own checks of its design, and the doubts in older files.</summary>
    public required ImmutableArray<string> Warnings { get; init; }

    /// <summary>Null in release 1's files.</summary>
    public TermDetails? Details { get; init; }

    /// <summary>The interactions with the term of interest that were found. Its average alone would mislead.</summary>
    public ImmutableArray<Interaction> Interactions { get => field.IsDefault ? [] : field; init; }

    /// <summary>The words after <c>costint</c> of the <c>compare</c> that made it, if one did since release 1.</summary>
    public ImmutableArray<string> Command { get => field.IsDefault ? [] : field; init; }

    /// <summary>The word of <see cref="Command"/> that names a result folder.</summary>
    public string? Input { get; init; }

    /// <summary>Null unless the tests are in another folder than their run.</summary>
    public ComparedRun? Source { get; init; }

    [JsonIgnore]
    public PrintedNames Names { get => field ?? PrintedNames.None; init; }

    /// <summary>The SHA-256 of each table that was written beside it. Null until then, and in release 1's files.</summary>
    public IReadOnlyDictionary<string, string>? Tables { get; init; }

    /// <summary>The rows of nodal_tests.csv for every term. Empty once it is read back.</summary>
    [JsonIgnore]
    public ImmutableArray<TestRow> AllNodalTests { get; init; } = [];

    /// <summary>The same for system_tests.csv.</summary>
    [JsonIgnore]
    public ImmutableArray<TestRow> AllSystemTests { get; init; } = [];

    /// <summary>The rows of coefficients.csv.</summary>
    [JsonIgnore]
    public ImmutableArray<CoefficientRow> Coefficients { get; init; } = [];

    /// <summary>The rows of contrasts.csv.</summary>
    [JsonIgnore]
    public ImmutableArray<ContrastRow> Contrasts { get; init; } = [];

    /// <summary>The same tests, described for one of <see cref="Interactions"/>. Null for any other term.</summary>
    public Findings? About(string interaction)
    {
        bool hasSign = Tests.Any(row => row.Term == interaction && row.Effect is not null);
        return Interactions.FirstOrDefault(each => each.Term == interaction) is var (term, details, means)
            ? this with { Term = term, Details = details, Means = means, EffectMeaning = hasSign ? term : null }
            : null;
    }
}

/// <summary>An interaction's marginal means or slopes.</summary>
public sealed record Interaction(string Term, TermDetails Details, ImmutableArray<MeanRow> Means);

/// <summary>A run's folder, relative to that of its tests, and a hash of the results that were tested.</summary>
public sealed record ComparedRun(string Folder, string Hash);

/// <summary>A random intercept's variance, or the residual's, and its share of their sum.</summary>
public sealed record VarianceRow(OutcomeKey Outcome, string Group, double Variance, double Share);

public sealed record CoefficientRow(OutcomeKey Outcome, string Term, string Level, Estimate Estimate);

public sealed record ContrastRow(OutcomeKey Outcome, string Term, Contrast Contrast);

/// <summary>A marginal mean, with its 95% confidence interval.</summary>
public sealed record MeanRow(OutcomeKey Outcome, string Level, double Mean, double Se, double Low, double High);

/// <summary>A permutation test of the term of interest. <paramref name="Cost"/> is null for a column.</summary>
public sealed record CurveTest(string Outcome, decimal? Cost, double F, double P, double PFwe, string? By = null);

/// <summary>One coefficient of the term of interest, as one site estimates it.</summary>
/// <param name="Reference">The reference levels that give it its meaning, such as <c>diagnosis=control</c>.</param>
public sealed record SiteEstimate(
    OutcomeKey Outcome, string Term, string Level, string Reference, int N, double Estimate, double Se);

/// <summary>A site's part in a pooled effect. <paramref name="PooledWithout"/> is NaN if there is no other site.</summary>
public sealed record SiteRow(string Site, int N, double Estimate, double Se, double PooledWithout);

public sealed record PooledEffect(
    OutcomeKey Outcome, string Term, string Level, string Reference, MetaAnalysis Pooled,
    ImmutableArray<SiteRow> Sites);
