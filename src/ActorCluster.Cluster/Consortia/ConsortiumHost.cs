using System.Text;
using Akka.Actor;

namespace ActorCluster.Cluster;

/// <summary>Looks at a consortium, changes it or deletes it. The answer is a <see cref="ConsortiumAnswer"/>.</summary>
internal sealed record ConsortiumRequest(string Name, SiteCaller? Caller, ConsortiumEvent? Change, bool Delete = false)
    : IWireMessage
{
    /// <summary>The name in letters that any actor's name may have.</summary>
    public string Entity => Convert.ToHexStringLower(Encoding.UTF8.GetBytes(Name));

    public static Props PropsOf(string entity, ConsortiumStore store) =>
        Producer.Of(() => new ConsortiumEntity(Encoding.UTF8.GetString(Convert.FromHexString(entity)), store));
}

/// <summary>Keeps consortia's files in the database, so that messages carry only their hashes.</summary>
internal sealed class ConsortiumHost(ConsortiumStore store, Task<JobActors> actors) : IConsortiumHost
{
    private static readonly TimeSpan AskTimeout = TimeSpan.FromSeconds(10);

    public PartialUploads Uploads { get; } = new(store);

    public Task<List<string>> ListAsync() => store.ListAsync();

    public Task<ConsortiumAnswer> LookAsync(string name, SiteCaller? caller, CancellationToken cancellation) =>
        AskIfListedAsync(new ConsortiumRequest(name, caller, null), null, cancellation);

    public async Task<ConsortiumAnswer> ProposeAsync(
        string name, SiteCaller? caller, ConsortiumEvent change, byte[]? file, CancellationToken cancellation)
    {
        if (change is ConsortiumOpened opened && caller is null)
        {
            string? reason = ConsortiumNames.WhyNotName(name)
                ?? ConsortiumNames.WhyNotSites([.. opened.Sites.Select(site => site.Site)]);
            if (reason is not null)
            {
                return new ConsortiumAnswer(ConsortiumState.Unopened, new(ObjectionKind.Invalid, reason));
            }

            await store.AddAsync(name, DateTimeOffset.UtcNow);
        }

        return await AskIfListedAsync(new ConsortiumRequest(name, caller, change), file, cancellation);
    }

    public Task<ConsortiumAnswer> DeleteAsync(string name, CancellationToken cancellation) =>
        AskIfListedAsync(new ConsortiumRequest(name, null, null, Delete: true), null, cancellation);

    public Task<byte[]?> ReadAsync(string name, string? site, string hash) => store.ReadAsync(name, site, hash);

    // A stranger's guess at a name must not start an actor.
    private async Task<ConsortiumAnswer> AskIfListedAsync(ConsortiumRequest request, byte[]? file, CancellationToken cancellation)
    {
        if (!ConsortiumNames.IsName(request.Name) || !await store.HasAsync(request.Name))
        {
            return new(ConsortiumState.Unopened, request.Caller is null ? ConsortiumRules.Unknown : ConsortiumRules.Stranger);
        }

        if (request.Change?.File is { } hash)
        {
            ArgumentNullException.ThrowIfNull(file);
            await store.PutAsync(request.Name, request.Caller?.Site, hash, file);
        }

        try
        {
            return await (await actors).Consortia.Ask<ConsortiumAnswer>(request, AskTimeout, cancellation);
        }
        catch (AskTimeoutException error)
        {
            throw new HostUnavailableException("The consortium is moving or recovering. Try again shortly.", error);
        }
    }
}
