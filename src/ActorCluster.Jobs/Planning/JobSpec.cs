using System.Collections.Concurrent;
using ActorCluster.Networks;

namespace ActorCluster.Jobs;

/// <param name="MatrixHash">The stored matrix.</param>
/// <param name="RegionOrder">An index into <see cref="JobSpec.RegionOrders"/>.</param>
public readonly record struct JobNetwork(string MatrixHash, int RegionOrder);

/// <summary>
/// A job as its coordinator sees it: every measure on every network. Both are known by their index. After the measures of a
/// network's own matrix come those of its first noisy copy, then those of its second, and so on.
/// </summary>
public sealed class JobSpec
{
    /// <summary>Raise this when a change alters any result. Stored results and jobs are then kept apart from new ones.</summary>
    public const int CurrentMethod = 1;

    // A unit and its sums must fit in one message between nodes.
    private const int MostNumbersInUnit = 200_000;

    private readonly ConcurrentDictionary<(int Order, int Measure), string> recipes = [];

    public JobSpec(
        Weighting weighting,
        ImmutableArray<ImmutableArray<int>> regionOrders,
        ImmutableArray<JobNetwork> networks,
        ImmutableArray<Measure> measures,
        NoisyCopies? copies = null)
    {
        Weighting = weighting;
        RegionOrders = regionOrders;
        Networks = networks;
        Copies = copies;
        OwnMeasures = measures.Length;
        int mostCopies = copies?.Matrices.Select(hashes => hashes.Length).DefaultIfEmpty().Max() ?? 0;
        Measures = [.. measures, .. Enumerable.Range(0, mostCopies).SelectMany(_ => copies!.Measures, (_, own) => measures[own])];
        Regions = regionOrders[0].Length;
        Costs = [.. Measures.Select(measure => measure.Nanoseconds(Regions))];
        Tasks = AssignTasks();
    }

    /// <summary>The version of the method that planned it. It is part of the job's id and of every key.</summary>
    public int MethodVersion { get; init; } = CurrentMethod;

    public Weighting Weighting { get; }

    public ImmutableArray<ImmutableArray<int>> RegionOrders { get; }

    public ImmutableArray<JobNetwork> Networks { get; }

    public ImmutableArray<Measure> Measures { get; }

    public NoisyCopies? Copies { get; }

    /// <summary>How many of the measures are of a network's own matrix.</summary>
    public int OwnMeasures { get; }

    /// <summary>The distinct hashes of its inputs.</summary>
    public IEnumerable<string> Inputs =>
        Enumerable.Range(0, Networks.Length).SelectMany(network => InputsOf(network)).Distinct();

    internal int Regions { get; }

    /// <summary>Rough nanoseconds for each measure on one network.</summary>
    internal ImmutableArray<double> Costs { get; }

    /// <summary>Each measure's task. Those of a task share their units, and so a sweep or its rewirings.</summary>
    internal ImmutableArray<int> Tasks { get; }

    /// <summary>A job whose input is no network but a blob that its measures know how to read.</summary>
    public static JobSpec OfBlob(string input, IEnumerable<Measure> measures) =>
        new(default, [[]], [new JobNetwork(input, 0)], [.. measures]);

    /// <summary>The hashes of all that the job reads: its inputs, and the blobs that those name.</summary>
    /// <param name="read">Gives an input by its hash. It is called only for a kind of work whose inputs name others.</param>
    public List<string> Blobs(Func<string, byte[]> read)
    {
        var kinds = Measures.DistinctBy(measure => measure.GetType()).ToList();
        var named = Inputs.SelectMany(input => kinds.SelectMany(kind => kind.BlobsNamedBy(() => read(input))));
        return [.. Inputs.Union(named)];
    }

    /// <summary>The hashes of one network's own matrix and of its copies.</summary>
    public ImmutableArray<string> InputsOf(int network) => [Networks[network].MatrixHash, .. Copies?.Matrices[network] ?? []];

    /// <summary>A network has the first so many measures. The rest are of copies that it lacks.</summary>
    public int MeasuresOf(int network) => OwnMeasures + (Copies?.Matrices[network].Length * Copies?.Measures.Length ?? 0);

    public ResultKey KeyOf(int network, int measure)
    {
        var input = InputOf(network, measure);
        string recipe = recipes.GetOrAdd(
            (input.RegionOrder, measure),
            static (key, spec) =>
                ResultKey.RecipeOf(spec.MethodVersion, spec.RegionOrders[key.Order], spec.Weighting, spec.Measures[key.Measure]),
            this);
        return new ResultKey(input.MatrixHash, recipe);
    }

    /// <summary>The copy that a measure is of, or null for the network's own matrix.</summary>
    internal int? CopyOf(int measure) => measure < OwnMeasures ? null : (measure - OwnMeasures) / Copies!.Measures.Length;

    internal JobNetwork InputOf(int network, int measure) =>
        CopyOf(measure) is { } copy ? new JobNetwork(Copies!.Matrices[network][copy], Copies.RegionOrder) : Networks[network];

    private ImmutableArray<int> AssignTasks()
    {
        var open = new Dictionary<object, (int Task, int Numbers)>();
        var tasks = ImmutableArray.CreateBuilder<int>(Measures.Length);
        foreach (var (index, measure) in Measures.Index())
        {
            object shared = (CopyOf(index), measure.Sharing);
            int numbers = measure.Numbers(Regions);
            open[shared] = open.TryGetValue(shared, out var task) && task.Numbers + numbers <= MostNumbersInUnit
                ? (task.Task, task.Numbers + numbers)
                : (tasks.Count, numbers);
            tasks.Add(open[shared].Task);
        }

        return tasks.MoveToImmutable();
    }
}
