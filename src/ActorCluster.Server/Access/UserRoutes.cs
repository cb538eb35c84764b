using ActorCluster.Cluster;
using ActorCluster.Jobs;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;

namespace ActorCluster.Server;

/// <summary>Adds and removes users, and shares jobs and consortia with them.</summary>
internal static class UserRoutes
{
    public static void Map(IEndpointRouteBuilder api)
    {
        var users = api.MapGroup(ApiPaths.Users).RequireAuthorization(Policies.Admin);
        users.MapGet("", (HostSlot slot) => slot.Host.Users.ListAsync()).Documented("listUsers", "Every user and their role.");
        users.MapPut("/{user}", AddAsync).Accepts<NewUser>("application/json").Documented("addUser", "Adds a user.");
        users.MapDelete("/{user}", RemoveAsync).Documented("removeUser", "Withdraws a user's token. What they own stays.");
        MapShares(api.MapGroup(ApiPaths.Jobs + "/{id}").RequireAuthorization(Policies.ManageJob), Owned.Job, "Job");
        MapShares(
            api.MapGroup(HubPaths.Consortia + "/{name}").RequireAuthorization(Policies.ManageConsortium),
            Owned.Consortium,
            "Consortium");
    }

    private static void MapShares(RouteGroupBuilder owned, Owned kind, string noun)
    {
        owned.MapPut("/readers/{user}", async (string user, HttpContext context, HostSlot slot) =>
        {
            await RequireUserAsync(user, slot);
            await slot.Host.Users.ShareAsync(kind, await KeyAsync(context, slot), user);
            return TypedResults.NoContent();
        }).Documented($"share{noun}", "Lets a user see it and fetch its results.");
        owned.MapDelete("/readers/{user}", async (string user, HttpContext context, HostSlot slot) =>
        {
            await RequireUserAsync(user, slot);
            await slot.Host.Users.UnshareAsync(kind, await KeyAsync(context, slot), user);
            return TypedResults.NoContent();
        }).Documented($"unshare{noun}", "Takes that back.");

        async Task<string> KeyAsync(HttpContext context, HostSlot slot)
        {
            string key = Policies.KeyOf(kind, context);
            return await slot.Host.Users.OwnerAsync(kind, key) is null ? throw Policies.NotFound(kind, key) : key;
        }
    }

    private static async Task<NoContent> AddAsync(string user, HttpRequest request, HostSlot slot, HttpSettings settings)
    {
        var asked = await RequestBody.ReadJsonAsync<NewUser>(request);
        RequestBody.RequireHashes([asked.TokenHash]);
        if (WhyNotAdded(user, settings) is { } reason)
        {
            throw new InputException(reason);
        }

        if (!await slot.Host.Users.AddAsync(new User(user, asked.Role), asked.TokenHash, asked.Replace))
        {
            throw new InputException($"There is a user {user} already. To give them a new token and role, add --replace.");
        }

        return TypedResults.NoContent();
    }

    private static string? WhyNotAdded(string name, HttpSettings settings)
    {
        if (settings.Token is null)
        {
            return $"A node without a token takes everyone for its admin. Start the nodes with {AccessToken.Variable} first.";
        }

        return name.Equals(User.Admin.Name, StringComparison.OrdinalIgnoreCase)
            ? $"'{User.Admin.Name}' is whoever has the nodes' own token. Choose another name."
            : User.WhyNotName(name);
    }

    private static async Task<NoContent> RemoveAsync(string user, HostSlot slot)
    {
        await RequireUserAsync(user, slot);
        await slot.Host.Users.RemoveAsync(user);
        return TypedResults.NoContent();
    }

    private static async Task RequireUserAsync(string name, HostSlot slot)
    {
        if (await slot.Host.Users.FindAsync(name) is null)
        {
            throw new RefusalException(
                StatusCodes.Status404NotFound, $"There is no user '{name}'. An admin can list them with 'costint user list'.");
        }
    }
}
