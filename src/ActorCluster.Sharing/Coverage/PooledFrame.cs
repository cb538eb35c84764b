using ActorCluster.Networks;

namespace ActorCluster.Sharing;

/// <summary>How many of a site's networks miss a region that the protocol keeps. Coverage gives only bounds.</summary>
public sealed record SiteLoss(string Site, int Networks, int AtLeast, int AtMost);

/// <summary>The regions, weights and levels that screening would give if all sites' files lay together.</summary>
public sealed class PooledFrame
{
    private readonly IReadOnlyList<(string Site, Coverage Coverage)> sites;
    private readonly List<string> warnings = [];

    /// <exception cref="InputException">The sites have unlike atlases or weights, or cannot reach the costs.</exception>
    public PooledFrame(InputOptions options, IReadOnlyList<(string Site, Coverage Coverage)> sites)
    {
        this.sites = sites;
        RefuseRepeats();
        var weighting = WeightingOf(options);
        var regions = new PooledRegions(sites, IsCorrelation(weighting.Kind), warnings);
        int networks = sites.Sum(each => each.Coverage.Networks);
        int[] missing = [.. regions.Labels.Select((_, region) => regions.Missing.Sum(site => site[region]))];
        bool[] kept = Array.ConvertAll(missing, count => count <= options.MaxMissing * networks);
        if (kept.Count(keep => keep) < 2)
        {
            throw new InputException(
                $"Fewer than two of the {kept.Length} regions are left once the missing ones are dropped. Raise --max-missing.");
        }

        Dropped = [.. regions.Labels.Index().Where(region => !kept[region.Index]).Select(region => new DroppedRegion(
            region.Item, $"missing in {missing[region.Index]:N0} of {Wording.Count(networks, "network")}"))];
        Losses = [.. sites.Zip(regions.Missing, (each, own) => LossOf(each.Site, each.Coverage.Networks, own, kept))];
        var consensus = options.Consensus is { } share && LacksEdges(weighting)
            ? new PooledConsensus(share, sites, regions.Places, kept)
            : null;
        Frame = new StudyFrame
        {
            Regions = [.. regions.Labels.Where((_, region) => kept[region]).Select(label => new Region(label))],
            FileRegions = [.. regions.Labels.Zip(kept, (label, keep) => new FileRegion(label, keep))],
            Weighting = weighting,
            Domains = DomainsOf(options.Costs, weighting, regions.Places, kept, consensus),
            ConsensusPairs = consensus is null ? null : StudyFrame.Marks(consensus.Pairs),
        };
    }

    public StudyFrame Frame { get; }

    public ImmutableArray<DroppedRegion> Dropped { get; }

    public ImmutableArray<SiteLoss> Losses { get; }

    public IReadOnlyList<string> Warnings => warnings;

    private static bool IsCorrelation(WeightKind kind) => kind is WeightKind.Correlation or WeightKind.FisherZ;

    private static bool LacksEdges(Weighting weighting) =>
        !IsCorrelation(weighting.Kind) || weighting.Negative == NegativeWeights.Drop;

    private static SiteLoss LossOf(string site, int networks, int[] missing, bool[] kept)
    {
        var counts = missing.Where((_, region) => kept[region]).ToList();
        return new SiteLoss(site, networks, counts.Max(), Math.Min(counts.Sum(), networks));
    }

    private void RefuseRepeats()
    {
        var holders = sites.SelectMany(each => each.Coverage.Fingerprint.Distinct().Select(hash => (hash, each.Site)))
            .GroupBy(each => each.hash, each => each.Site);
        if (holders.FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            throw new InputException($"The coverage of {Wording.And(repeated)} is of the same scans. Give each site once.");
        }
    }

    private Weighting WeightingOf(InputOptions options)
    {
        var kinds = sites.GroupBy(each => each.Coverage.Weighting.Kind, each => each.Site).ToList();
        string seen = string.Join("; ", kinds.Select(kind => $"{OptionNames.Of(kind.Key)} at {Wording.List(kind)}"));
        if (options.Weights is null && kinds.Count > 1)
        {
            throw new InputException(
                $"The sites' weights are of different kinds: {seen}. If they are all of one kind, name it in --weights. " +
                "If not, convert one site's files.");
        }

        var kind = options.Weights is WeightKind.Covariance or WeightKind.Precision ? WeightKind.Correlation
            : options.Weights ?? kinds[0].Key;
        var negativeWeights = IsCorrelation(kind) ? options.Negative : NegativeWeights.RankLast;
        var weighting = new Weighting(kind, negativeWeights) { Connect = options.Connect };

        // Which regions are missing and which edges absent was counted under the site's own weighting.
        var unlike = sites.Where(each => IsCorrelation(each.Coverage.Weighting.Kind) != IsCorrelation(kind)
            || (LacksEdges(weighting) && !LacksEdges(each.Coverage.Weighting))).Select(each => each.Site).ToList();
        if (unlike.Count > 0)
        {
            string negative = weighting.Negative == NegativeWeights.Drop ? " --negative drop" : "";
            throw new InputException(
                $"The coverage of {Wording.List(unlike)} counts regions and edges under other weights than the protocol's. " +
                $"Have it written again, by 'costint check --weights {OptionNames.Of(kind)}{negative} --write-coverage'.");
        }

        if (kinds.Exists(other => other.Key != kind))
        {
            warnings.Add($"The weights are {OptionNames.Of(kind)}, as asked, but the files look like {seen}.");
        }

        return weighting;
    }

    private ImmutableArray<Domain> DomainsOf(
        ImmutableArray<CostDomain> costs, Weighting weighting, int[][] places, bool[] kept, PooledConsensus? consensus)
    {
        int count = kept.Count(keep => keep), pairs = ConnectivityMatrix.PairsOf(count);
        var reach = sites.Select((each, site) => (each.Site, Reach: consensus is null
            ? Reach(each.Coverage, places[site], kept)
            : (Edges: consensus.FewestEdges[site], IsExact: false))).ToList();
        var sparsest = reach.MinBy(each => each.Reach.Edges);
        int edges = LacksEdges(weighting) ? Math.Min(sparsest.Reach.Edges, pairs) : pairs;
        if (LacksEdges(weighting) && reach.FindAll(each => !each.Reach.IsExact) is { Count: > 0 } unsure)
        {
            string names = Wording.List(unsure.Select(each => each.Site));
            warnings.Add(
                $"Edges are absent and {(consensus is null ? "regions" : "pairs")} are dropped, so the coverage of {names} " +
                "does not tell the fewest edges exactly, and such a site may fall short of the highest level. Its 'check " +
                "--protocol' will say so. Then lower --costs, or have it add --skip-bad.");
        }

        return [.. costs.Select(domain =>
        {
            var levels = weighting.Levels(domain, count);
            if (levels.Count == 0)
            {
                throw new InputException(
                    $"The cost domain {domain} holds no level: with {count} regions, costs come in steps of 1/{pairs}. " +
                    "Widen --costs.");
            }

            if (edges < (domain.High < 1 ? levels.Last : domain.Low == 1 ? 1 : levels.First))
            {
                throw new InputException(
                    $"A network of {sparsest.Site} cannot reach the costs {domain}: its {Wording.Count(edges, "edge")} end at " +
                    $"{Wording.Number((double)edges / pairs, "G4")}. Lower --costs, or end them at 1 to go as far as it does.");
            }

            return new Domain(domain, domain.High < 1 ? levels : new LevelRange(Math.Min(levels.First, edges), edges));
        })];
    }

    /// <summary>A site's fewest edges on the pooled regions. A region that goes is taken to have had its share of them.</summary>
    private static (int Edges, bool IsExact) Reach(Coverage coverage, int[] places, bool[] kept)
    {
        var regions = coverage.Regions.Zip(places, (region, place) => (There: region.Kept, Here: kept[place])).ToList();
        long before = ConnectivityMatrix.PairsOf(regions.Count(region => region.There));
        long after = ConnectivityMatrix.PairsOf(regions.Count(region => region.There && region.Here));
        return ((int)(coverage.FewestEdges * after / before), regions.TrueForAll(region => region.There == region.Here));
    }
}
