using ActorCluster.Client;
using ActorCluster.Cluster;
using ActorCluster.Formats;
using ActorCluster.Statistics;

namespace ActorCluster.Workflows;

/// <summary>Something that a site must agree to before it goes on.</summary>
/// <param name="Heading">What is about to happen.</param>
/// <param name="Sentences">All that it tells the hub.</param>
/// <param name="Path">The file to look at.</param>
/// <param name="Hash">That file's SHA-256.</param>
public sealed record ConsentRequest(string Heading, ImmutableArray<string> Sentences, string Path, string Hash);

public sealed record QuestionAsked(Invitation Invitation, ImmutableArray<string> Sentences) : WorkflowEvent;

/// <summary>
/// All that a site does: it sends its coverage, waits for the protocol, runs it and sends its sums. Each step finds what an
/// earlier run has done, so the same command goes on after a stop.
/// </summary>
/// <param name="agrees">Shows what is about to leave, and says whether the site agrees.</param>
public sealed class JoinWorkflow(Invitation invitation, string folder, Func<ConsentRequest, bool> agrees, WorkflowContext context)
{
    private const string AlsoSent =
        "Later, without asking again: how many networks are done, and one fixed sentence if this site cannot send its sums.";

    private static readonly MarkedFile Package = new("sums.zip", SumsExport.FileName, Within: 48);

    /// <summary>Puts the site's files, and how they are read, on top of the consortium's options.</summary>
    public required Func<InputOptions, InputOptions> OwnInput { get; init; }

    /// <summary>The site's own missing codes, and the subjects that it leaves out. Its formula is empty.</summary>
    public ModelOptions OwnRows { get; init; } = new() { Model = "" };

    /// <summary>The site's own limit, which wins over the lead's.</summary>
    public int? MinCell { get; init; }

    /// <inheritdoc cref="Disclosure.AllowsOverlap"/>
    public bool AllowOverlap { get; init; }

    /// <summary>Whether to replace the site's sums at the hub, or coverage that another folder sent.</summary>
    public bool Replace { get; init; }

    /// <summary>A private authority of the hub's certificate, in place of the invitation's.</summary>
    public string? HubAuthority { get; init; }

    /// <summary>The site's own cluster. Null computes in this process.</summary>
    public ServerConnection? Cluster { get; init; }

    private string ResultFolder => Path.Combine(folder, "results");

    private ExportRequest Sums => new(ExportKind.Sums, Path.Combine(folder, "sums"))
    {
        MinCell = MinCell,
        AllowOverlap = AllowOverlap,
        IsDraft = true,
    };

    /// <summary>Takes back all that the site has sent, and tells the hub not to wait for it.</summary>
    public static async Task WithdrawAsync(
        Invitation invitation, string folder, string reason, WorkflowContext context, string? hubAuthority = null)
    {
        using var held = FolderLock.ToWrite(folder);
        using var link = new SiteLink(invitation, folder, hubAuthority, context);
        await link.WithdrawAsync(reason);
    }

    /// <summary>True once the hub has the sums. False if the site declined, or a network failed.</summary>
    public async Task<bool> RunAsync()
    {
        using var held = FolderLock.ToWrite(folder);
        using var link = new SiteLink(invitation, folder, HubAuthority, context);
        var (question, part) = await link.BeginAsync();
        context.Tell(new QuestionAsked(invitation, [.. question.Request.Describe()]));
        RefuseUnknownSums(link, part);

        // Every step uses one store, so each of the site's files is parsed once.
        using var results = FolderLock.ToWrite(ResultFolder);
        if (Cluster is not null)
        {
            using var temporary = new TemporaryStudyStore();
            return await TakePartAsync(link, question, part, host: null, temporary);
        }

        await using var host = LocalHost.Open(ResultFolder, context.Threads, context.Warn);
        return await host.RepairingAsync(() => TakePartAsync(link, question, part, host, host.Store));
    }

    private async Task<bool> TakePartAsync(SiteLink link, Question question, SitePart part, LocalHost? host, IStudyStore store)
    {
        if (!(part.Protocol is null ? await CoverAsync(link, question, part, store) : await JoinLateAsync(link)))
        {
            return false;
        }

        var protocol = await link.ProtocolAsync(question);
        if (await ComputeAsync(link, protocol, host, store) is not var (measured, rows))
        {
            await link.TryReportAsync(Disclosure.CannotCompute);
            context.Warn("Some networks failed, so no sums were made. The same command tries them again.");
            return false;
        }

        var request = Sums with { Edges = protocol.Edges };
        var listing = await OrHoldUpAsync(
            link, Disclosure.CannotSum, () => ExportWorkflow.Run(measured, request, store.GetBlob, context));
        return await SendSumsAsync(link, question, listing, rows);
    }

    // An error is no decision of the site's, so the hub goes on waiting for it.
    private static async Task<T> OrHoldUpAsync<T>(SiteLink link, string obstacle, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception error) when (error is InputException or ModelException)
        {
            await link.TryReportAsync(obstacle);
            throw;
        }
    }

    /// <summary>Before any work: new sums could be subtracted from ones whose subjects this folder does not know.</summary>
    private void RefuseUnknownSums(SiteLink link, SitePart part)
    {
        bool areForeign = part.Sums is not null && !link.HasSent(part.Sums);
        if (areForeign && !(Replace && AllowOverlap))
        {
            throw new InputException(
                $"The hub holds sums of site {invitation.Site} from another folder, and nothing was sent. Each site needs an "
                + "invitation of its own. To replace them, go on in that folder. From here it takes --replace --allow-overlap, "
                + "since this folder cannot tell whether the two differ in only a few subjects.");
        }
    }

    private async Task<bool> CoverAsync(SiteLink link, Question question, SitePart part, IStudyStore store)
    {
        var request = question.Request;
        string path = Path.Combine(folder, "coverage.json");
        var input = OwnInput(request.Input) with { Systems = null };
        var study = Screening.Load(input, store, context, keepSeries: !request.Analysis.NoEqualNoise);
        int minCell = Disclosure.Of(MinCell, request.MinCell).MinCell;
        var coverage = Coverage.Of(study, minCell, [.. request.Model!.Na.Union(OwnRows.Na)]);
        byte[] bytes = CoverageFile.ToBytes(coverage);
        string hash = Sha256.Of(bytes);
        if (part.Coverage is { } earlier && earlier != hash && !link.HasSent(earlier) && !Replace)
        {
            throw new InputException(
                $"The hub holds other coverage of site {invitation.Site}, from another folder, and nothing was sent. Each site "
                + "needs an invitation of its own. To replace that coverage, add --replace.");
        }

        CoverageFile.Write(path, coverage);
        bool isApproved = link.HasApprovedQuestion && link.HasSent(hash)
            && part.Stage is SiteStage.SentCoverage or SiteStage.HeldUp;
        if (!isApproved && !agrees(new("This site's coverage is ready to send.", [.. coverage.Describe(), AlsoSent], path, hash)))
        {
            await link.RefuseAsync(Disclosure.DeclinedCoverage);
            return false;
        }

        link.ApproveQuestion();
        await link.SendCoverageAsync(bytes, part);
        return true;
    }

    private async Task<bool> JoinLateAsync(SiteLink link)
    {
        const string Heading = "The protocol is settled, so no coverage is needed. This site can join under it.";
        if (!link.HasApprovedQuestion && !agrees(new ConsentRequest(Heading, [AlsoSent], link.QuestionPath, invitation.Question)))
        {
            await link.RefuseAsync(Disclosure.DeclinedToJoin);
            return false;
        }

        link.ApproveQuestion();
        return true;
    }

    /// <summary>The results, and the rows that their sums will be of. Null if a network failed.</summary>
    private async Task<(ResultFolder Results, SiteRows Rows)?> ComputeAsync(
        SiteLink link, Protocol protocol, LocalHost? host, IStudyStore store)
    {
        var input = OwnInput(protocol.Input);
        protocol.Enforce(input, protocol.Analysis);
        var own = OwnRows is { Where.IsEmpty: true, Na.IsEmpty: true, AsWritten: AsWritten.None } ? null : OwnRows;
        await using var reporter = new ProgressReporter(link);
        var run = new RunWorkflow(new Plan(input, protocol.Analysis, own), context with { Tell = context.Tell + reporter.Hear })
        {
            Protocol = protocol,
        };
        run.CheckFolder(ResultFolder);
        var study = await OrHoldUpAsync(link, Disclosure.CannotRead, () => run.Screen(store));
        var rows = await OrHoldUpAsync(link, Disclosure.CannotSum, () => Clear(study, protocol.ToAgreement() with { Own = own }));
        reporter.Begin(study.Networks.Count(network => network.Exclusion is null));
        var published = host is null
            ? await run.ComputeAsync(Cluster!, run.Prepare(study, store), store, ResultFolder)
            : await run.ComputeAsync(host, run.Prepare(study, store), ResultFolder);
        return published.Summary.Failures.IsEmpty ? (published.Results, rows) : null;
    }

    /// <summary>Refuses, before any computing, sums that could not leave or that the hub would not take.</summary>
    private SiteRows Clear(Study study, Agreement agreement)
    {
        var model = Agreement.Follow(agreement, null)!;
        var rows = new SiteRows(study, NetworkRow.Of(study), model);
        if (RowFilter.Normalize(rows.SharedFilters) != RowFilter.Normalize(agreement.Model!.Where))
        {
            throw new InputException("A site's own --where may only leave subjects out by name, as in \"subject!=12,31\".");
        }

        return Sums.RulesUnder(agreement).Clear(rows, new SumsModel(model).Formula, ExportHistory.In(ResultFolder)).Rows;
    }

    private async Task<bool> SendSumsAsync(SiteLink link, Question question, ExportListing listing, SiteRows rows)
    {
        byte[] package = SumsPackage.Pack(Sums.Target);
        string hash = Sha256.Of(package);
        string? held = (await link.PartAsync()).Sums;
        Reports.RemarkText.Warnings(listing.Warnings, listing.Remarks).ToList().ForEach(context.Warn);
        if (held == hash)
        {
            context.Note("The hub has these sums already.");
            return true;
        }

        RefuseUnaskedReplacement(link, held);
        using (var update = new FolderUpdate(folder))
        {
            update.Add(Package).Write(package);
            update.Commit();
        }

        string heading = Wording.Sentences(
            $"This site's sums are ready to send. The same files lie unpacked in {Sums.Target}.",
            held is null ? null : "They replace those at the hub, and the lead is shown that.");
        if (!agrees(new ConsentRequest(heading, listing.Contents, Package.In(folder), hash)))
        {
            await link.RefuseAsync(Disclosure.DeclinedSums);
            return false;
        }

        // Computing and agreeing may have taken days.
        await link.ProtocolAsync(question);
        ExportHistory.Add(ResultFolder, rows.Exported);
        await link.SendSumsAsync(package, Replace);
        return true;
    }

    private void RefuseUnaskedReplacement(SiteLink link, string? held)
    {
        if (held is not null && !Replace)
        {
            throw new InputException(
                $"The hub holds other sums of site {invitation.Site}, and keeps them. To replace them, add --replace.");
        }

        // Release 2 kept no history, and a user may have deleted the results.
        if (link.HasSentSums && ExportHistory.In(ResultFolder).Count == 0 && !AllowOverlap)
        {
            throw new InputException(
                "This folder has sent sums before, and has no record of their subjects. If these differ in only a few, whoever "
                + "has both can subtract them. To send them all the same, add --allow-overlap.");
        }
    }
}
