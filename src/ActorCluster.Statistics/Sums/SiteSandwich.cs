namespace ActorCluster.Statistics;

/// <summary>
/// A site's own fit of one model, with its robust covariance: what sums must carry for a robust test, since they hold no
/// residual. <see cref="ExposedClusters"/> enter that covariance with the model's variance in place of their own residuals.
/// </summary>
internal sealed class SiteSandwich
{
    private readonly ClusteredModel model;
    private readonly double[][] onAxes;
    private readonly int[] exposed;

    private SiteSandwich(Formula formula, Products products, ClusteredModel model, IReadOnlyList<double[]> columns)
    {
        this.model = model;
        var reference = new Sandwich(model.Space, model.Space.Covariances(EqualVariances));
        double[] Coordinates(double[] column) => reference.Fit(column).Along[^columns.Count..];
        onAxes = Vectors.Transpose([.. columns.Select(Coordinates)], columns.Count);
        exposed = ExposedClusters.Find([.. model.Space.Clusters.Select(cluster => cluster.Rows)], columns);
        var spans = formula.Fixed.ToDictionary(
            term => term, term => products.Of(term, lowestPower: 1).Select(products.Values).ToList());
        Sums = new SandwichSums(
            formula.Terms,
            [.. products.All.Select(product => ImmutableArray.Create(Coordinates(products.Values(product))))],
            [.. formula.Fixed.Select(DegreesOf)]);

        // Of the term's columns after those of every term that does not contain it.
        double DegreesOf(Term term)
        {
            var basis = new Basis();
            void Add(double[] column) => basis.Extend(Coordinates(column), 1e-8 * Vectors.Norm(column));
            formula.Fixed.Where(other => !term.IsWithin(other)).SelectMany(other => spans[other]).ToList().ForEach(Add);
            int others = basis.Count;
            spans[term].ForEach(Add);
            double[][] hypothesis = [.. basis.Axes.Skip(others).Select(axis => Vectors.Combine(onAxes, axis))];
            double df = hypothesis.Length > 0 ? reference.Adjust(hypothesis)!.Df : model.Space.Clusters.Length - 1;
            return Math.Max(1, Math.Round(df, 1));
        }
    }

    public SandwichSums Sums { get; }

    /// <summary>Null if the model has too many coefficients that vary at the site.</summary>
    /// <param name="formula">The model. Its terms are among those that were summed.</param>
    /// <param name="products">The summed columns.</param>
    /// <param name="groups">The site's random groupings.</param>
    /// <param name="usual">The clusters that its rows would have.</param>
    public static SiteSandwich? Of(Formula formula, Products products, SiteGroups groups, Grouping usual)
    {
        var all = formula.Fixed.SelectMany(term => products.Of(term, lowestPower: 0)).Select(products.Values);
        var columns = WorkingDesign.Absorbing([groups.Places], all, []).Basis.Axes;
        var unnamed = groups.Groups;
        bool varies = unnamed.Levels > groups.Places.Levels && unnamed.Levels < unnamed.Codes.Length;
        var clusters = unnamed.IsNestedIn(usual) ? usual : unnamed;
        return columns.Count > SandwichSums.MostAxes ? null : new SiteSandwich(
            formula, products, new ClusteredModel(clusters, varies ? [new(unnamed)] : [], [groups.Places], columns), columns);
    }

    /// <summary>What an outcome adds to its sums.</summary>
    public IEnumerable<double> Sum(double[] outcome)
    {
        var solution = model.Refit(outcome);
        var sandwich = model.Rounded(solution);
        var (along, residuals) = sandwich.Fit(outcome);
        var adjusted = sandwich.Adjust(onAxes)!;
        var scores = adjusted.Scores(residuals);
        var modelled = Array.ConvertAll(adjusted.Plain, weights => exposed
            .SelectMany(cluster => weights[adjusted.Starts[cluster]..adjusted.Starts[cluster + 1]])
            .Select(weight => weight * (solution?.Sigma ?? 0)));
        for (int axis = 0; axis < scores.Length; axis++)
        {
            Array.ForEach(exposed, cluster => scores[axis][cluster] = 0);
            scores[axis] = [.. scores[axis], .. modelled[axis]];
        }

        var triangle = Symmetric.Gram(scores).SelectMany((row, index) => row.Take(index + 1));
        return Vectors.Multiply(adjusted.Contrasts, along).Concat(triangle);
    }

    private static double[][] EqualVariances(RandomEffects term) => [[1 / term.Values[0][0]]];
}
