using System.Diagnostics;
using ActorCluster.Client;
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
        byte[] Download(SiteView site) => client.FileAsync(site.Sums!, context.Cancellation).GetAwaiter().GetResult();
        while (true)
        {
            var sites = (await WaitAsync(client, without, context)).Sites;
            try
            {
                Pool(sites, Download, folder, context, without);
                return;
            }
            catch (InputException)
            {
                // A file may be replaced, withdrawn or found damaged while it is fetched.
                var now = await client.ViewAsync(estimates: false, context.Cancellation);
                if (now.Sites.Select(site => site.Sums).SequenceEqual(sites.Select(site => site.Sums)))
                {
                    throw;
                }
            }
        }
    }

    /// <param name="packageOf">One package is held in memory at a time.</param>
    /// <exception cref="InputException">There are no sums, or they do not go together.</exception>
    /// <exception cref="Statistics.ModelException">The pooled rows could not fit the model.</exception>
    public static void Pool(
        IReadOnlyList<SiteView> sites, Func<SiteView, byte[]> packageOf, string folder, WorkflowContext context,
        params string[] without)
    {
        var pooled = sites.Where(site => site.Sums is not null && !without.Contains(site.Name)).ToList();
        if (pooled.Count == 0)
        {
            throw new InputException("No site's sums are there to pool. 'costint consortium status NAME' says why.");
        }

        using var scratch = new ScratchFolder();
        foreach (var (index, site) in pooled.Index())
        {
            context.Cancellation.ThrowIfCancellationRequested();
            byte[] package = packageOf(site);
            if (!ConsortiumNames.IsName(site.Name) || Sha256.Of(package) != site.Sums)
            {
                throw new ServerException($"The hub's sums of {site.Name} are not those that it lists.");
            }

            SumsPackage.Unpack(package, scratch[site.Name]);
            context.Tell(new StageProgress("fetching", index + 1, pooled.Count, "sites"));
        }

        foreach (var site in sites.Except(pooled))
        {
            context.Warn(Wording.Sentences($"{site.Name} is not in these results.", site.Reason));
        }

        SumsMergeWorkflow.Run(pooled.Select(site => (site.Name, scratch[site.Name])), folder, context);
    }

    private static async Task<ConsortiumView> WaitAsync(ConsortiumClient client, string[] without, WorkflowContext context)
    {
        string? told = null;
        for (var waited = Stopwatch.StartNew(); ; await Task.Delay(Polling.Pause(waited.Elapsed), context.Cancellation))
        {
            var view = await client.ViewAsync(estimates: false, context.Cancellation);
            if (without.Except(view.Sites.Select(site => site.Name)).FirstOrDefault() is { } unknown)
            {
                throw new InputException($"--without: the consortium has no site '{unknown}'.");
            }

            if (view is { Protocol: null, Obstacle: { } obstacle })
            {
                throw new InputException(obstacle);
            }

            if (!view.Sites.Any(site => site.Awaited && (view.Protocol is null || !without.Contains(site.Name))))
            {
                return view;
            }

            if (Waiting(view) is var waiting && waiting != told)
            {
                context.Note(Wording.Sentences(waiting, told is null ? "'costint consortium go' goes on without them." : null));
                told = waiting;
            }
        }
    }

    private static string Waiting(ConsortiumView view)
    {
        var awaited = view.Sites.Where(site => site.Awaited).ToList();
        string what = view.Protocol is null ? "coverage" : "sums";
        return Wording.Sentences(
        [
            $"Waiting for the {what} of {Wording.List(awaited.Select(site => site.Name))}.",
            .. awaited.Select(site => site.Stage == SiteStage.HeldUp ? $"{site.Name} is held up. {site.Reason}"
                : site.Silent ? $"{site.Name} has gone silent." : null),
        ]);
    }
}
