using System.Diagnostics;
using System.Text;
using System.Text.Json;
using ActorCluster.Client;

namespace ActorCluster.Workflows;

/// <summary>
/// A site's one way to its hub. All that leaves is logged first. The question must be the invitation's. A folder takes one
/// question for good and one protocol for each approval, so that no second answer can be had under a first approval.
/// </summary>
internal sealed class SiteLink : IDisposable
{
    private const string Approved = "approved";
    private const string Received = "received";
    private const string Sending = "sending";

    private static readonly MarkedFile QuestionFile = new("question.json", "\"question_version\"", Within: 48);
    private static readonly MarkedFile AuthorityFile = new("hub-authority.pem", "-----BEGIN CERTIFICATE-----", Within: 48);

    private readonly Invitation invitation;
    private readonly string folder;
    private readonly WorkflowContext context;
    private readonly SiteLog log;
    private readonly ServerConnection connection;
    private readonly HubClient hub;
    private readonly string? authority;
    private bool needsNewApproval;
    private byte[]? approvedCoverage;

    /// <summary>The caller holds the folder's lock.</summary>
    /// <param name="ownAuthority">A PEM file to trust in place of the invitation's.</param>
    public SiteLink(Invitation invitation, string folder, string? ownAuthority, WorkflowContext context)
    {
        this.invitation = invitation;
        this.folder = folder;
        this.context = context;
        Invitation.UrlsOf(invitation.Server);
        log = new SiteLog(folder);
        if (log.Last(Approved, "question") is { } earlier && earlier != invitation.Question)
        {
            throw new InputException(
                $"{folder} has answered another question. A second one needs its own folder and its own approval. Look first at "
                + "how the two differ: whoever holds both answers can subtract them.");
        }

        if (invitation.Authority is not null)
        {
            FolderUpdate.Replace(folder, AuthorityFile, invitation.Authority);
        }

        authority = ownAuthority ?? (invitation.Authority is null ? null : AuthorityFile.In(folder));
        connection = Connect(isBrief: false);
        hub = new HubClient(connection, invitation);
    }

    public string QuestionPath => QuestionFile.In(folder);

    public string ProtocolPath => Path.Combine(folder, "protocol.json");

    public bool HasApprovedQuestion => log.Last(Approved, "question") is not null && !needsNewApproval;

    public bool HasSentSums => log.Last(Sending, "sums") is not null;

    /// <summary>Tells two invitations apart, and opens nothing.</summary>
    private string InvitationHash => Sha256.Of(Invitation.HashOf(invitation.Token));

    /// <summary>Whether the file of this hash has left this folder.</summary>
    public bool HasSent(string hash) => log.Has(Sending, hash);

    public void Dispose() => connection.Dispose();

    public Task<SitePart> PartAsync() => hub.PartAsync(context.Cancellation);

    public async Task<(Question Question, SitePart Part)> BeginAsync()
    {
        byte[] bytes = await hub.QuestionAsync(context.Cancellation);
        if (Sha256.Of(bytes) != invitation.Question)
        {
            throw new InputException("The hub's question is not the one in the invitation. Nothing was sent. Tell the lead.");
        }

        var question = Question.Parse(bytes);
        FolderUpdate.Replace(folder, QuestionFile, Encoding.UTF8.GetString(bytes));

        // A consortium that was deleted and opened again has a new protocol, and has written new invitations.
        var part = await PartAsync();
        needsNewApproval = log.Last(Received, "protocol", since: Approved) is { } earlier && earlier != part.Protocol
            && log.Last(Approved, "invitation") != InvitationHash;
        return (question, part);
    }

    public void ApproveQuestion()
    {
        if (!HasApprovedQuestion)
        {
            log.Add(Approved, "question", invitation.Question, $"{invitation.Consortium}, as site {invitation.Site}");
            log.Add(Approved, "invitation", InvitationHash, $"until {invitation.Expires.UtcDateTime:yyyy-MM-dd}");
            needsNewApproval = false;
        }
    }

    /// <summary>Waits until there is one.</summary>
    /// <exception cref="InputException">It asks what was not approved, or has changed since it first came.</exception>
    public async Task<Protocol> ProtocolAsync(Question approved)
    {
        var waited = Stopwatch.StartNew();
        for (bool isFirst = true; await PartAsync() is { Protocol: null } part; isFirst = false)
        {
            if (part.Stage == SiteStage.HeldUp && approvedCoverage is not null)
            {
                // The hub has found its copy damaged.
                await SendCoverageAsync(approvedCoverage, part);
            }

            if (isFirst)
            {
                context.Note("Waiting for the other sites' coverage. You may stop now: the same command goes on from here.");
            }

            await Task.Delay(Polling.Pause(waited.Elapsed), context.Cancellation);
        }

        byte[] bytes = await hub.ProtocolAsync(context.Cancellation);
        string hash = Sha256.Of(bytes);
        var protocol = Protocol.Parse(bytes, "The hub's protocol");
        string? first = log.Last(Received, "protocol", since: Approved);
        if (!approved.IsAskedBy(protocol) || (first ?? hash) != hash)
        {
            log.Add("rejected", "protocol", hash, "it was changed after approval");
            throw new InputException(
                "The hub's protocol was changed after this site's approval, so no sums are sent for it. Tell the lead: "
                + "another question needs another consortium.");
        }

        if (first is null)
        {
            log.Add(Received, "protocol", hash, Wording.Count(bytes.Length, "byte"));
        }

        protocol.Write(ProtocolPath);
        return protocol;
    }

    /// <summary>Does nothing if the hub has it, or if the protocol was settled meanwhile.</summary>
    /// <param name="seen">What the hub held when the site agreed. Other coverage that has come since is not replaced.</param>
    public async Task SendCoverageAsync(byte[] coverage, SitePart seen)
    {
        approvedCoverage = coverage;
        if (seen.Stage == SiteStage.SentCoverage && seen.Coverage == Sha256.Of(coverage))
        {
            context.Note("The hub has this coverage already.");
            return;
        }

        hub.Replaces = seen.Coverage is not null;
        try
        {
            await SendAsync("coverage", coverage, () => hub.SendCoverageAsync(coverage, context.Cancellation));
        }
        catch (ServerException)
        {
            if ((await PartAsync()).Protocol is null)
            {
                throw;
            }
        }
    }

    public Task SendSumsAsync(byte[] sums, bool replace)
    {
        hub.Replaces = replace;
        return SendAsync("sums", sums, () => hub.SendSumsAsync(sums, context.Cancellation));
    }

    public Task RefuseAsync(string reason) =>
        SayAsync("refusal", new SiteReason(reason), () => hub.RefuseAsync(reason, context.Cancellation));

    public Task WithdrawAsync(string reason) =>
        SayAsync("withdrawal", new SiteReason(reason), () => hub.WithdrawAsync(reason, context.Cancellation));

    public Task TryReportAsync(SiteProgress progress) =>
        TrySayAsync("progress", progress, brief => brief.SendProgressAsync(progress, context.Cancellation));

    public Task TryReportAsync(string obstacle) =>
        TrySayAsync("obstacle", new SiteReason(obstacle), brief => brief.SendObstacleAsync(obstacle, context.Cancellation));

    /// <summary>It has a connection of its own, which soon gives up: nothing here waits for a hub that is away.</summary>
    private async Task TrySayAsync<T>(string what, T words, Func<HubClient, Task> send)
    {
        using var brief = Connect(isBrief: true);
        try
        {
            await SayAsync(what, words, () => send(new HubClient(brief, invitation)));
        }
        catch (Exception error) when (error is ServerException or InputException)
        {
            // If the fault lasts, sending the sums will meet it too, and tell of it.
        }
    }

    private static void Ignore(string warning)
    {
    }

    private ServerConnection Connect(bool isBrief) =>
        new(Invitation.UrlsOf(invitation.Server), invitation.Token, authority, isBrief ? Ignore : context.Warn, "--hub-ca")
        {
            RetriesForever = !isBrief,
            RetryFor = TimeSpan.FromSeconds(isBrief ? 5 : 300),
            IdleTimeout = TimeSpan.FromSeconds(isBrief ? 15 : 75),
        };

    private Task SayAsync<T>(string what, T words, Func<Task> send)
    {
        string text = JsonSerializer.Serialize(words, CostintJson.Options);

        // A long computation repeats its progress, so that the lead can tell it from silence.
        if (what != "progress" || log.Last(Sending, what) != Sha256.Of(text))
        {
            log.Add(Sending, what, Sha256.Of(text), text);
        }

        return send();
    }

    private async Task SendAsync(string what, byte[] file, Func<Task> send)
    {
        string hash = Sha256.Of(file);
        log.Add(Sending, what, hash, $"{Wording.Count(file.Length, "byte")} to {invitation.Server}");
        await send();
        log.Add("delivered", what, hash, "the hub has stored it");
    }
}
