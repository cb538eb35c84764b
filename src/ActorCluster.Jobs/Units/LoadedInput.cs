using ActorCluster.Networks;

namespace ActorCluster.Jobs;

/// <summary>An input that is read and prepared once, and then evaluates any of its units, on many threads at a time.</summary>
/// <param name="source">The input.</param>
/// <param name="findBlob">The store's blob of a hash, or null.</param>
public sealed class LoadedInput(NetworkSource source, Func<string, byte[]?> findBlob)
{
    private readonly Lock loading = new();
    private readonly Dictionary<Type, object> prepared = [];

    /// <summary>One sum for each of the unit's measures.</summary>
    public ImmutableArray<PartialSum> Evaluate(Unit unit, CancellationToken cancellation) =>
        Evaluate(unit, _ => { }, cancellation);

    /// <summary>The same. A long unit tells <paramref name="advanced"/> the share of it that is done.</summary>
    public ImmutableArray<PartialSum> Evaluate(Unit unit, Action<double> advanced, CancellationToken cancellation)
    {
        if (unit.MethodVersion != JobSpec.CurrentMethod)
        {
            throw new InvalidOperationException(
                $"It was planned for version {unit.MethodVersion} of the method, and this costint computes version "
                + $"{JobSpec.CurrentMethod}. Run one version on all nodes, and submit it again.");
        }

        return unit.Measures[0].Evaluate(unit, new UnitContext(this, advanced, cancellation));
    }

    /// <summary>A matrix that is in no store, since it is measured once and forgotten.</summary>
    internal static LoadedInput Of(ConnectivityMatrix matrix, Weighting weighting)
    {
        var input = new LoadedInput(new NetworkSource("", [], weighting), _ => null);
        input.Once(() => matrix);
        return input;
    }

    /// <summary>Every measure of a job, piece by piece on this thread, with the bits that the job would give.</summary>
    internal MeasureResult[] MeasureAll(JobSpec spec, CancellationToken cancellation)
    {
        var measures = spec.Measures;
        var folds = Enumerable.Repeat(Fold.Empty, measures.Length).ToArray();
        foreach (var task in Enumerable.Range(0, measures.Length).GroupBy(measure => spec.Tasks[measure]))
        {
            for (int piece = 0; task.Any(measure => !folds[measure].IsComplete); piece++)
            {
                ImmutableArray<int> open = [.. task.Where(measure => !folds[measure].IsComplete)];
                var unit = new Unit(new UnitId(0, task.Key, piece), source, [.. open.Select(measure => measures[measure])], open)
                {
                    Briefs = [.. open.Select(measure => measures[measure].Brief(folds[measure], piece))],
                };
                foreach (var (measure, sum) in open.Zip(Evaluate(unit, cancellation)))
                {
                    folds[measure] = folds[measure].Add(measures[measure], piece, sum);
                }
            }
        }

        return [.. folds.Zip(measures, (fold, measure) => fold.Result(measure))];
    }

    internal byte[] Blob(string hash) =>
        findBlob(hash) ?? throw new InvalidDataException("Its matrix is not in the store. Submit it again.");

    /// <summary>The one value of this type that the input's units share. It must follow from the input alone.</summary>
    internal T Once<T>(Func<T> prepare)
        where T : class
    {
        lock (loading)
        {
            if (!prepared.TryGetValue(typeof(T), out object? value))
            {
                prepared[typeof(T)] = value = prepare();
            }

            return (T)value;
        }
    }

    internal ConnectivityMatrix Matrix() =>
        Once(() => MatrixBlob.Decode(Blob(source.MatrixHash)).Select(source.RegionOrder.AsSpan()));

    internal RankedNetwork Ranked(int lastLevel)
    {
        var ranked = Once(() => RankedNetwork.Rank(Matrix(), source.Weighting));
        if (lastLevel > ranked.Edges)
        {
            throw new InvalidDataException($"The matrix has {ranked.Edges} edges, which is fewer than the domains need.");
        }

        return ranked;
    }
}
