using ActorCluster.Networks;

namespace ActorCluster.Formats;

/// <summary>Turns cost domains into levels that every network reaches, and that its weights put in order.</summary>
internal sealed class Reach
{
    private readonly InputOptions options;
    private readonly int pairs, firstLevel;
    private readonly List<(Domain Domain, bool IsOpen)> asked;

    /// <exception cref="InputException">A domain holds no level.</exception>
    public Reach(InputOptions options, int regions, Weighting weighting)
    {
        this.options = options;
        pairs = ConnectivityMatrix.PairsOf(regions);
        firstLevel = weighting.Levels(CostDomain.Whole, regions).First;
        asked = [.. options.Costs.Select(
            costs => options.Frame?.Domains.FirstOrDefault(domain => domain.Costs == costs) is { } known
            ? (known, false)
            : (new Domain(costs, weighting.Levels(costs, regions)), costs.High == 1))];
        string why = weighting.Connect
            ? $"--connect needs {firstLevel:N0} edges, a cost of {Wording.Number((double)firstLevel / pairs)}"
            : $"costs come in steps of 1/{pairs}";
        List<string> empty = [.. asked.Where(one => one.Domain.Levels.Count == 0).Select(one =>
            $"The cost domain {one.Domain.Costs} holds no level: with {regions} regions, {why}. Widen --costs.")];
        if (empty.Count > 0)
        {
            throw new InputException(empty);
        }
    }

    /// <summary>Faults each network that has too few edges for a domain, or that would cut a domain short for all.</summary>
    public void Check(List<Entry> entries)
    {
        var (hardest, needed) = asked.Select(one => (one.Domain.Costs, Level: LevelNeeded(one.Domain, one.IsOpen)))
            .DefaultIfEmpty().MaxBy(one => one.Level);
        int[] sorted = [.. entries.Select(entry => entry.Census.Edges).Order()];
        double median = (sorted[sorted.Length / 2] + sorted[(sorted.Length - 1) / 2]) / 2.0;
        foreach (var entry in entries)
        {
            int edges = entry.Census.Edges;
            if (edges == 0 && needed > 0)
            {
                entry.Fault = new BadFileException("it has no edge at all. Check --weights, or leave it out.");
            }
            else if (firstLevel > 1 && entry.Census.ConnectedLevel is null)
            {
                entry.Fault = new BadFileException(
                    "it is in pieces even with all its edges, so it has no spanning tree. Leave out --connect, or this network.");
            }
            else if (edges < needed)
            {
                entry.Fault = new BadFileException(
                    $"it cannot reach the costs {hardest}, which need {Wording.Count(needed, "edge")}. It has {edges:N0}, so the "
                    + $"highest cost possible is {Cost(edges)}. Lower --costs, or end them at 1 to go as far as the sparsest "
                    + "network.");
            }
            else if (2 * edges < median && asked.Exists(one => one.IsOpen))
            {
                entry.Fault = new BadFileException(
                    $"it has {Wording.Count(edges, "edge")}, under half the study's median of {median:N0}, and all networks "
                    + $"would be measured only as far as the sparsest goes. To do that, give {CostsUpTo(sorted[0])}.");
            }
        }
    }

    /// <summary>The domains, where one that ends at 1 goes as far as the sparsest network.</summary>
    public ImmutableArray<Domain> Resolve(Entry sparsest, Findings findings)
    {
        int edges = sparsest.Census.Edges;
        if (edges < pairs && asked.Exists(one => one.IsOpen))
        {
            findings.Decide($"Some edges are absent, so costs up to 1 stop at {Cost(edges)}: the {edges:N0} edges of the "
                + "sparsest network.");
        }

        if (firstLevel > 1)
        {
            findings.Decide($"Each network's maximum spanning tree comes first, so no level has under {firstLevel:N0} edges.");
        }

        return [.. asked.Select(one => one.IsOpen
            ? one.Domain with { Levels = new LevelRange(Math.Min(one.Domain.Levels.First, edges), edges) }
            : one.Domain)];
    }

    /// <summary>Where many edges share a value, the order of the regions would decide which of them a level holds.</summary>
    /// <returns>Whether there are such ties, and <c>--as-written</c> lets them pass.</returns>
    /// <exception cref="InputException">There are, and it does not.</exception>
    public bool CheckTies(List<Entry> entries, ImmutableArray<Domain> domains)
    {
        var ties = entries.SelectMany(entry => entry.Census.LargeTies.Select(tie => (Entry: entry, Levels: tie))).ToList();
        int Fills(int last) => ties.FindIndex(tie => 3 * (Math.Min(tie.Levels.Last, last) - tie.Levels.First + 1) > last);
        int end = domains.Select(domain => domain.Levels.Last).Order().FirstOrDefault(last => Fills(last) >= 0);
        if (end == 0 || options.AsWritten.HasFlag(AsWritten.Ties))
        {
            return end > 0;
        }

        var (tied, levels) = ties[Fills(end)];
        int safe = end;
        while (safe > 0 && Fills(safe) is >= 0 and var index)
        {
            safe = ties[index].Levels.First - 1;
        }

        string remedy = safe >= firstLevel && options.Frame is null ? $"End before them, with {CostsUpTo(safe)}."
            : tied.Facts.Tally.IsBinary ? "The matrix is binary: give the weights from before the threshold."
            : "Give weights with more digits.";
        throw new InputException(
            $"{tied.Place}: {levels.Count:N0} of its edges tie at one value, which is over a third of the {end:N0} that would be "
            + $"measured, so the order of the regions would decide the graphs. {remedy} "
            + $"To go on all the same, add {options.AsWritten.OptionWith(AsWritten.Ties)}.");
    }

    private static int LevelNeeded(Domain domain, bool isOpen) =>
        !isOpen ? domain.Levels.Last : domain.Costs.Low == 1 ? 1 : domain.Levels.First;

    /// <summary>The option that asks for the same domains, as far as a level.</summary>
    private string CostsUpTo(int level)
    {
        decimal most = Cost(level);
        var domains = options.Costs
            .Select(costs => costs.High <= most ? costs : new CostDomain(costs.Low < most ? costs.Low : 0, most));
        return $"--costs {string.Join(',', domains.Distinct())}";
    }

    /// <summary>Rounded down, so that it can be asked for.</summary>
    private decimal Cost(int edges)
    {
        int places = 3 - (int)Math.Floor(Math.Log10((double)Math.Max(edges, 1) / pairs));
        return Math.Round((decimal)edges / pairs, places, MidpointRounding.ToZero);
    }
}
