namespace ActorCluster.Client;

/// <summary>The lead's routes of one consortium as methods. They throw what <see cref="JobClient"/>'s do.</summary>
public sealed class ConsortiumClient
{
    private readonly ServerConnection connection;
    private readonly string path;

    public ConsortiumClient(ServerConnection connection, string name)
    {
        if (ConsortiumNames.WhyNotName(name) is { } reason)
        {
            throw new InputException(reason);
        }

        this.connection = connection;
        Name = name;
        path = $"{HubPaths.Consortia}/{Uri.EscapeDataString(name)}";
    }

    public string Name { get; }

    public static Task<ConsortiumSummary[]> ListAsync(ServerConnection connection, CancellationToken cancellation) =>
        connection.CallAsync<ConsortiumSummary[]>(HttpMethod.Get, HubPaths.Consortia, null, cancellation);

    public Task OpenAsync(ConsortiumOpening opening, CancellationToken cancellation) =>
        connection.CallAsync<object>(HttpMethod.Put, path, Payload.Json(opening), cancellation);

    /// <param name="estimates">Whether to fit the sums that are there, which takes the hub a while after each new site.</param>
    public Task<ConsortiumView> ViewAsync(bool estimates, CancellationToken cancellation) =>
        connection.CallAsync<ConsortiumView>(HttpMethod.Get, $"{path}?estimates={estimates}", null, cancellation);

    public Task InviteAsync(Credential credential, CancellationToken cancellation) =>
        connection.CallAsync<object>(HttpMethod.Post, $"{path}/invitations", Payload.Json(credential), cancellation);

    public Task GoOnAsync(GoingOn from, CancellationToken cancellation) =>
        connection.CallAsync<object>(HttpMethod.Post, $"{path}/go", Payload.Json(from), cancellation);

    public Task CloseAsync(CancellationToken cancellation) =>
        connection.CallAsync<object>(HttpMethod.Post, $"{path}/close", null, cancellation);

    public Task DeleteAsync(CancellationToken cancellation) =>
        connection.CallAsync<object>(HttpMethod.Delete, path, null, cancellation);

    /// <summary>The question, the protocol or a site's sums, by the hash that the view gives.</summary>
    public Task<byte[]> FileAsync(string hash, CancellationToken cancellation) =>
        connection.DownloadAsync($"{path}/files/{Uri.EscapeDataString(hash)}", Array.MaxLength, cancellation);
}
