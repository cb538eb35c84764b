using System.Diagnostics;
using ActorCluster.Client;
using ActorCluster.Reports;

namespace ActorCluster.Workflows;

/// <summary>From a consortium's sums to the tables and the report that <c>merge</c> writes.</summary>
public sealed class PoolWorkflow(string folder, WorkflowContext context)
{
    /// <summary>Sites whose sums to leave out.</summary>
    public string[] Without { get; init; } = [];

    public AsWritten AsWritten { get; init; }

    /// <summary>Waits until no site is waited for, then fetches the sums and pools them.</summary>
    public async Task FetchAsync(ConsortiumClient client)
    {
        HtmlReport.Check(folder);
        byte[] Download(SiteView site) => client.FileAsync(site.Sums!, context.Cancellation).GetAwaiter().GetResult();
        while (true)
        {
            var sites = (await WaitAsync(client)).Sites;
            try
            {
                Pool(sites, Download);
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
    public void Pool(IReadOnlyList<SiteView> sites, Func<SiteView, byte[]> packageOf)
    {
        var pooled = sites.Where(site => site.Sums is not null && !Without.Contains(site.Name)).ToList();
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

        using var held = FolderLock.ToWrite(folder);
        var sources = InputException.Gather(pooled, site => MergeSource.Of(site.Name, SumsExport.Open(scratch[site.Name])));
        new MergeWorkflow(folder, context) { AsWritten = AsWritten, Absent = [.. sites.Except(pooled).Select(AbsenceOf)] }
            .Run(sources);
    }

    private AbsentSite AbsenceOf(SiteView site)
    {
        var absence = site switch
        {
            { Stage: SiteStage.Refused } => Absence.Refused,
            { Stage: SiteStage.Withdrawn } => Absence.Withdrew,
            _ when Without.Contains(site.Name) => Absence.LeftOut,
            { Awaited: true } => Absence.Awaited,
            _ => Absence.PassedOver,
        };
        return new AbsentSite(site.Name, absence, site.Reason);
    }

    private async Task<ConsortiumView> WaitAsync(ConsortiumClient client)
    {
        string? told = null;
        for (var waited = Stopwatch.StartNew(); ; await Task.Delay(Polling.Pause(waited.Elapsed), context.Cancellation))
        {
            var view = await client.ViewAsync(estimates: false, context.Cancellation);
            if (Without.Except(view.Sites.Select(site => site.Name)).FirstOrDefault() is { } unknown)
            {
                throw new InputException($"--without: the consortium has no site '{unknown}'.");
            }

            if (view is { Protocol: null, Obstacle: { } obstacle })
            {
                throw new InputException(obstacle);
            }

            if (!view.Sites.Any(site => site.Awaited && (view.Protocol is null || !Without.Contains(site.Name))))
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
