using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>
/// A model with what it is fitted to: a study's rows, or its sites' sums. Nothing after the fit knows which. Safe for many
/// threads.
/// </summary>
public abstract class Sample(ModelOptions options, string term)
{
    public ModelOptions Options => options;

    /// <summary>The term of interest.</summary>
    public string Term => term;

    public abstract Formula Formula { get; }

    /// <summary>The rows that have a value in every column of the model.</summary>
    public abstract int Rows { get; }

    /// <summary>The reference level of each factor.</summary>
    internal abstract IReadOnlyDictionary<string, string> References { get; }

    /// <summary>What the term's estimate is, such as "autism minus control". Null with several degrees of freedom.</summary>
    internal abstract string? EffectMeaning { get; }

    /// <summary>The model's own checks of its design.</summary>
    internal abstract IEnumerable<string> Warnings { get; }

    /// <inheritdoc cref="StudyModel.Remarks"/>
    internal abstract ImmutableArray<Remark> Choices { get; }

    /// <summary>Null unless permutations were asked for, which only rows allow.</summary>
    internal virtual Permuter? Permuter => null;

    /// <summary>The sample in each level of <c>--by</c>, or else this one.</summary>
    internal virtual IReadOnlyList<Sample> Strata => [this];

    /// <summary>A stratum's level.</summary>
    internal virtual string? By => null;

    /// <summary>The column of head motion, if the sample holds one.</summary>
    public abstract string? MotionColumn { get; }

    /// <summary>Whether a model could name a column: the sample holds it, and it has more than one value.</summary>
    internal abstract bool Varies(string column);

    /// <summary>Null unless the scans were also measured at equal noise.</summary>
    internal abstract NoiseSets? NoiseSets();

    /// <summary>The number of rows in each level of a term. Empty if it involves a number.</summary>
    internal abstract IEnumerable<(string Level, int Rows)> Levels(string term);

    /// <summary>The given outcomes that say anything here, after any that the sample holds itself.</summary>
    internal abstract IEnumerable<Outcome> Choose(IEnumerable<Outcome> outcomes);

    internal abstract FittedOutcome Fit(Outcome outcome);

    internal abstract Totals Total(Outcome outcome);

    /// <summary>Another model on the same rows.</summary>
    /// <param name="permuted">Whether it is permuted as this one is.</param>
    /// <exception cref="ModelException">It cannot be fitted.</exception>
    internal abstract Sample With(Formula formula, bool permuted = false);

    /// <summary>Each site, in natural sort order. Empty if no estimate is to be pooled.</summary>
    internal abstract IEnumerable<SiteSample> Sites();

    /// <summary>Adds what only this kind of sample knows of its rows.</summary>
    internal abstract Findings Describe(Findings findings, IReadOnlyList<FittedOutcome> fits, int networks);

    private protected static Dictionary<string, string> Within(Formula formula, IReadOnlyDictionary<string, string> references) =>
        references.Where(pair => formula.Columns.Contains(pair.Key)).ToDictionary();
}

/// <summary>One site's own sample, given the references that all sites share.</summary>
/// <param name="Open">Throws a <see cref="ModelException"/> if the site cannot fit the model alone.</param>
internal sealed record SiteSample(
    string Name, Func<IReadOnlyDictionary<string, string>, (Sample Sample, ReducedModel Reduced)> Open);

/// <summary>The sets of scans that were brought to one length and level of noise.</summary>
/// <param name="Constants">The model's columns that have one value within each.</param>
internal sealed record NoiseSets(int Count, IReadOnlyList<string> Constants);

/// <summary>A permutation test, and the way from an outcome to a value for each row of its model's frame.</summary>
internal sealed record Permuter(PermutationTest Test, Func<Outcome, double[]> ValuesOf);

/// <summary>An outcome's plain sums, over the rows that have a value.</summary>
/// <param name="Deviations">The sum of squares about the mean.</param>
/// <param name="Levels">Those of the term of interest.</param>
internal sealed record Totals(int Rows, double Mean, double Deviations, (string Level, int Rows, double Sum)[] Levels)
{
    public double Sd => Math.Sqrt(Deviations / (Rows - 1));

    public double RootMeanSquare => Math.Sqrt((Deviations / Rows) + (Mean * Mean));
}
