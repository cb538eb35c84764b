using System.Text.Json;

namespace ActorCluster.Client;

/// <summary>A site's routes as methods. The hub is not trusted, so no answer is read past a limit.</summary>
public sealed class HubClient(ServerConnection connection, Invitation invitation)
{
    private const int MostPartBytes = 4096;

    private readonly string path =
        $"{HubPaths.Hub}/{Uri.EscapeDataString(invitation.Consortium)}/{Uri.EscapeDataString(invitation.Site)}";

    public async Task<SitePart> PartAsync(CancellationToken cancellation)
    {
        byte[] answer = await connection.DownloadAsync(path, MostPartBytes, cancellation);
        try
        {
            return JsonSerializer.Deserialize<SitePart>(answer, CostintJson.Options) ?? throw new JsonException();
        }
        catch (JsonException error)
        {
            throw new ServerException($"{invitation.Server} does not answer as a hub of costint {ApiPaths.Version} does.", error);
        }
    }

    public Task<byte[]> QuestionAsync(CancellationToken cancellation) =>
        connection.DownloadAsync($"{path}/question", HubPaths.MostDocumentBytes, cancellation);

    public Task<byte[]> ProtocolAsync(CancellationToken cancellation) =>
        connection.DownloadAsync($"{path}/protocol", HubPaths.MostDocumentBytes, cancellation);

    public Task SendCoverageAsync(byte[] coverage, CancellationToken cancellation) =>
        SendAsync("coverage", Payload.File(coverage, "application/json"), cancellation);

    public Task SendSumsAsync(byte[] sums, CancellationToken cancellation) =>
        SendAsync("sums", Payload.File(sums, "application/zip"), cancellation);

    public Task SendProgressAsync(SiteProgress progress, CancellationToken cancellation) =>
        SendAsync("progress", Payload.Json(progress), cancellation);

    public Task RefuseAsync(string reason, CancellationToken cancellation) =>
        SendAsync("refusal", Payload.Json(new SiteReason(reason)), cancellation);

    public Task WithdrawAsync(string reason, CancellationToken cancellation) =>
        SendAsync("withdrawal", Payload.Json(new SiteReason(reason)), cancellation);

    private Task SendAsync(string what, Payload body, CancellationToken cancellation) =>
        connection.SendAsync(HttpMethod.Put, $"{path}/{what}", body, cancellation);
}
