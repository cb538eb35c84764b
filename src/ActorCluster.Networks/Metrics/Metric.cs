namespace ActorCluster.Networks;

/// <summary>A measure of a binary graph. <see cref="Metrics"/> lists them.</summary>
public abstract class Metric
{
    private protected Metric(string name, string title)
    {
        Name = name;
        Title = title;
    }

    /// <summary>Its name in options and tables, such as <c>global-efficiency</c>.</summary>
    public string Name { get; }

    /// <summary>Its name for a reader, such as "Global efficiency".</summary>
    public string Title { get; }

    /// <summary>Whether it has a value for each region.</summary>
    public virtual bool HasNodal => false;

    /// <summary>Whether it says anything of the whole network. If not, only its regions' values are worth reading.</summary>
    public virtual bool HasWhole => true;

    /// <summary>Whether it is undefined unless the network has <see cref="RankedNetwork.Systems"/>.</summary>
    public virtual bool NeedsSystems => false;

    /// <summary>Whether it is measured at levels. If not, it is undefined there, and <see cref="OfWeights"/> gives it.</summary>
    public virtual bool IsIntegrated => true;

    /// <summary>Whether it is relative to rewired graphs.</summary>
    public virtual bool IsNullNormalized => false;

    /// <summary>Whether it is undefined unless the network has <see cref="RankedNetwork.Coordinates"/>.</summary>
    internal virtual bool NeedsCoordinates => false;

    /// <summary>Whether it has an integral for the whole network.</summary>
    internal bool HasWholeIntegral => HasWhole && IsIntegrated;

    /// <summary>The pass that gives it at every level at once, if there is one.</summary>
    internal virtual Sweep? Sweep => null;

    /// <summary>Rough nanoseconds for one level. A pure function, for sizing units of work.</summary>
    internal abstract double LevelCost(int regions, int nulls);

    /// <summary>Each region's value of a metric that is not integrated.</summary>
    /// <exception cref="InvalidOperationException">The metric is integrated.</exception>
    public virtual double[] OfWeights(ConnectivityMatrix matrix, Weighting weighting) =>
        throw new InvalidOperationException($"{Name} is a metric of binary graphs, not of weights.");

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>Measures one graph, which it leaves as it was. NaN means undefined.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="nodal">Empty, or one place for each region, which a metric that has nodal values fills.</param>
    /// <param name="seed">All the randomness that the metric may use.</param>
    /// <param name="cancellation">Checked by metrics that can take long.</param>
    internal abstract double Measure(BinaryGraph graph, Span<double> nodal, ulong seed, CancellationToken cancellation);

    /// <summary>The same for a level of a network, which may know its regions' systems and coordinates.</summary>
    internal virtual double Measure(
        BinaryGraph graph, RankedNetwork network, Span<double> nodal, ulong seed, CancellationToken cancellation) =>
        Measure(graph, nodal, seed, cancellation);

    /// <summary>The levels from 1 at which a metric that is to be normalised is itself undefined.</summary>
    internal virtual IEnumerable<int> UndefinedLevels(RankedNetwork network, int last) => [];

    /// <summary>The mean of the regions' values, which also go to <paramref name="nodal"/> unless it is empty.</summary>
    private protected static double MeanOverRegions(int regions, Span<double> nodal, Func<int, double> valueAt)
    {
        double sum = 0;
        for (int region = 0; region < regions; region++)
        {
            double value = valueAt(region);
            sum += value;
            if (!nodal.IsEmpty)
            {
                nodal[region] = value;
            }
        }

        return sum / regions;
    }
}
