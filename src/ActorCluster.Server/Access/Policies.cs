using ActorCluster.Cluster;
using ActorCluster.Jobs;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Authorization.Policy;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace ActorCluster.Server;

/// <summary>Who may use a route. Each route names one of these, and one that names none is closed to all.</summary>
internal static class Policies
{
    public const string Anyone = nameof(Anyone);

    /// <summary>A site's token can only be checked against its consortium, which each such route does first.</summary>
    public const string Site = nameof(Site);

    public const string AnyUser = nameof(AnyUser);
    public const string Member = nameof(Member);
    public const string Admin = nameof(Admin);

    // The owner and admins do both. Those with whom it is shared only see it.
    public const string SeeJob = nameof(SeeJob);
    public const string ManageJob = nameof(ManageJob);
    public const string SeeConsortium = nameof(SeeConsortium);
    public const string ManageConsortium = nameof(ManageConsortium);

    public static IServiceCollection AddPolicies(this IServiceCollection services)
    {
        services.AddAuthorizationBuilder()
            .AddPolicy(Anyone, policy => policy.RequireAssertion(_ => true))
            .AddPolicy(Site, policy => policy.RequireAssertion(_ => true))
            .AddPolicy(AnyUser, policy => policy.RequireAuthenticatedUser())
            .AddPolicy(Member, policy => policy.RequireRole(nameof(UserRole.Member), nameof(UserRole.Admin)))
            .AddPolicy(Admin, policy => policy.RequireRole(nameof(UserRole.Admin)))
            .AddPolicy(SeeJob, policy => policy.RequireAssertion(asked => MayAsync(asked, Owned.Job, manage: false)))
            .AddPolicy(ManageJob, policy => policy.RequireAssertion(asked => MayAsync(asked, Owned.Job, manage: true)))
            .AddPolicy(
                SeeConsortium, policy => policy.RequireAssertion(asked => MayAsync(asked, Owned.Consortium, manage: false)))
            .AddPolicy(
                ManageConsortium, policy => policy.RequireAssertion(asked => MayAsync(asked, Owned.Consortium, manage: true)))
            .AddFallbackPolicy("NoRoute", policy => policy
                .RequireAuthenticatedUser()
                .RequireAssertion(asked => ((HttpContext)asked.Resource!).GetEndpoint() is not RouteEndpoint));
        return services.AddSingleton<IAuthorizationMiddlewareResultHandler, Refuser>();
    }

    /// <summary>The job or consortium that a request's path names.</summary>
    public static string KeyOf(Owned kind, HttpContext context) => (string)context.GetRouteValue(kind.Key)!;

    /// <summary>What a user may not see is refused in the same words as what does not exist.</summary>
    public static RefusalException NotFound(Owned kind, string key) => kind == Owned.Job
        ? JobRoutes.NoSuchJob(key)
        : new RefusalException(StatusCodes.Status404NotFound, ConsortiumRules.Unknown.Reason);

    private static async Task<bool> MayAsync(AuthorizationHandlerContext asked, Owned kind, bool manage)
    {
        if (asked.User.Identity?.IsAuthenticated != true)
        {
            return false;
        }

        var context = (HttpContext)asked.Resource!;
        var user = context.Caller();
        if (user.Role == UserRole.Admin)
        {
            return true;
        }

        var users = context.RequestServices.GetRequiredService<HostSlot>().Host.Users;
        string key = KeyOf(kind, context);
        if (!(await users.VisibleAsync(kind, user)).Contains(key))
        {
            throw NotFound(kind, key);
        }

        return !manage || user.MayManage(await users.OwnerAsync(kind, key));
    }

    /// <summary>Says why in a problem document, where the framework would send a bare status.</summary>
    private sealed class Refuser : IAuthorizationMiddlewareResultHandler
    {
        public async Task HandleAsync(
            RequestDelegate next, HttpContext context, AuthorizationPolicy policy, PolicyAuthorizationResult authorizeResult)
        {
            if (authorizeResult.Succeeded)
            {
                await next(context);
                return;
            }

            if (authorizeResult.Forbidden)
            {
                var user = context.Caller();
                throw new RefusalException(
                    StatusCodes.Status403Forbidden,
                    $"{user.Name}, whose role is {OptionNames.Of(user.Role)}, may not do this. Ask the owner or an admin.");
            }

            context.Response.Headers.WWWAuthenticate = "Bearer realm=\"costint\"";

            // A browser cannot send the header as it navigates. Its refusal is the page without data, which asks for the token.
            if (context.Request.Path == "/" && HttpMethods.IsGet(context.Request.Method))
            {
                await LivePage.WriteAsync(context.Response, StatusCodes.Status401Unauthorized);
                return;
            }

            throw new RefusalException(StatusCodes.Status401Unauthorized, (await context.AuthenticateAsync()).Failure!.Message);
        }
    }
}
