using System.Security.Claims;
using System.Security.Cryptography;
using System.Text;
using System.Text.Encodings.Web;
using ActorCluster.Jobs;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace ActorCluster.Server;

/// <summary>Who is asking: the admin by the nodes' token, or a user by their own or an OpenID Connect issuer's.</summary>
internal static class Authentication
{
    private const string Tokens = "token";
    private const string Issuer = "oidc";
    private const string Bearer = "Bearer ";

    public static IServiceCollection AddUsers(this IServiceCollection services, HttpSettings settings)
    {
        // AddAuthentication would also start data protection, which writes keys to disk that nothing here needs.
        services.AddAuthenticationCore(options => options.DefaultScheme = Tokens);
        services.AddWebEncoders().AddSingleton(TimeProvider.System);
        var schemes = new AuthenticationBuilder(services).AddScheme<AuthenticationSchemeOptions, TokenHandler>(Tokens, null);
        if (settings.OpenId is { } openId)
        {
            services.AddSingleton<IPostConfigureOptions<JwtBearerOptions>, JwtBearerPostConfigureOptions>();
            schemes.AddScheme<JwtBearerOptions, JwtBearerHandler>(Issuer, options =>
            {
                options.Authority = openId.Issuer.AbsoluteUri;
                options.Audience = openId.Audience;
                options.RequireHttpsMetadata = !openId.Issuer.IsLoopback;
                options.MapInboundClaims = false;
            });
        }

        return services;
    }

    public static string? TokenOf(HttpRequest request) =>
        request.Headers.Authorization is [{ } header] && header.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase)
            ? header[Bearer.Length..].Trim()
            : null;

    /// <summary>The user of a request that has passed a policy other than the public and the sites' ones.</summary>
    public static User Caller(this HttpContext context) =>
        new(context.User.Identity!.Name!, Enum.Parse<UserRole>(context.User.FindFirstValue(ClaimTypes.Role)!));

    private sealed class TokenHandler(
        IOptionsMonitor<AuthenticationSchemeOptions> options, ILoggerFactory logs, UrlEncoder encoder, HttpSettings settings,
        HostSlot slot) : AuthenticationHandler<AuthenticationSchemeOptions>(options, logs, encoder)
    {
        private const string Wrong = $"The token is wrong, or was withdrawn. Set {AccessToken.Variable} to yours.";

        protected override async Task<AuthenticateResult> HandleAuthenticateAsync()
        {
            string? token = TokenOf(Request);
            if (token?.StartsWith(Invitation.TokenPrefix, StringComparison.Ordinal) == true)
            {
                return AuthenticateResult.Fail("A site's token opens only that site's part of its consortium.");
            }

            if (settings.Token is null || (token is not null && AreEqual(token, settings.Token)))
            {
                return Accept(User.Admin, Wrong);
            }

            if (token is null)
            {
                return AuthenticateResult.Fail(
                    $"This node needs a token. Set {AccessToken.Variable}, or send 'Authorization: Bearer TOKEN'.");
            }

            if (token.StartsWith(AccessToken.UserPrefix, StringComparison.Ordinal))
            {
                return Accept(await slot.Host.Users.FindByTokenAsync(Sha256.Of(token)), Wrong);
            }

            return settings.OpenId is { } openId ? await AskIssuerAsync(openId) : AuthenticateResult.Fail(Wrong);
        }

        // Hashes have one length, so that the comparison's time tells nothing of the token's length either.
        private static bool AreEqual(string one, string other) => CryptographicOperations.FixedTimeEquals(
            SHA256.HashData(Encoding.UTF8.GetBytes(one)), SHA256.HashData(Encoding.UTF8.GetBytes(other)));

        private static AuthenticateResult Accept(User? user, string otherwise)
        {
            if (user is null)
            {
                return AuthenticateResult.Fail(otherwise);
            }

            var identity = new ClaimsIdentity([new(ClaimTypes.Name, user.Name), new(ClaimTypes.Role, $"{user.Role}")], Tokens);
            return AuthenticateResult.Success(new AuthenticationTicket(new ClaimsPrincipal(identity), Tokens));
        }

        /// <summary>The issuer says who it is. Only the list of users says what they may do.</summary>
        private async Task<AuthenticateResult> AskIssuerAsync(OpenIdSettings openId)
        {
            var vouched = (await Context.AuthenticateAsync(Issuer)).Principal;
            if (vouched?.FindFirstValue(openId.Claim) is not { } name)
            {
                return AuthenticateResult.Fail(
                    $"The token is wrong or has expired. It must be a user's own, or from {openId.Issuer} "
                    + $"for the audience '{openId.Audience}', with the claim '{openId.Claim}'.");
            }

            // Some issuers let people type any address.
            if (openId.Claim == "email" && vouched.FindFirstValue("email_verified") is not ("true" or "True"))
            {
                return AuthenticateResult.Fail($"{openId.Issuer} has not verified the address {name}.");
            }

            var user = await slot.Host.Users.FindAsync(name);
            return Accept(user, $"{name} is no user of this cluster. Ask an admin for 'costint user add'.");
        }
    }
}
