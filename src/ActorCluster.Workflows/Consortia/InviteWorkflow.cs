using System.Text;
using ActorCluster.Client;

namespace ActorCluster.Workflows;

/// <summary>Opens a consortium or invites a site, and writes the invitations. The hub gets only the tokens' hashes.</summary>
/// <param name="folder">Where the invitations go.</param>
public sealed class InviteWorkflow(ConsortiumClient client, string folder, WorkflowContext context)
{
    public const int DefaultDays = 30;

    /// <summary>Where the sites reach the hub.</summary>
    public required string HubUrl { get; init; }

    /// <summary>The private authority that signed the hub's certificate.</summary>
    public string? AuthorityFile { get; init; }

    public int Days { get; init; } = DefaultDays;

    /// <summary>Returns each invitation's path.</summary>
    public async Task<List<string>> OpenAsync(IReadOnlyList<string> sites, ProtocolRequest request)
    {
        if (ConsortiumNames.WhyNotSites(sites) is { } reason)
        {
            throw new InputException(reason);
        }

        byte[] question = Question.Of(request).ToBytes();
        var invitations = Make(sites, Sha256.Of(question));
        using var held = FolderLock.ToWrite(folder);
        if (sites.Select(PathOf).FirstOrDefault(Path.Exists) is { } taken)
        {
            throw new InputException($"{taken} exists, and would be overwritten. Choose another --out.");
        }

        var opening = new ConsortiumOpening(
            Encoding.UTF8.GetString(question), [.. invitations.Select(each => each.Credential())]);
        return await IssueAsync(invitations, () => client.OpenAsync(opening, context.Cancellation));
    }

    /// <summary>Ends the site's earlier token, if it had one. Returns the invitation's path.</summary>
    public async Task<string> InviteAsync(string site)
    {
        if (ConsortiumNames.WhyNotName(site) is { } reason)
        {
            throw new InputException(reason);
        }

        var invitation = Make([site], (await client.ViewAsync(estimates: false, context.Cancellation)).Question)[0];
        using var held = FolderLock.ToWrite(folder);
        if (Path.Exists(PathOf(site)) && Invitation.Read(PathOf(site)).Consortium != client.Name)
        {
            throw new InputException($"{PathOf(site)} is an invitation to another consortium. Choose another --out.");
        }

        return (await IssueAsync([invitation], () => client.InviteAsync(invitation.Credential(), context.Cancellation)))[0];
    }

    private string PathOf(string site) => Path.Combine(folder, $"{site}.json");

    private string DraftOf(string site) => Path.Combine(folder, $".{site}.json.partial");

    private List<Invitation> Make(IEnumerable<string> sites, string question)
    {
        if (Array.Exists(Invitation.UrlsOf(HubUrl), url => Addresses.IsLoopback(url.Host)))
        {
            context.Warn($"Only this machine can reach {HubUrl}. For sites elsewhere, give the hub's public URL as --hub-url.");
        }

        // Only certificates are copied, since the same file may hold a key.
        string? authority = AuthorityFile is null
            ? null
            : Pem.Certificates("The hub's authority", AuthorityFile).ExportCertificatePems() + "\n";
        var expires = DateTimeOffset.FromUnixTimeSeconds(DateTimeOffset.UtcNow.AddDays(Days).ToUnixTimeSeconds());
        return
        [
            .. sites.Select(site => new Invitation
            {
                Server = HubUrl,
                Consortium = client.Name,
                Site = site,
                Token = Invitation.NewToken(),
                Expires = expires,
                Question = question,
                Authority = authority,
            }),
        ];
    }

    /// <summary>The tokens exist nowhere else, so they are on disk before the hub is told of them.</summary>
    private async Task<List<string>> IssueAsync(List<Invitation> invitations, Func<Task> tellHub)
    {
        var sites = invitations.ConvertAll(invitation => invitation.Site);
        try
        {
            invitations.ForEach(WriteDraft);
            await tellHub();
            sites.ForEach(site => File.Move(DraftOf(site), PathOf(site), overwrite: true));
            return sites.ConvertAll(PathOf);
        }
        finally
        {
            sites.Select(DraftOf).Where(File.Exists).ToList().ForEach(File.Delete);
        }
    }

    private void WriteDraft(Invitation invitation)
    {
        var ownerOnly = new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            ownerOnly.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        using var file = new FileStream(DraftOf(invitation.Site), ownerOnly);
        file.Write(invitation.ToBytes());
        file.Flush(flushToDisk: true);
    }
}
