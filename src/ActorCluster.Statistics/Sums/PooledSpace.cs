namespace ActorCluster.Statistics;

/// <summary>
/// The pooled design on the coordinates of all sites' sums, one site after another. Each number's column is a polynomial in its
/// distance from the pooled mean, which every site can express in the powers that it summed.
/// </summary>
internal sealed class PooledSpace : IDesignSpace
{
    private readonly IReadOnlyList<Site> sites;
    private readonly Dictionary<Variable, Predictor> predictors;
    private readonly Dictionary<Variable, Curve[]> curves;

    public PooledSpace(
        Formula formula, IReadOnlyList<DesignSums> sums, IComparer<string> order, IReadOnlyDictionary<string, string> references)
        : this([.. sums.Select(own => new Site(own))], [], [])
    {
        foreach (var variable in formula.FixedVariables)
        {
            var summed = sites.Select(site => site.Sums.Variables[site.IndexOf(variable)]).ToList();
            if (summed.DistinctBy(each => each.Levels.IsEmpty).Count() > 1)
            {
                throw new ModelException(
                    $"'{variable.Column}' holds numbers at some sites and text at others. Name a code for a missing value in " +
                    $"--na, or write factor({variable.Column}), and export again.");
            }

            predictors[variable] = summed[0].Levels.IsEmpty
                ? Number(variable, summed)
                : Factor(variable, summed, order, references.GetValueOrDefault(variable.Column));
        }
    }

    private PooledSpace(
        IReadOnlyList<Site> sites, Dictionary<Variable, Predictor> predictors, Dictionary<Variable, Curve[]> curves)
    {
        this.sites = sites;
        this.predictors = predictors;
        this.curves = curves;
        Rows = sites.Sum(site => site.Sums.CountRows());
        Length = sites.Sum(site => site.Length);
    }

    public int Rows { get; }

    public int Length { get; }

    public IReadOnlyDictionary<Variable, Predictor> Predictors => predictors;

    public double[] Values(DesignColumn column) => Product(PartsOf(column));

    /// <summary>A column on the axes of each site's robust fit, one site after another.</summary>
    public double[] ValuesOn(IReadOnlyList<SandwichSums> sandwiches, DesignColumn column) =>
    [
        .. sites.Zip(sandwiches).SelectMany(each =>
        {
            var (site, sandwich) = each;
            var values = new double[sandwich.Axes];
            site.Expand(PartsOf(column), (product, weight) => Vectors.AddScaled(values, weight, sandwich.Root[product].AsSpan()));
            return values;
        }),
    ];

    public IDesignSpace Tamed() => new PooledSpace(sites, predictors, curves.ToDictionary(
        pair => pair.Key,
        pair => pair.Value.Zip(predictors[pair.Key].Spreads, (curve, sd) => Tame(pair.Key, curve, sd)).ToArray()));

    private Part[] PartsOf(DesignColumn column) => [.. column.Term.Variables.Zip(column.Levels, (variable, level) =>
        curves.TryGetValue(variable, out var own)
            ? new Part(variable, null, own[level])
            : new Part(variable, predictors[variable].Levels[level], null))];

    private Curve Tame(Variable variable, Curve curve, double spread)
    {
        double mean = Vectors.Dot(Product([]), Product(variable, curve)) / Rows;
        return curve with
        {
            Weights = [((curve.Weights[0] - mean) / spread) + (1 / Math.PI), .. curve.Weights.Skip(1).Select(w => w / spread)],
        };
    }

    private Predictor Factor(Variable variable, List<SummedVariable> summed, IComparer<string> order, string? reference)
    {
        var levels = DataColumn.FromText(variable.Column, summed.SelectMany(each => each.Levels).Distinct());
        var factor = Predictor.Factor(variable, levels, order, reference);
        if (factor.Levels.Length == 1)
        {
            throw Predictor.Constant(variable.Column, factor.Levels[0], Rows);
        }

        return factor with { Codes = [] };
    }

    private Predictor Number(Variable variable, List<SummedVariable> summed)
    {
        // From the first site's value, so that the mean of a constant is exact.
        double MeanOf(Func<SummedVariable, double> of) => of(summed[0])
            + (summed.Zip(sites, (each, site) => (of(each) - of(summed[0])) * site.Sums.CountRows()).Sum() / Rows);
        double mean = MeanOf(each => each.Centre);
        double spread = Vectors.Norm(Product(variable, new Curve(mean, [0, 1]))) / Math.Sqrt(Rows - 1);
        if (spread == 0)
        {
            throw Predictor.Constant(variable.Column, FormattableString.Invariant($"{summed[0].RawMean}"), Rows);
        }

        bool isPoly = variable.Transform == Transform.Poly;
        var own = curves[variable] = isPoly
            ? Orthonormal(variable, mean)
            : [new Curve(mean, [variable.Transform == Transform.Center ? 0 : mean, 1])];
        double typical = variable.Logged ? Math.Log(MeanOf(each => each.RawMean)) : mean;
        return Predictor.Summed(
            variable,
            Array.ConvertAll(own, curve => curve.Around(typical)[0]),
            Array.ConvertAll(own, _ => isPoly ? 1 / Math.Sqrt(Rows - 1) : spread));
    }

    private Curve[] Orthonormal(Variable variable, double mean)
    {
        var basis = new Basis();
        int count = variable.Degree + 1;
        for (int power = 0; power < count; power++)
        {
            if (!basis.TryAdd(Product(variable, new Curve(mean, Vectors.Unit(count, power)))))
            {
                throw new ModelException(
                    $"{variable.Name} needs more than {variable.Degree} distinct values of '{variable.Column}' in the rows " +
                    $"used. Lower the degree, or write factor({variable.Column}).");
            }
        }

        return [.. Enumerable.Range(1, variable.Degree)
            .Select(degree => new Curve(mean, Triangle.SolveTransposed(basis.Coordinates, Vectors.Unit(count, degree))))];
    }

    private double[] Product(Variable variable, Curve curve) => Product([new Part(variable, null, curve)]);

    private double[] Product(Part[] parts)
    {
        var values = new double[Length];
        int start = 0;
        foreach (var site in sites)
        {
            site.Expand(parts, (product, weight) => site.Sums.AddProduct(product, weight, values.AsSpan(start, site.Length)));
            start += site.Length;
        }

        return values;
    }

    /// <summary>One level of a factor, or one curve of a number.</summary>
    private sealed record Part(Variable Variable, string? Level, Curve? Curve);

    /// <summary>A polynomial: the weight of each power of the distance from an origin.</summary>
    private sealed record Curve(double Origin, double[] Weights)
    {
        /// <summary>The weights of the same polynomial around another origin, by Horner's rule.</summary>
        public double[] Around(double origin)
        {
            double[] weights = [.. Weights];
            for (int done = 0; done < weights.Length - 1; done++)
            {
                for (int power = weights.Length - 2; power >= done; power--)
                {
                    weights[power] += (origin - Origin) * weights[power + 1];
                }
            }

            return weights;
        }
    }

    private sealed class Site(DesignSums sums)
    {
        private readonly Dictionary<string, int> products =
            sums.Products.Index().ToDictionary(product => Products.Key(product.Item), product => product.Index);

        public DesignSums Sums => sums;

        public int Length { get; } = sums.Coordinates;

        public int IndexOf(Variable variable) => sums.Variables.Index().First(each => each.Item.Name == variable.Name).Index;

        /// <summary>
        /// Multiplies the parts out, and gives each product's weight. A level or a cell that the site lacks has none.
        /// </summary>
        public void Expand(Part[] parts, Action<int, double> add) => Expand(parts, sums.Products[0], 1, add);

        private void Expand(ReadOnlySpan<Part> parts, ImmutableArray<int> product, double weight, Action<int, double> add)
        {
            if (parts is not [var part, .. var rest])
            {
                if (products.TryGetValue(Products.Key(product), out int found))
                {
                    add(found, weight);
                }

                return;
            }

            int index = IndexOf(part.Variable);
            foreach (var (power, factor) in (part.Curve?.Around(sums.Variables[index].Centre) ?? []).Index())
            {
                Expand(rest, product.SetItem(index, power), weight * factor, add);
            }

            if (part.Level is not null && sums.Variables[index].Levels.IndexOf(part.Level) is >= 0 and int level)
            {
                Expand(rest, product.SetItem(index, level + 1), weight, add);
            }
        }
    }
}
