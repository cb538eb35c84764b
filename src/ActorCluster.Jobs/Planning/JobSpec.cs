using System.Collections.Concurrent;
using ActorCluster.Networks;

namespace ActorCluster.Jobs;

/// <param name="MatrixHash">The stored matrix.</param>
/// <param name="RegionOrder">An index into <see cref="JobSpec.RegionOrders"/>.</param>
public readonly record struct JobNetwork(string MatrixHash, int RegionOrder);

/// <summary>A job as its coordinator sees it: every measure on every network. Both are known by their index.</summary>
public sealed class JobSpec
{
    // A unit and its sums must fit in one message between nodes.
    private const int MostNumbersInUnit = 200_000;
    private const int NumbersInMeasure = 128;

    private readonly ConcurrentDictionary<(int Order, int Measure), string> recipes = [];

    public JobSpec(
        Weighting weighting,
        ImmutableArray<ImmutableArray<int>> regionOrders,
        ImmutableArray<JobNetwork> networks,
        ImmutableArray<Measure> measures)
    {
        (Weighting, RegionOrders, Networks, Measures) = (weighting, regionOrders, networks, measures);
        Regions = regionOrders[0].Length;
        Costs = [.. measures.Select(measure => WorkSize.Nanoseconds(measure, Regions))];
        Tasks = AssignTasks();
    }

    public Weighting Weighting { get; }

    public ImmutableArray<ImmutableArray<int>> RegionOrders { get; }

    public ImmutableArray<JobNetwork> Networks { get; }

    public ImmutableArray<Measure> Measures { get; }

    internal int Regions { get; }

    /// <summary>Rough nanoseconds for each measure on one network.</summary>
    internal ImmutableArray<double> Costs { get; }

    /// <summary>Each measure's task. Those of a task share their units, and so a sweep or its rewirings.</summary>
    internal ImmutableArray<int> Tasks { get; }

    public ResultKey KeyOf(int network, int measure) => new(
        Networks[network].MatrixHash,
        recipes.GetOrAdd(
            (Networks[network].RegionOrder, measure),
            static (key, spec) => ResultKey.RecipeOf(spec.RegionOrders[key.Order], spec.Weighting, spec.Measures[key.Measure]),
            this));

    private ImmutableArray<int> AssignTasks()
    {
        var open = new Dictionary<object, (int Task, int Numbers)>();
        var tasks = ImmutableArray.CreateBuilder<int>(Measures.Length);
        foreach (var measure in Measures)
        {
            var metric = Metrics.Find(measure.Metric);
            object shared = measure.Kind is MeasureKind.Swept or MeasureKind.Curve ? metric!.Sweep!
                : metric is { IsNullNormalized: true } ? measure with { Metric = "" }
                : measure;
            int numbers = NumbersInMeasure + (measure.Nodal ? Regions : 0);
            open[shared] = open.TryGetValue(shared, out var task) && task.Numbers + numbers <= MostNumbersInUnit
                ? (task.Task, task.Numbers + numbers)
                : (tasks.Count, numbers);
            tasks.Add(open[shared].Task);
        }

        return tasks.MoveToImmutable();
    }
}
