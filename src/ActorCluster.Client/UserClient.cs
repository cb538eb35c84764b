using System.Security.Cryptography;
using ActorCluster.Jobs;

namespace ActorCluster.Client;

/// <summary>The routes of users and of sharing as methods. They throw what <see cref="JobClient"/>'s do.</summary>
public sealed class UserClient(ServerConnection connection)
{
    public Task<User[]> ListAsync(CancellationToken cancellation) =>
        connection.CallAsync<User[]>(HttpMethod.Get, ApiPaths.Users, null, cancellation);

    /// <summary>Returns the user's token. It is made here, and the cluster is told only its hash.</summary>
    public async Task<string> AddAsync(User user, bool replace, CancellationToken cancellation)
    {
        string token = AccessToken.UserPrefix + RandomNumberGenerator.GetHexString(64, lowercase: true);
        var body = Payload.Json(new NewUser(user.Role, Sha256.Of(token), replace));
        await connection.SendAsync(HttpMethod.Put, PathOf(ApiPaths.Users, user.Name), body, cancellation);
        return token;
    }

    public Task RemoveAsync(string user, CancellationToken cancellation) =>
        connection.SendAsync(HttpMethod.Delete, PathOf(ApiPaths.Users, user), null, cancellation);

    /// <summary>Lets a user read a job or a consortium, or no longer, and returns what that is in words.</summary>
    /// <param name="wanted">A consortium's name, or what <see cref="JobFinder"/> takes.</param>
    public async Task<string> ShareAsync(string wanted, string user, bool share, CancellationToken cancellation)
    {
        var jobs = await new JobClient(connection).ListAsync(cancellation);
        bool isConsortium = Array.Exists(await ConsortiumClient.ListAsync(connection, cancellation), each => each.Name == wanted);
        if (isConsortium && Array.Find(jobs, job => job.Name == wanted) is { } namesake)
        {
            throw new InputException(
                $"'{wanted}' is a consortium, and also the name of job {namesake.Id}. Give that id, or consortium/{wanted}.");
        }

        string? consortium = wanted.Split('/', 2) is ["consortium", var name] ? name : isConsortium ? wanted : null;
        string key = consortium ?? JobFinder.Find(jobs, wanted);
        string readers = $"{(consortium is null ? ApiPaths.Jobs : HubPaths.Consortia)}/{Uri.EscapeDataString(key)}/readers";
        await connection.SendAsync(share ? HttpMethod.Put : HttpMethod.Delete, PathOf(readers, user), null, cancellation);
        return $"{(consortium is null ? "job" : "consortium")} {key}";
    }

    private static string PathOf(string folder, string user) =>
        User.WhyNotName(user) is { } reason ? throw new InputException(reason) : $"{folder}/{Uri.EscapeDataString(user)}";
}
