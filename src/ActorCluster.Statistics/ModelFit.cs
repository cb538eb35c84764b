namespace ActorCluster.Statistics;

/// <summary>A model fitted to one outcome, with the numbers of R's lmerTest and emmeans. Immutable.</summary>
public sealed class ModelFit
{
    // The work of a robust test grows with the square of this, and its degrees of freedom fall with it.
    private const int MostRobustContrasts = 50;

    private readonly Design design;
    private readonly RemlSolution solution;
    private readonly Satterthwaite degrees;
    private readonly double[] outcome;
    private readonly Func<bool, IRobustFit?> fitRobustly;
    private Lazy<IRobustFit?> robust;

    /// <param name="design">The design.</param>
    /// <param name="solution">Its fit.</param>
    /// <param name="outcome">The values that were fitted.</param>
    /// <param name="fitRobustly">Is told whether variance ratios may be rounded.</param>
    internal ModelFit(Design design, RemlSolution solution, double[] outcome, Func<bool, IRobustFit?> fitRobustly)
    {
        this.fitRobustly = fitRobustly;
        robust = new(() => fitRobustly(false));
        (this.design, this.solution, this.outcome) = (design, solution, outcome);
        Variances = [.. design.Random.Terms.SelectMany((term, index) => term.Variances(solution.Criterion.Lambdas[index])
            .Select((variance, effect) =>
                new VarianceComponent(term.Grouping.Name, term.Names[effect], ResidualSd * Math.Sqrt(variance))))];
        TotalSd = Math.Sqrt((ResidualSd * ResidualSd)
            + Variances.Where(part => part.Effect == Term.Intercept.Name).Sum(part => part.Sd * part.Sd));
        degrees = new Satterthwaite(solution, design.ResidualDf);
    }

    /// <summary>The number of rows used.</summary>
    public int N => design.Fixed.Rows;

    /// <summary>Whether a variance is estimated as zero, or a correlation as ±1. The tests are valid all the same.</summary>
    public bool IsSingular => solution.IsSingular;

    /// <summary>Whether the search for the variances ended at a minimum.</summary>
    public bool Converged => solution.Converged;

    /// <summary>The residual standard deviation.</summary>
    public double ResidualSd => solution.Sigma;

    /// <summary>The root of the residual variance plus those of the random intercepts: the unit of an effect's size.</summary>
    public double TotalSd { get; }

    /// <summary>The spread of each random effect, the grouping with most levels first.</summary>
    public ImmutableArray<VarianceComponent> Variances { get; }

    /// <summary>Minus twice the restricted log-likelihood, as lme4 prints it.</summary>
    public double RemlCriterion =>
        solution.Deviance + design.Fixed.Basis.Coordinates.Sum(row => 2 * Math.Log(row[^1]))
        + design.Working.AbsorbedLogDeterminant
        + (design.ResidualDf * (1 + Math.Log(2 * Math.PI * solution.Scale * solution.Scale / design.ResidualDf)));

    /// <summary>The Type III test of each fixed term.</summary>
    public IReadOnlyList<TermTest> Tests() => [.. design.Fixed.Terms.Select(term => Test(term.Name))];

    /// <summary>The Type III test of one of <see cref="Formula.Terms"/>.</summary>
    public TermTest Test(string term)
    {
        int index = design.IndexOf(term);
        if (design.Fixed.Absorbed is { } absorbed && absorbed.Term == design.Fixed.Terms[index])
        {
            return Test(absorbed);
        }

        var hypothesis = design.Hypotheses[index];
        double f = solution.F(hypothesis), df = degrees.Of(hypothesis);
        var column = design.Fixed.Columns[design.Fixed.IndicesOf(design.Fixed.Terms[index]).First()];
        var second = hypothesis.Length <= MostRobustContrasts ? robust.Value?.Estimate(term, hypothesis) : null;
        return new TermTest(term, f, hypothesis.Length, df, Tails.F(f, hypothesis.Length, df))
        {
            Effect = hypothesis is [var only] ? Sized(Evaluate(only, df) with { Robust = second?.Single() }, column) : null,
            Robust = second?.Test(),
        };
    }

    /// <summary>The coefficients, the intercept first.</summary>
    public IReadOnlyList<Coefficient> Coefficients() =>
        [.. design.Fixed.Coefficients.Select(column =>
            new Coefficient(column.Term.Name, Label(column), Sized(Evaluate(design.Fixed.Contrast(column)), column)))];

    /// <summary>The variables of one of <see cref="Formula.Terms"/>.</summary>
    internal ImmutableArray<TermPart> Parts(string term) => TermPart.Of(design.Fixed, design.IndexOf(term));

    /// <summary>The marginal means of a term of factors. Those that an empty cell makes unknowable are left out.</summary>
    public IReadOnlyList<MarginalMean> MarginalMeans(string term) =>
        Means(MarginalGrid.Cells(design.Fixed, design.IndexOf(term)), MarginalGrid.Weights(design.Fixed));

    /// <summary>
    /// For a term with one number, its slope in each cell of the term's factors, as emmeans' <c>emtrends</c> gives it. Empty for
    /// any other term, and for a polynomial.
    /// </summary>
    public IReadOnlyList<MarginalMean> Slopes(string term)
    {
        if (MarginalGrid.Along(design.Fixed, design.IndexOf(term)) is not ({ Columns.Length: 1 } number, var cells))
        {
            return [];
        }

        var atZero = MarginalGrid.Weights(design.Fixed, number, [0]);
        var atOne = MarginalGrid.Weights(design.Fixed, number, [1]);
        return
        [
            .. from cell in cells
               let contrast = design.Fixed.Estimable(column => atOne(cell, column) - atZero(cell, column))
               where contrast is not null
               select new MarginalMean(Label(cell), Sized(EvaluateTwice(term, contrast), number.Spreads[0])),
        ];
    }

    /// <summary>
    /// For a term with one number, the marginal means of its factors where that number is as in one row of the frame. Empty for
    /// any other term, and for a row that the fit did not use.
    /// </summary>
    internal IReadOnlyList<MarginalMean> MeansAt(string term, int row)
    {
        int place = Array.BinarySearch(design.Rows, row);
        if (place < 0 || MarginalGrid.Along(design.Fixed, design.IndexOf(term)) is not var (number, cells))
        {
            return [];
        }

        double[] values = Array.ConvertAll(number.Columns, column => column[place]);
        return Means(cells, MarginalGrid.Weights(design.Fixed, number, values));
    }

    /// <summary>Every difference between two marginal means of a term that the data can tell.</summary>
    public IReadOnlyList<Contrast> Contrasts(string term)
    {
        var weight = MarginalGrid.Weights(design.Fixed);
        var cells = MarginalGrid.Cells(design.Fixed, design.IndexOf(term));
        List<Contrast> contrasts =
        [
            .. from a in cells.Index()
               from b in cells.Skip(a.Index + 1)
               let contrast = design.Fixed.Estimable(column => weight(b, column) - weight(a.Item, column))
               where contrast is not null && Vectors.Norm(contrast) > 0
               select new Contrast(Label(a.Item), Label(b), Sized(EvaluateTwice(term, contrast), b)),
        ];
        var adjusted = FamilyWise.Holm([.. contrasts.Select(contrast => contrast.Estimate.Cautious.P)]);
        return [.. contrasts.Zip(adjusted, (contrast, p) => contrast with { HolmP = p })];
    }

    /// <summary>For each row of the frame that was used, the outcome minus the fixed effects. A fit to sums has none.</summary>
    public IEnumerable<(int Row, double Residual)> Residuals() => design.Rows.Zip(solution.Residuals(outcome, []));

    /// <summary>
    /// The same fit for one of many outcomes, whose robust tests round their variance ratios and share their work.
    /// </summary>
    internal ModelFit Rounded() => With(new(() => fitRobustly(true)));

    internal ModelFit WithoutRobustTest() => With(new((IRobustFit?)null));

    private ModelFit With(Lazy<IRobustFit?> other)
    {
        var copy = (ModelFit)MemberwiseClone();
        copy.robust = other;
        return copy;
    }

    private TermTest Test(AbsorbedFactor absorbed)
    {
        int count = absorbed.Columns.Count - 1;
        double f = solution.F(design.WithoutAbsorbed, outcome);
        double df = degrees.OfSample([.. absorbed.Columns.Skip(1)], design.Fixed.Contrast);
        return new TermTest(absorbed.Term.Name, f, count, df, Tails.F(f, count, df));
    }

    private List<MarginalMean> Means(List<DesignColumn> cells, Func<DesignColumn, DesignColumn, double> weight) =>
    [
        .. from cell in cells
           let contrast = design.Fixed.Estimable(column => weight(cell, column))
           where contrast is not null
           select new MarginalMean(Label(cell), Evaluate(contrast)),
    ];

    private string Label(DesignColumn column) => column.Label(design.Fixed.Predictors);

    private Estimate Evaluate(double[] contrast) => Evaluate(contrast, degrees.Of(contrast));

    private Estimate EvaluateTwice(string term, double[] contrast) => contrast.Length > solution.Estimates.Length
        ? Evaluate(contrast)
        : Evaluate(contrast) with { Robust = robust.Value?.Estimate(term, [contrast])?.Single() };

    private Estimate Evaluate(double[] contrast, double df)
    {
        double value = Vectors.Dot(solution.Estimates, contrast);
        if (contrast.AsSpan(solution.Estimates.Length) is [_, ..] ofLevels)
        {
            value += Vectors.Dot(ofLevels, design.Fixed.Absorbed!.Means(outcome));
            value += solution.Scale * solution.Precision.ShiftOfLevels(contrast);
        }

        return new Estimate(value, ResidualSd * solution.Precision.Spread(contrast), df);
    }

    private Estimate Sized(Estimate estimate, DesignColumn column) =>
        column.Term.Variables.IsEmpty ? estimate : Sized(estimate, column.Spread(design.Fixed.Predictors));

    private Estimate Sized(Estimate estimate, double spread) => estimate with
    {
        D = estimate.Value * spread / TotalSd,
        Robust = estimate.Robust is { } second ? Sized(second, spread) : null,
    };
}
