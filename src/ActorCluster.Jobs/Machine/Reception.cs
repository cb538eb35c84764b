namespace ActorCluster.Jobs;

/// <summary>Those who wait on a job: for a change that they asked for, for its progress once, or for all its news.</summary>
internal sealed class Reception
{
    /// <summary>A viewer that has not asked again for this long has gone.</summary>
    private static readonly TimeSpan Lease = TimeSpan.FromSeconds(10);

    private readonly Queue<Change> changes = [];
    private readonly List<object> inquirers = [];
    private readonly Dictionary<object, TimeSpan> viewers = [];

    /// <summary>The change that is being made.</summary>
    public Change? Current { get; private set; }

    public bool HasChanges => Current is not null || changes.Count > 0;

    public bool HasInquirers => inquirers.Count > 0;

    public void Add(Change change) => changes.Enqueue(change);

    public void AddInquirer(object caller) => inquirers.Add(caller);

    public void AddViewer(object caller, TimeSpan now)
    {
        viewers[caller] = now + Lease;
        inquirers.Add(caller);
    }

    /// <summary>There is news, so every viewer is owed an answer.</summary>
    public void CallViewers(TimeSpan now)
    {
        foreach (var (caller, _) in viewers.Where(viewer => viewer.Value < now).ToList())
        {
            viewers.Remove(caller);
        }

        inquirers.AddRange([.. viewers.Keys.Except(inquirers)]);
    }

    public Change? BeginNext() => Current = changes.TryDequeue(out var next) ? next : null;

    /// <summary>Returns the caller of the current change, if it has one.</summary>
    public object? EndCurrent()
    {
        object? caller = Current?.Caller;
        Current = null;
        return caller;
    }

    public List<object> TakeInquirers()
    {
        List<object> taken = [.. inquirers];
        inquirers.Clear();
        return taken;
    }

    public List<object> TakeAll()
    {
        object?[] waiting = [EndCurrent(), .. changes.Select(change => change.Caller), .. TakeInquirers().Union(viewers.Keys)];
        changes.Clear();
        viewers.Clear();
        return [.. waiting.OfType<object>()];
    }
}
