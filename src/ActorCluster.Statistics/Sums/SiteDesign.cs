namespace ActorCluster.Statistics;

/// <summary>
/// One site's side of a pooled model: turns its rows into sums, from which a <see cref="PooledModel"/> gives the fit of all
/// sites' rows together. A column may be constant at the site, and a level absent. Immutable.
/// </summary>
public sealed class SiteDesign
{
    // What is left of a column below this share of its length is rounding error.
    private const double Negligible = 1e-11;

    private readonly Formula formula;
    private readonly DataFrame data;
    private readonly SiteColumns columns;
    private readonly int[] rows;
    private readonly Products products;
    private readonly SiteGroups groups;
    private readonly Basis[] bases;
    private readonly DesignSums crossProducts;
    private readonly Lazy<SiteSandwich[]> sandwiches;

    /// <summary>Sums the rows that have a value in each column of the model.</summary>
    /// <exception cref="ModelException">No row is left, or sums cannot carry the model. The message says what can.</exception>
    public SiteDesign(Formula formula, DataFrame data, SiteColumns columns)
        : this(formula, data, columns, tested: [formula])
    {
    }

    /// <summary>The same, with robust fits of some models: the summed one, or that one without some of its columns.</summary>
    internal SiteDesign(Formula formula, DataFrame data, SiteColumns columns, IReadOnlyList<Formula> tested)
    {
        this.formula = formula;
        this.data = data;
        this.columns = columns;
        rows = data.CompleteRows(formula.Columns);
        if (rows.Length == 0)
        {
            throw new ModelException($"None of the {data.Rows} rows has a value in every column of the model.");
        }

        if (formula.FixedVariables.Any(variable => variable.Column == columns.Subject))
        {
            throw new ModelException($"A fixed term for '{columns.Subject}' would name each one. Write (1|{columns.Subject}).");
        }

        groups = new SiteGroups(formula, data, rows, columns);
        products = new Products(formula, data, rows);
        bases = [.. groups.Sizes.Select(_ => new Basis())];
        var summed = products.All.Select(product => Add(products.Values(product))).ToList();
        crossProducts = new DesignSums(
            products.Variables,
            products.All,
            groups.Unnamed,
            [.. groups.Totals.Select((total, index) => total with { Sums = [.. summed.Select(each => each.Totals[index])] })],
            [.. groups.Sizes.Select((size, index) => new Scatter(size, [.. summed.Select(each => each.Roots[index])]))]);
        sandwiches = new(() =>
        {
            var clusters = Clustering.Usual(formula, data, rows, columns);
            return [.. tested.Select(model => SiteSandwich.Of(model, products, groups, clusters)).OfType<SiteSandwich>()];
        });
    }

    /// <summary>The sums of the design.</summary>
    public DesignSums Sums => field ??= crossProducts with { Sandwiches = [.. sandwiches.Value.Select(each => each.Sums)] };

    /// <summary>The rows of the frame that are summed.</summary>
    public IReadOnlyList<int> Rows => rows;

    /// <summary>Refuses a model that no site's sums could carry, before any site is asked.</summary>
    /// <exception cref="ModelException">It has a random slope.</exception>
    internal static void Check(Formula formula) => SiteGroups.RefuseSlopes(formula);

    /// <summary>
    /// An outcome's cross-products with the design and itself, on the axes of the design's square roots, and then the site's own
    /// robust fit of it.
    /// </summary>
    /// <param name="outcome">A value for each row of the frame, finite in all of <see cref="Rows"/>.</param>
    public double[] Sum(IReadOnlyList<double> outcome)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(outcome.Count, data.Rows);
        var values = Array.ConvertAll(rows, row => outcome[row]);
        var (totals, deviations) = groups.Split(values);
        List<double> sums = [.. totals.Zip(groups.Totals, (sum, total) => sum / Math.Sqrt(total.Rows))];
        foreach (var (basis, deviation) in bases.Zip(deviations))
        {
            sums.AddRange(basis.Remove(deviation));
            sums.Add(Vectors.Norm(deviation));
        }

        return [.. sums, .. sandwiches.Value.SelectMany(sandwich => sandwich.Sum(values))];
    }

    /// <summary>What is likely to mislead in this site's values, as sentences with a remedy.</summary>
    internal IEnumerable<string> Warnings() => DesignWarnings.OfValues(formula, data, rows);

    /// <summary>The number of subjects among some rows of the frame.</summary>
    internal int CountSubjects(IEnumerable<int> frameRows) => columns.CountSubjects(data, frameRows);

    /// <summary>The number of the model's coefficients that vary at this site, the intercept aside.</summary>
    internal int CountCoefficients()
    {
        var basis = new Basis();
        return formula.Fixed.Prepend(Term.Intercept).SelectMany(term => products.Of(term, lowestPower: 1))
            .Count(product => basis.TryAdd(products.Values(product))) - 1;
    }

    /// <summary>The cells of the fixed terms, and each size of group.</summary>
    internal IEnumerable<Cell> Cells() => Cell.OfTerms(formula, data, columns)
        .Concat(Cell.Count(data, rows, columns, row => Describe(groups.Totals[groups.TotalOf(row)])));

    private string Describe(GroupTotal total)
    {
        string place = string.Join(" & ", total.Within.Select(pair => $"{pair.Key}={pair.Value}"));
        if (groups.Unnamed is null)
        {
            return place.Length == 0 ? "the whole site" : place;
        }

        return $"{groups.Unnamed} with {total.GroupSize} {(total.GroupSize == 1 ? "row" : "rows")}"
            + (place.Length == 0 ? "" : $" in {place}");
    }

    private (double[] Totals, ImmutableArray<double>[] Roots) Add(double[] column)
    {
        double floor = Negligible * Vectors.Norm(column);
        var (totals, deviations) = groups.Split(column);
        return (totals, [.. bases.Zip(deviations, (basis, deviation) => ImmutableArray.Create(basis.Extend(deviation, floor)))]);
    }
}
