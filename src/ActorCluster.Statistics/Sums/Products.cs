namespace ActorCluster.Statistics;

/// <summary>
/// The columns that a site sums. It cannot know the pooled design, whose reference levels, means and polynomials depend on all
/// sites. So it sums each cell of a term's factors times every power of the term's numbers, which span whatever that will be.
/// </summary>
internal sealed class Products
{
    private readonly ImmutableArray<Variable> variables;
    private readonly int[]?[] codes;
    private readonly double[][] numbers;
    private readonly int rows;

    public Products(Formula formula, DataFrame data, int[] rows)
    {
        variables = formula.FixedVariables;
        codes = new int[]?[variables.Length];
        numbers = new double[variables.Length][];
        this.rows = rows.Length;
        Variables = [.. variables.Select((variable, index) => Read(index, data[variable.Column].Select(rows), data.LevelOrder))];
        var alone = variables.Select(variable => new Term([variable]));
        var all = alone.Prepend(Term.Intercept).Concat(formula.Fixed).SelectMany(term => Of(term, lowestPower: 0));
        All = [.. all.DistinctBy(Key).Take(SumsCheck.MostProducts + 1)];
        if (All.Length > SumsCheck.MostProducts)
        {
            throw new ModelException(
                $"The model needs more than {SumsCheck.MostProducts:N0} columns of sums. Use fewer levels or interactions.");
        }
    }

    public ImmutableArray<SummedVariable> Variables { get; }

    /// <inheritdoc cref="DesignSums.Products"/>
    public ImmutableArray<ImmutableArray<int>> All { get; }

    public static string Key(ImmutableArray<int> product) => string.Join(' ', product);

    /// <summary>A term's products, in the cells that have a row.</summary>
    public IEnumerable<ImmutableArray<int>> Of(Term term, int lowestPower)
    {
        int[] members = [.. term.Variables.Select(variable => variables.IndexOf(variable))];
        IEnumerable<ImmutableArray<int>> products = Enumerable.Range(0, rows)
            .Select(row => codes.Select((own, index) => own is not null && members.Contains(index) ? own[row] + 1 : 0))
            .Select(ImmutableArray.CreateRange).DistinctBy(Key)

            // The order of first appearance would tell of the first rows.
            .Order(Comparer<ImmutableArray<int>>.Create((a, b) => a.AsSpan().SequenceCompareTo(b.AsSpan())));
        foreach (int index in members.Where(index => codes[index] is null))
        {
            var powers = Enumerable.Range(lowestPower, variables[index].Degree + 1 - lowestPower);
            products = products.SelectMany(product => powers.Select(power => product.SetItem(index, power)));
        }

        return products;
    }

    public double[] Values(ImmutableArray<int> product)
    {
        var values = new double[rows];
        Array.Fill(values, 1);
        foreach (var (index, part) in product.Index().Where(part => part.Item > 0))
        {
            for (int row = 0; row < rows; row++)
            {
                values[row] *= codes[index] is not { } own ? Polynomials.WholePower(numbers[index][row], part)
                    : own[row] == part - 1 ? 1 : 0;
            }
        }

        return values;
    }

    private SummedVariable Read(int index, DataColumn column, IComparer<string> order)
    {
        var variable = variables[index];
        if (variable.IsFactorOf(column))
        {
            var factor = Predictor.Factor(variable, column, order, null);
            codes[index] = factor.Codes;
            return new SummedVariable(variable.Name, factor.Levels, 0, 0);
        }

        var raw = column.ToNumbers();
        var values = variable.Logged ? Predictor.Logarithms(column.Name, raw) : raw;
        double centre = values.Min() == values.Max() ? values[0] : values.Average();
        numbers[index] = Array.ConvertAll(values, value => value - centre);
        return new SummedVariable(variable.Name, [], centre, raw.Average());
    }
}
