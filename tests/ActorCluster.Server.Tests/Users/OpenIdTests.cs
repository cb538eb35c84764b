using System.Net;
using System.Security.Cryptography;
using System.Text.Json;
using ActorCluster.Jobs;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace ActorCluster.Server.Tests;

/// <summary>The node finds its issuer's keys by discovery, from a small issuer on loopback.</summary>
public sealed class OpenIdTests : IDisposable
{
    private readonly RSA key = RSA.Create(2048);
    private readonly string issuer = $"http://127.0.0.1:{Loopback.FreePort()}/";
    private readonly HttpListener listener = new();

    public void Dispose()
    {
        listener.Close();
        key.Dispose();
    }

    [Fact]
    public async Task Only_a_current_token_from_the_issuer_for_this_audience_and_a_listed_user_is_accepted()
    {
        listener.Prefixes.Add(issuer);
        listener.Start();
        _ = Task.Run(ServeAsync);
        await using var node = await TestNode.StartAsync(TestNode.Token, openId: new(new Uri(issuer), "costint", "email"));
        await node.AddUserAsync("ann@example.org", UserRole.Viewer);
        using var stranger = RSA.Create(2048);

        Assert.Equal(new User("ann@example.org", UserRole.Viewer), await WhoAsync(Token(_ => { })));
        Assert.Equal(User.Admin, await WhoAsync(TestNode.Token));
        await RefusedAsync("wrong or has expired", token => token.Expires = DateTime.UtcNow.AddHours(-1));
        await RefusedAsync("wrong or has expired", token => token.Audience = "another service");
        await RefusedAsync("wrong or has expired", token => token.Issuer = "http://127.0.0.1:1/");
        await RefusedAsync("wrong or has expired", token => token.SigningCredentials = SignedBy(stranger));
        await RefusedAsync("wrong or has expired", token => token.SigningCredentials = null);
        await RefusedAsync("not verified", token => token.Claims["email_verified"] = false);
        await RefusedAsync("no user of this cluster", token => token.Claims["email"] = "admin");

        async Task<User> WhoAsync(string token)
        {
            using var connection = node.Connect(token);
            return (await new JobClient(connection).ClusterAsync(default)).User;
        }

        async Task RefusedAsync(string words, Action<SecurityTokenDescriptor> change) =>
            Assert.Contains(words, (await Assert.ThrowsAsync<InputException>(() => WhoAsync(Token(change)))).Message);
    }

    private static SigningCredentials SignedBy(RSA signer) => new(new RsaSecurityKey(signer), SecurityAlgorithms.RsaSha256);

    private string Token(Action<SecurityTokenDescriptor> change)
    {
        var token = new SecurityTokenDescriptor
        {
            Issuer = issuer,
            Audience = "costint",
            NotBefore = DateTime.UtcNow.AddHours(-2),
            Expires = DateTime.UtcNow.AddHours(1),
            Claims = new Dictionary<string, object> { ["email"] = "ann@example.org", ["email_verified"] = true },
            SigningCredentials = SignedBy(key),
        };
        change(token);
        return new JsonWebTokenHandler().CreateToken(token);
    }

    private async Task ServeAsync()
    {
        var open = JsonWebKeyConverter.ConvertFromRSASecurityKey(new RsaSecurityKey(key.ExportParameters(false)));
        while (listener.IsListening)
        {
            var call = await listener.GetContextAsync();
            object answer = call.Request.Url.AbsolutePath == "/keys"
                ? new { keys = new[] { new { kty = open.Kty, n = open.N, e = open.E } } }
                : new { issuer, jwks_uri = $"{issuer}keys" };
            call.Response.Close(JsonSerializer.SerializeToUtf8Bytes(answer), willBlock: false);
        }
    }
}
