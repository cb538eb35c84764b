using System.Text.Json;

namespace ActorCluster.Client;

/// <summary>A site's routes as methods. The hub is not trusted, so no answer is read past a limit.</summary>
public sealed class HubClient(ServerConnection connection, Invitation invitation)
{
    private const int MostAnswerBytes = 4096;

    private readonly string path =
        $"{HubPaths.Hub}/{Uri.EscapeDataString(invitation.Consortium)}/{Uri.EscapeDataString(invitation.Site)}";

    /// <summary>Whether coverage or sums may take the place of others that the hub holds of this site.</summary>
    public bool Replaces { get; set; }

    public Task<SitePart> PartAsync(CancellationToken cancellation) => GetAsync<SitePart>(path, cancellation);

    public Task<byte[]> QuestionAsync(CancellationToken cancellation) =>
        connection.DownloadAsync($"{path}/question", HubPaths.MostDocumentBytes, cancellation);

    public Task<byte[]> ProtocolAsync(CancellationToken cancellation) =>
        connection.DownloadAsync($"{path}/protocol", HubPaths.MostDocumentBytes, cancellation);

    public Task SendCoverageAsync(byte[] coverage, CancellationToken cancellation) =>
        UploadAsync($"coverage?replace={Replaces}", coverage, "application/json", cancellation);

    public Task SendSumsAsync(byte[] sums, CancellationToken cancellation) =>
        UploadAsync($"sums?replace={Replaces}", sums, "application/zip", cancellation);

    public Task SendProgressAsync(SiteProgress progress, CancellationToken cancellation) =>
        SendAsync("progress", Payload.Json(progress), cancellation);

    public Task SendObstacleAsync(string reason, CancellationToken cancellation) =>
        SendAsync("obstacle", Payload.Json(new SiteReason(reason)), cancellation);

    public Task RefuseAsync(string reason, CancellationToken cancellation) =>
        SendAsync("refusal", Payload.Json(new SiteReason(reason)), cancellation);

    public Task WithdrawAsync(string reason, CancellationToken cancellation) =>
        SendAsync("withdrawal", Payload.Json(new SiteReason(reason)), cancellation);

    /// <summary>A large file goes in pieces, from the first that the hub lacks.</summary>
    private async Task UploadAsync(string route, byte[] file, string mediaType, CancellationToken cancellation)
    {
        if (file.Length <= HubPaths.PieceBytes)
        {
            await SendAsync(route, Payload.File(file, mediaType), cancellation);
            return;
        }

        string hash = Sha256.Of(file);
        var held = await GetAsync<UploadProgress>($"{path}/uploads/{hash}", cancellation);
        foreach (var (number, piece) in file.Chunk(HubPaths.PieceBytes).Index().Skip(held.Pieces))
        {
            await SendAsync($"uploads/{hash}/{number}", Payload.File(piece, "application/octet-stream"), cancellation);
        }

        await SendAsync($"{route}&upload={hash}", Payload.File([], mediaType), cancellation);
    }

    private async Task<T> GetAsync<T>(string route, CancellationToken cancellation)
    {
        byte[] answer = await connection.DownloadAsync(route, MostAnswerBytes, cancellation);
        try
        {
            return JsonSerializer.Deserialize<T>(answer, CostintJson.Options) ?? throw new JsonException();
        }
        catch (JsonException error)
        {
            throw new ServerException($"{invitation.Server} does not answer as a hub of costint {ApiPaths.Version} does.", error);
        }
    }

    private Task SendAsync(string what, Payload body, CancellationToken cancellation) =>
        connection.SendAsync(HttpMethod.Put, $"{path}/{what}", body, cancellation);
}
