using ActorCluster.Client;
using ActorCluster.Formats;
using ActorCluster.Jobs;
using ActorCluster.Statistics;

namespace ActorCluster.Workflows;

/// <summary>Something that a site must agree to before it goes on.</summary>
/// <param name="Heading">What is about to happen.</param>
/// <param name="Sentences">All that it tells the hub.</param>
/// <param name="Path">The file to look at.</param>
/// <param name="Hash">That file's SHA-256.</param>
public sealed record Disclosure(string Heading, ImmutableArray<string> Sentences, string Path, string Hash);

public sealed record QuestionAsked(Invitation Invitation, ImmutableArray<string> Sentences) : WorkflowEvent;

/// <summary>
/// All that a site does: it sends its coverage, waits for the protocol, runs it and sends its sums. Each step finds what an
/// earlier run has done, so the same command goes on after a stop.
/// </summary>
/// <param name="agrees">Shows a disclosure, and says whether the site agrees.</param>
public sealed class JoinWorkflow(Invitation invitation, string folder, Func<Disclosure, bool> agrees, WorkflowContext context)
{
    private const string NoSums = "It made no sums: they would break its small-cell rule, or its rows cannot carry the model.";
    private const string AlsoSent =
        "Later, without asking again: how many networks are done, and one fixed sentence if this site cannot send its sums.";

    /// <summary>Puts the site's files, and how they are read, on top of the consortium's options.</summary>
    public required Func<InputOptions, InputOptions> OwnInput { get; init; }

    /// <summary>The site's own missing codes, and the subjects that it leaves out. Its formula is empty.</summary>
    public ModelOptions OwnRows { get; init; } = new() { Model = "" };

    /// <summary>The site's own limit, which wins over the lead's.</summary>
    public int? MinCell { get; init; }

    /// <summary>The site's own cluster. Null computes in this process.</summary>
    public ServerConnection? Cluster { get; init; }

    private string ResultFolder => Path.Combine(folder, "results");

    private string SumsFolder => Path.Combine(folder, "sums");

    /// <summary>Takes back all that the site has sent, and tells the hub not to wait for it.</summary>
    public static async Task WithdrawAsync(Invitation invitation, string folder, string reason, WorkflowContext context)
    {
        using var held = FolderLock.ToWrite(folder);
        using var link = new SiteLink(invitation, folder, context);
        await link.WithdrawAsync(reason);
    }

    /// <summary>True once the hub has the sums. False if the site declined, or a network failed.</summary>
    public async Task<bool> RunAsync()
    {
        using var held = FolderLock.ToWrite(folder);
        using var link = new SiteLink(invitation, folder, context);
        var question = await link.QuestionAsync();
        context.Tell(new QuestionAsked(invitation, [.. question.Request.Describe()]));
        var part = await link.PartAsync();
        if (!(part.Protocol is null ? await CoverAsync(link, question, part) : await JoinLateAsync(link)))
        {
            return false;
        }

        var protocol = await link.ProtocolAsync(question);
        var input = OwnInput(protocol.Input);
        protocol.Enforce(input, protocol.Analysis);
        var summary = await OrRefuseAsync(link, "Its data do not fit the protocol.", () => ComputeAsync(link, protocol, input));
        if (!summary.Failures.IsEmpty)
        {
            await link.RefuseAsync("Some of its networks could not be computed.");
            context.Warn("Some networks failed, so no sums were made. The same command tries them again.");
            return false;
        }

        var listing = await OrRefuseAsync(link, NoSums, () => Task.FromResult(Sum(protocol, input)));
        SumsExport.Open(SumsFolder).RequireFollows(protocol);
        return await SendSumsAsync(link, question, listing);
    }

    // An error's own words may name a subject, a file or a small cell, so the hub is told a fixed sentence.
    private static async Task<T> OrRefuseAsync<T>(SiteLink link, string reason, Func<Task<T>> step)
    {
        try
        {
            return await step();
        }
        catch (Exception error) when (error is InputException or ModelException)
        {
            await link.RefuseAsync(reason);
            throw;
        }
    }

    private async Task<bool> CoverAsync(SiteLink link, Question question, SitePart part)
    {
        var request = question.Request;
        var input = OwnInput(request.Input) with { Systems = null, Costs = new InputOptions().Costs };
        string path = Path.Combine(folder, "coverage.json");
        var codes = new ModelOptions { Model = "", Na = [.. request.Model!.Na.Union(OwnRows.Na)] };
        var coverage = new CheckWorkflow(new Plan(input, new AnalysisOptions(), codes), context)
        {
            MinCell = SmallCells.LimitOf(MinCell, request.MinCell),
            CoveragePath = path,
        }.Run().Coverage!;
        byte[] bytes = CoverageFile.ToBytes(coverage);
        string hash = Sha256.Of(bytes);
        if (link.HasApprovedQuestion && part.Coverage == hash && part.Stage == SiteStage.SentCoverage)
        {
            context.Note("The hub has this coverage already.");
            return true;
        }

        if (!agrees(new Disclosure("This site's coverage is ready to send.", [.. coverage.Describe(), AlsoSent], path, hash)))
        {
            await link.RefuseAsync("It declined to send its coverage.");
            return false;
        }

        link.ApproveQuestion();
        await link.SendCoverageAsync(bytes);
        return true;
    }

    private async Task<bool> JoinLateAsync(SiteLink link)
    {
        var late = new Disclosure(
            "The protocol is settled, so no coverage is needed. This site can join under it.",
            [AlsoSent],
            link.QuestionPath,
            invitation.Question);
        if (!link.HasApprovedQuestion && !agrees(late))
        {
            await link.RefuseAsync("It declined to take part.");
            return false;
        }

        link.ApproveQuestion();
        return true;
    }

    private async Task<RunSummary> ComputeAsync(SiteLink link, Protocol protocol, InputOptions input)
    {
        await using var reporter = new ProgressReporter(link);
        var own = OwnRows is { Where.IsEmpty: true, Na.IsEmpty: true, AsWritten: AsWritten.None } ? null : OwnRows;
        var run = new RunWorkflow(new Plan(input, protocol.Analysis, own), context with { Tell = context.Tell + reporter.Hear })
        {
            Protocol = protocol,
        };
        return await (Cluster is null ? run.LocallyAsync(ResultFolder) : run.OnClusterAsync(ResultFolder, Cluster));
    }

    private ExportListing Sum(Protocol protocol, InputOptions input)
    {
        // A run on a cluster leaves no matrices in its folder.
        using var matrices = Cluster is not null && protocol.Edges ? new TemporaryStudyStore() : null;
        if (matrices is not null)
        {
            Screening.Load(input, matrices, context);
        }

        var request = new SumsExportRequest(ResultFolder, SumsFolder) { MinCell = MinCell, Edges = protocol.Edges };
        return SumsExportWorkflow.Run(request, context, matrices is null ? null : matrices.GetBlob);
    }

    private async Task<bool> SendSumsAsync(SiteLink link, Question question, ExportListing listing)
    {
        byte[] package = SumsPackage.Pack(SumsFolder);
        string hash = Sha256.Of(package);
        var file = new MarkedFile("sums.zip", SumsExport.FileName, Within: 48);
        using (var update = new FolderUpdate(folder))
        {
            update.Add(file).Write(package);
            update.Commit();
        }

        listing.Warnings.ToList().ForEach(context.Warn);
        if ((await link.PartAsync()).Sums == hash)
        {
            context.Note("The hub has these sums already.");
            return true;
        }

        if ((link.SumsSentBefore ?? hash) != hash)
        {
            context.Warn("These sums differ from those that this site sent before. Whoever kept those can subtract the two, and "
                + "learn of the subjects that were added, changed or left out.");
        }

        string heading = $"This site's sums are ready to send. The same files lie unpacked in {SumsFolder}.";
        if (!agrees(new Disclosure(heading, listing.Contents, file.In(folder), hash)))
        {
            await link.RefuseAsync("It declined to send its sums.");
            return false;
        }

        // Computing and agreeing may have taken days.
        await link.ProtocolAsync(question);
        await link.SendSumsAsync(package);
        return true;
    }
}
