using ActorCluster.Networks;

namespace ActorCluster.Formats;

/// <summary>Turns cost domains into levels that every network reaches.</summary>
internal sealed class Reach
{
    private readonly int pairs;
    private readonly List<(Domain Domain, bool IsOpen)> asked;

    /// <exception cref="InputException">A domain holds no level.</exception>
    public Reach(InputOptions options, int regions)
    {
        pairs = ConnectivityMatrix.PairsOf(regions);
        asked = [.. options.Costs.Select(
            costs => options.Frame?.Domains.FirstOrDefault(domain => domain.Costs == costs) is { } known
            ? (known, false)
            : (new Domain(costs, costs.Levels(pairs)), costs.High == 1))];
        List<string> empty = [.. asked.Where(one => one.Domain.Levels.Count == 0).Select(one =>
            $"The cost domain {one.Domain.Costs} holds no level: with {regions} regions, costs come in steps of 1/{pairs}. "
                + "Widen --costs.")];
        if (empty.Count > 0)
        {
            throw new InputException(empty);
        }
    }

    /// <summary>Faults each network that has too few edges for a domain.</summary>
    public void Check(List<Entry> entries)
    {
        var (hardest, needed) = asked
            .Select(one => (one.Domain.Costs,
                Level: !one.IsOpen ? one.Domain.Levels.Last : one.Domain.Costs.Low == 1 ? 1 : one.Domain.Levels.First))
            .DefaultIfEmpty().MaxBy(one => one.Level);
        foreach (var entry in entries.Where(entry => entry.Profile.Edges < needed))
        {
            entry.Fault = new BadFileException(
                entry.Profile.Edges == 0 ? "it has no edge at all. Check --weights, or leave it out."
                : $"it cannot reach the costs {hardest}, which need {Wording.Count(needed, "edge")}. "
                    + $"It has {entry.Profile.Edges:N0}, so the highest "
                    + $"cost possible is {Cost(entry.Profile.Edges)}. "
                    + "Lower --costs, or end them at 1 to go as far as the sparsest network.");
        }
    }

    /// <summary>The domains, where one that ends at 1 goes as far as the sparsest network.</summary>
    public ImmutableArray<Domain> Resolve(Entry sparsest, Findings findings)
    {
        int edges = sparsest.Profile.Edges;
        if (edges < pairs && asked.Exists(one => one.IsOpen))
        {
            findings.Decide($"Some edges are absent, so costs up to 1 stop at {Cost(edges)}: the {edges:N0} edges of the "
                + "sparsest network.");
        }

        return [.. asked.Select(one => one.IsOpen
            ? one.Domain with { Levels = new LevelRange(Math.Min(one.Domain.Levels.First, edges), edges) }
            : one.Domain)];
    }

    /// <summary>Rounded down, so that it can be asked for.</summary>
    private string Cost(int edges)
    {
        int places = 3 - (int)Math.Floor(Math.Log10((double)edges / pairs));
        return $"{Math.Round((decimal)edges / pairs, places, MidpointRounding.ToZero):0.############}";
    }
}
