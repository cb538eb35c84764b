using System.Diagnostics;
using ActorCluster.Client;
using ActorCluster.Jobs;
using ActorCluster.Reports;

namespace ActorCluster.Workflows;

/// <summary>From a consortium's sums to the tables and the report that <c>merge</c> writes.</summary>
public static class PoolWorkflow
{
    /// <summary>Waits until no site is waited for, then fetches the sums and pools them.</summary>
    /// <param name="without">Sites whose sums to leave out.</param>
    public static async Task FetchAsync(ConsortiumClient client, string folder, string[] without, WorkflowContext context)
    {
        HtmlReport.Check(folder);
        var view = await WaitAsync(client, context);
        if (without.Except(view.Sites.Select(site => site.Name)).FirstOrDefault() is { } unknown)
        {
            throw new InputException($"--without: the consortium has no site '{unknown}'.");
        }

        var pooled = view.Sites.Where(site => site.Sums is not null && !without.Contains(site.Name)).ToList();
        foreach (var site in view.Sites.Except(pooled))
        {
            context.Warn(Wording.Sentences($"{site.Name} is not in these results.", site.Reason));
        }

        Pool(
            [.. pooled.Select(site => (site.Name, site.Sums!))],
            hash => client.FileAsync(hash, context.Cancellation).GetAwaiter().GetResult(),
            folder,
            context);
    }

    /// <param name="sites">Each with the hash of its package. One package is held in memory at a time.</param>
    /// <exception cref="InputException">There are none, or they do not go together.</exception>
    /// <exception cref="Statistics.ModelException">The pooled rows could not fit the model.</exception>
    public static void Pool(
        IReadOnlyList<(string Site, string Hash)> sites, Func<string, byte[]> packageOf, string folder, WorkflowContext context)
    {
        if (sites.Count == 0)
        {
            throw new InputException("No site's sums are there to pool. 'costint consortium status NAME' says why.");
        }

        using var scratch = new ScratchFolder();
        foreach (var (index, (site, hash)) in sites.Index())
        {
            context.Cancellation.ThrowIfCancellationRequested();
            byte[] package = packageOf(hash);
            if (!ConsortiumNames.IsName(site) || Sha256.Of(package) != hash)
            {
                throw new ServerException($"The hub's sums of {site} are not those that it lists.");
            }

            SumsPackage.Unpack(package, scratch[site]);
            context.Tell(new StageProgress("fetching", index + 1, sites.Count, "sites"));
        }

        SumsMergeWorkflow.Run(sites.Select(each => (each.Site, scratch[each.Site])), folder, context);
    }

    private static async Task<ConsortiumView> WaitAsync(ConsortiumClient client, WorkflowContext context)
    {
        string? told = null;
        for (var waited = Stopwatch.StartNew(); ; await Task.Delay(Polling.Pause(waited.Elapsed), context.Cancellation))
        {
            var view = await client.ViewAsync(estimates: false, context.Cancellation);
            var awaited = view.Sites.Where(site => site.Awaited).Select(site => site.Name).ToList();
            if (view.Obstacle is not null)
            {
                throw new InputException(view.Obstacle);
            }

            if (awaited.Count == 0)
            {
                return view;
            }

            string waiting = $"Waiting for the {(view.Protocol is null ? "coverage" : "sums")} of {Wording.List(awaited)}.";
            if (waiting != told)
            {
                context.Note(Wording.Sentences(waiting, told is null ? "'costint consortium go' goes on without them." : null));
                told = waiting;
            }
        }
    }
}
