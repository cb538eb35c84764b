namespace ActorCluster.Jobs;

/// <summary>
/// Decides which unit a lane gets next. A lane stays with the networks that it has loaded, then opens a new one, and
/// when none is left it helps with another lane's. Units are made as they are taken, so a queue of millions costs nothing.
/// </summary>
internal sealed class UnitQueue(JobSpec spec, JobState start)
{
    /// <summary>How far work may run ahead of what is durable, in networks and in pieces, for each thread.</summary>
    private const int LeadPerThread = 512;

    private readonly Queue<int> unopened = new(start.Remaining.Keys);
    private readonly List<Cursor> cursors = [];

    public Unit? Take(string lane, JobState state, int threads)
    {
        int lead = LeadPerThread * threads;
        var unit = TakeFrom(lane, state, lead);
        while (unit is null && state.Remaining.Count - unopened.Count < lead && unopened.TryDequeue(out int network))
        {
            var measures = state.Remaining.GetValueOrDefault(network, []);

            // One matrix at a time, so that it is ranked once. The slowest first, so that a job ends with short units.
            cursors.AddRange(measures.GroupBy(measure => spec.Tasks[measure])
                .OrderBy(task => spec.CopyOf(task.Key))
                .ThenByDescending(task => spec.Costs[task.First()])
                .Select(task => new Cursor(network, task.Key, [.. task], lane)));
            unit = TakeFrom(lane, state, lead);
        }

        return unit ?? TakeFrom(null, state, lead);
    }

    public bool HasMoreOf(int network) => cursors.Exists(cursor => cursor.Network == network);

    private Unit? TakeFrom(string? owner, JobState state, int lead)
    {
        for (int i = 0; i < cursors.Count; i++)
        {
            var cursor = cursors[i];
            if (owner is not null && cursor.Lane != owner)
            {
                continue;
            }

            var unit = Advance(cursor, state, lead);
            if (cursor.Piece >= spec.Measures[cursor.Task].Pieces)
            {
                cursors.RemoveAt(i--);
            }

            if (unit is not null)
            {
                return unit;
            }
        }

        return null;
    }

    private Unit? Advance(Cursor cursor, JobState state, int lead)
    {
        var task = spec.Measures[cursor.Task];
        var open = cursor.Measures.Select(measure => new Cell(cursor.Network, measure))
            .Where(state.Awaits)
            .Select(cell => (cell.Measure, Fold: state.FoldOf(cell)))
            .Where(entry => !entry.Fold.IsComplete)
            .ToList();
        int folded = open.Count == 0 ? task.Pieces : open.Min(entry => entry.Fold.Folded);
        cursor.Piece = Math.Max(cursor.Piece, folded);
        long end = Math.Min(task.Pieces, (long)folded + lead);
        foreach (var (measure, fold) in open)
        {
            end = Math.Min(end, spec.Measures[measure].Horizon(fold));
        }

        while (cursor.Piece < end)
        {
            int piece = cursor.Piece++;
            if (open.FindAll(entry => entry.Fold.Lacks(piece)) is [_, ..] lacking)
            {
                return UnitOf(new UnitId(cursor.Network, cursor.Task, piece), lacking);
            }
        }

        return null;
    }

    private Unit UnitOf(UnitId id, List<(int Measure, Fold Fold)> lacking)
    {
        var network = spec.InputOf(id.Network, id.Task);
        var source = new NetworkSource(network.MatrixHash, spec.RegionOrders[network.RegionOrder], spec.Weighting);
        var briefs = lacking.ConvertAll(entry => spec.Measures[entry.Measure].Brief(entry.Fold, id.Piece));
        ImmutableArray<int> indices = [.. lacking.Select(entry => entry.Measure)];
        return new Unit(id, source, [.. indices.Select(index => spec.Measures[index])], indices)
        {
            Briefs = briefs.TrueForAll(brief => brief.IsEmpty) ? [] : [.. briefs],
            MethodVersion = spec.MethodVersion,
        };
    }

    private sealed record Cursor(int Network, int Task, ImmutableArray<int> Measures, string Lane)
    {
        public int Piece { get; set; }
    }
}
