using ActorCluster.Analysis;
using ActorCluster.Reports;
using ActorCluster.Results;
using ActorCluster.Statistics;
using ActorCluster.Workflows;

namespace ActorCluster.Server;

/// <summary>
/// The sums of the consortia that were looked at last, kept without their edges, so that a running estimate reads each site's
/// file once. All of it can be made again from the database.
/// </summary>
internal sealed class LivePool(Hub hub, HostSlot slot) : IDisposable
{
    private const int MostConsortia = 4;
    private readonly SemaphoreSlim turn = new(1);
    private readonly OrderedDictionary<string, Pool> pools = [];

    public void Dispose() => turn.Dispose();

    /// <summary>The tests of the term of interest, or why the sums that are there give none.</summary>
    public async Task<(ImmutableArray<PooledEstimate> Estimates, string? Obstacle)> EstimateAsync(
        string name, ConsortiumState state, CancellationToken cancellation)
    {
        var pool = await LoadAsync(name, state, cancellation);
        return await slot.OffPool(_ => pool.Estimates.Value);
    }

    /// <summary>Refuses sums that would keep the others' from being pooled, such as a copy of another site's.</summary>
    public async Task RequireCompatibleAsync(
        string name, ConsortiumState state, string site, SumsExport sums, CancellationToken cancellation)
    {
        var others = (await LoadAsync(name, state, cancellation)).Sites.Where(each => each.Name != site).ToList();
        bool GoTogether(List<MergeSource> sources)
        {
            try
            {
                // What the lead could waive is for the lead to judge.
                return sources.Count == 0 || new Merge(sources, AsWritten.All) is not null;
            }
            catch (InputException)
            {
                return false;
            }
        }

        var before = others.ConvertAll(each => each.Source);
        if (await slot.OffPool(_ => !GoTogether([.. before, MergeSource.Of(site, sums)]) && GoTogether(before)))
        {
            // The merge's own words would tell this site of another.
            throw new InputException("These sums repeat another site's, or do not go with the others'. Ask the lead.");
        }
    }

    private static (ImmutableArray<PooledEstimate>, string?) Estimate(List<Site> sites)
    {
        if (sites.Count == 0)
        {
            return ([], null);
        }

        try
        {
            var sample = new Merge(sites.Select(site => site.Source)).PoolSums();
            var whole = sample.Outcomes.All.Where(outcome => outcome.Place.Kind == PlaceKind.Whole);
            var findings = Comparison.Run(sample, new Outcomes(whole), AnalysisHost.Silent with { Threads = 1 });
            var tests = findings.Tests.Where(test => test.Term == sample.Term);
            return ([.. tests.Select(test => EstimateOf(test) with { Direction = DirectionText.Of(findings, test) })], null);
        }
        catch (Exception error) when (error is InputException or ModelException)
        {
            return ([], $"The sums so far give no estimate. {error.Message}");
        }
    }

    private static PooledEstimate EstimateOf(TestRow test)
    {
        var interval = test.Interval;
        string? costs = test.Outcome.Domain is null ? null : test.Outcome.Costs;
        double? p = double.IsNaN(test.P) ? null : test.CautiousP;
        return new PooledEstimate(
            test.Outcome.Name, costs, test.Term, test.N, test.Effect?.Estimate, interval?.Low, interval?.High, p);
    }

    private async Task<Pool> LoadAsync(string name, ConsortiumState state, CancellationToken cancellation)
    {
        await turn.WaitAsync(cancellation);
        try
        {
            var known = pools.GetValueOrDefault(name);
            List<Site> sites = [];
            foreach (var site in state.Sites.Where(site => site.Sums is not null))
            {
                var kept = known?.Sites.Find(each => each.Name == site.Name && each.Hash == site.Sums);
                if ((kept ?? await ReadAsync(name, site)) is { } read)
                {
                    sites.Add(read);
                }
            }

            pools.Remove(name);
            pools.Add(name, known is not null && known.Sites.SequenceEqual(sites) ? known : new Pool(sites));
            if (pools.Count > MostConsortia)
            {
                pools.RemoveAt(0);
            }

            return pools[name];
        }
        finally
        {
            turn.Release();
        }
    }

    private async Task<Site?> ReadAsync(string name, SiteState site) =>
        await hub.ReadAsync(name, site.Name, site.Sums!) is { } package
            ? new Site(site.Name, site.Sums!, await slot.OffPool(_ => SumsPackage.Read(package)))
            : null;

    private sealed record Site(string Name, string Hash, SumsExport Sums)
    {
        public MergeSource Source { get; } = MergeSource.Of(Name, Sums);
    }

    private sealed class Pool(List<Site> sites)
    {
        public List<Site> Sites { get; } = sites;

        public Lazy<(ImmutableArray<PooledEstimate>, string?)> Estimates { get; } = new(() => Estimate(sites));
    }
}
