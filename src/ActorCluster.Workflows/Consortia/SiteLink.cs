using System.Diagnostics;
using System.Text;
using System.Text.Json;
using ActorCluster.Client;

namespace ActorCluster.Workflows;

/// <summary>
/// A site's one way to its hub. All that leaves is logged first. The question must be the invitation's, and a folder takes one
/// question and one protocol for good, so that no second answer can be had under a first approval.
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

    /// <summary>The caller holds the folder's lock.</summary>
    public SiteLink(Invitation invitation, string folder, WorkflowContext context)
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

        connection = Connect(retriesForever: true);
        hub = new HubClient(connection, invitation) { Replaces = true };
    }

    public string QuestionPath => QuestionFile.In(folder);

    public string ProtocolPath => Path.Combine(folder, "protocol.json");

    public bool HasApprovedQuestion => log.Last(Approved, "question") is not null;

    /// <summary>The hash of the sums that last left this folder.</summary>
    public string? SumsSentBefore => log.Last(Sending, "sums");

    public void Dispose() => connection.Dispose();

    public Task<SitePart> PartAsync() => hub.PartAsync(context.Cancellation);

    public async Task<Question> QuestionAsync()
    {
        byte[] bytes = await hub.QuestionAsync(context.Cancellation);
        if (Sha256.Of(bytes) != invitation.Question)
        {
            throw new InputException("The hub's question is not the one in the invitation. Nothing was sent. Tell the lead.");
        }

        var question = Question.Parse(bytes);
        FolderUpdate.Replace(folder, QuestionFile, Encoding.UTF8.GetString(bytes));
        return question;
    }

    public void ApproveQuestion()
    {
        if (!HasApprovedQuestion)
        {
            log.Add(Approved, "question", invitation.Question, $"{invitation.Consortium}, as site {invitation.Site}");
        }
    }

    /// <summary>Waits until there is one.</summary>
    /// <exception cref="InputException">It asks what was not approved, or has changed since it first came.</exception>
    public async Task<Protocol> ProtocolAsync(Question approved)
    {
        var waited = Stopwatch.StartNew();
        for (bool isFirst = true; (await PartAsync()).Protocol is null; isFirst = false)
        {
            if (isFirst)
            {
                context.Note("Waiting for the other sites' coverage. You may stop now: the same command goes on from here.");
            }

            await Task.Delay(Polling.Pause(waited.Elapsed), context.Cancellation);
        }

        byte[] bytes = await hub.ProtocolAsync(context.Cancellation);
        string hash = Sha256.Of(bytes);
        var protocol = Protocol.Parse(bytes, "The hub's protocol");
        string? first = log.Last(Received, "protocol");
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

    /// <summary>Returns at once if the protocol was settled meanwhile, without it.</summary>
    public async Task SendCoverageAsync(byte[] coverage)
    {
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

    public Task SendSumsAsync(byte[] sums) => SendAsync("sums", sums, () => hub.SendSumsAsync(sums, context.Cancellation));

    public Task RefuseAsync(string reason) =>
        SayAsync("refusal", new SiteReason(reason), () => hub.RefuseAsync(reason, context.Cancellation));

    public Task WithdrawAsync(string reason) =>
        SayAsync("withdrawal", new SiteReason(reason), () => hub.WithdrawAsync(reason, context.Cancellation));

    /// <summary>It has a connection of its own, which soon gives up: computing goes on while the hub is away.</summary>
    public async Task TryReportAsync(SiteProgress progress)
    {
        using var brief = Connect(retriesForever: false);
        try
        {
            await SayAsync(
                "progress", progress, () => new HubClient(brief, invitation).SendProgressAsync(progress, context.Cancellation));
        }
        catch (Exception error) when (error is ServerException or InputException)
        {
            // If the fault lasts, sending the sums will meet it too, and tell of it.
        }
    }

    private ServerConnection Connect(bool retriesForever) => new(
        Invitation.UrlsOf(invitation.Server),
        invitation.Token,
        invitation.Authority is null ? null : AuthorityFile.In(folder),
        retriesForever ? context.Warn : _ => { })
    {
        RetriesForever = retriesForever,
        RetryFor = TimeSpan.FromSeconds(retriesForever ? 300 : 5),
    };

    private Task SayAsync<T>(string what, T words, Func<Task> send)
    {
        string text = JsonSerializer.Serialize(words, CostintJson.Options);
        log.Add(Sending, what, Sha256.Of(text), text);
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
