using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>A model on the rows of a study, or of a plain table.</summary>
public sealed class RowSample : Sample
{
    private const double LeastShareAtEqualNoise = 0.9;

    private readonly StudyModel study;
    private readonly LinearModel model;
    private readonly ImmutableArray<int> origins;
    private readonly Lazy<IReadOnlyList<LevelRows>> levels;

    public RowSample(StudyModel study)
        : this(study, study.Model, study.Origins, study.Permutation)
    {
        Strata = [.. study.Strata.Select(stratum => stratum == study ? this : new RowSample(stratum))];
    }

    private RowSample(StudyModel study, LinearModel model, ImmutableArray<int> origins, PermutationTest? permutation)
        : base(study.Options, study.Term)
    {
        this.study = study;
        this.model = model;
        this.origins = origins;
        Strata = [this];
        levels = new(() => model.Levels(Term));
        Permuter = permutation is null ? null : new Permuter(permutation, ValuesOf);
    }

    public override Formula Formula => model.Formula;

    public override int Rows => model.Rows.Length;

    /// <summary>The networks that the model uses, by their places in the study.</summary>
    public int[] Networks => [.. model.Rows.Select(row => origins[row])];

    internal override IReadOnlyDictionary<string, string> References => model.References;

    internal override string? EffectMeaning => model.Describe(Term);

    internal override IEnumerable<string> Warnings => study.Warnings;

    internal override ImmutableArray<Remark> Choices => study.Remarks;

    internal override Permuter? Permuter { get; }

    internal override IReadOnlyList<Sample> Strata { get; }

    internal override string? By => study.Level;

    public override string? MotionColumn => study.MotionColumn;

    /// <summary>Each network that the model uses, with its motion. Empty without such a column.</summary>
    internal IEnumerable<(int Network, double Motion)> Motion()
    {
        double[] motion = MotionColumn is { } column ? model.Data[column].ToNumbers() : [];
        return motion.Length == 0 ? [] : model.Rows.Select(row => (origins[row], motion[row]));
    }

    internal override bool Varies(string column) =>
        model.Data.Columns.Any(each => each.Name == column) && Group(column).Count > 1;

    // A few scans without a series, as a merge may have, only leave the test.
    internal override NoiseSets? NoiseSets()
    {
        var sets = model.Data.Columns.Any(column => column.Name == EqualNoise.SetColumn) ? Group(EqualNoise.SetColumn) : [];
        bool IsConstant(string column) => sets.All(rows => !rows.DistinctBy(model.Data[column].TextAt).Skip(1).Any());
        return sets.Sum(rows => rows.Count()) < LeastShareAtEqualNoise * Rows
            ? null
            : new NoiseSets(sets.Count, [.. Formula.Columns.Where(IsConstant)]);
    }

    internal override IEnumerable<(string Level, int Rows)> Levels(string term) =>
        model.Levels(term).Select(level => (level.Level, level.Rows.Length));

    internal override IEnumerable<Outcome> Choose(IEnumerable<Outcome> outcomes)
    {
        if (Options.Outcome is { } column)
        {
            return [Outcomes.OfColumn(column, Variant.Plain, model.Data[column], origins)];
        }

        return outcomes.Where(outcome => !SumsSample.IsDensity(outcome) || ValuesOf(outcome).Any(density => density < 1))
            .Concat(QualityColumns.AsOutcomes(model.Data, origins, MotionColumn));
    }

    internal override FittedOutcome Fit(Outcome outcome)
    {
        double[] values = ValuesOf(outcome);
        model.TryFit(values, out var fit, out string? reason);
        return new FittedOutcome(this, outcome, fit, reason, fit?.N ?? model.Rows.Count(row => double.IsFinite(values[row])));
    }

    internal override Totals Total(Outcome outcome)
    {
        var (rows, sum) = Sum(outcome, model.Rows, value => value);

        // Measured from one of the values, a constant has no deviations at all.
        double first = model.Rows.Select(row => outcome.Values[origins[row]]).FirstOrDefault(double.IsFinite);
        double shift = (sum / rows) - first;
        double squares = Sum(outcome, model.Rows, value => (value - first) * (value - first)).Sum;
        var byLevel = from level in levels.Value
                      let own = Sum(outcome, level.Rows, value => value)
                      select (level.Level, own.Rows, own.Sum);
        return new Totals(rows, sum / rows, Math.Max(0, squares - (rows * shift * shift)), [.. byLevel]);
    }

    internal override Sample With(Formula formula, bool permuted = false)
    {
        var other = new LinearModel(formula, model.Data, Within(formula, Options.References)) { Roles = model.Roles };
        return new RowSample(study, other, origins, permuted ? Permuter?.Test.On(other) : null);
    }

    internal override IEnumerable<SiteSample> Sites() => Options.Site is not { } column ? []
        : Group(column).OrderBy(site => site.Key, NaturalOrder.Instance).Select(site => new SiteSample(site.Key, shared =>
        {
            var data = model.Data.Select([.. site]);
            var reduced = ReducedModel.Of(Formula.Within(column), Term, data);
            var own = new LinearModel(reduced.Formula, data, reduced.Keep(shared)) { Roles = model.Roles };
            return (new RowSample(study, own, [.. site.Select(row => origins[row])], null), reduced);
        }));

    internal override Findings Describe(Findings findings, IReadOnlyList<FittedOutcome> fits, int networks)
    {
        int unplaced = Options.Site is { } column ? Rows - Group(column).Sum(site => site.Count()) : 0;
        return findings with
        {
            RowsMissing = origins.Length - Rows,
            RowsFiltered = study.RowsFiltered,
            TermValues = networks == 0 ? [] : study.TermValues(networks),
            Details = TermDetails.Of(study, Term, fits),
            Interactions =
                [.. findings.Interactions.Select(each => each with { Details = TermDetails.Of(study, each.Term, fits) })],
            Remarks = unplaced == 0 ? findings.Remarks : [.. findings.Remarks, new RowsWithoutSite(unplaced)],
        };
    }

    private List<IGrouping<string, int>> Group(string name)
    {
        var column = model.Data[name];
        return [.. model.Rows.Where(row => column.TextAt(row) is not null).GroupBy(row => column.TextAt(row)!)];
    }

    private double[] ValuesOf(Outcome outcome)
    {
        var values = new double[origins.Length];
        for (int row = 0; row < values.Length; row++)
        {
            values[row] = outcome.Values[origins[row]];
        }

        return values;
    }

    private (int Rows, double Sum) Sum(Outcome outcome, ImmutableArray<int> rows, Func<double, double> function)
    {
        int count = 0;
        double sum = 0;
        foreach (int row in rows)
        {
            double value = outcome.Values[origins[row]];
            if (double.IsFinite(value))
            {
                count++;
                sum += function(value);
            }
        }

        return (count, sum);
    }
}
