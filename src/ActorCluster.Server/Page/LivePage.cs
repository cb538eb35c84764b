using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace ActorCluster.Server;

/// <summary>
/// The live page: one document that holds no data, with its style and scripts inside, so that it needs no route that is open.
/// The policy admits those by their hashes, and nothing else.
/// </summary>
internal static class LivePage
{
    private static readonly string Style = Read("page.css");

    // Each module comes after those that it imports. Joined, they share one scope, and need their imports no more.
    private static readonly string[] Modules =
    [
        "dom.js", "words.js", "api.js", "actions.js", "chart.js", "estimates.js", "job.js", "consortium.js", "members.js",
        "sign-in.js", "page.js",
    ];

    private static readonly string Script = string.Join(
        '\n',
        Modules.SelectMany(name => Read(name).Split('\n')).Where(line => !line.StartsWith("import ", StringComparison.Ordinal)));

    private static readonly string Html = Read("page.html")
        .Replace("<style></style>", $"<style>{Style}</style>")
        .Replace("<script></script>", $"<script type=\"module\">{Script}</script>");

    // Trusted types make the browser refuse innerHTML and its kin, so that no later edit can turn a name into markup.
    private static readonly string Policy =
        $"default-src 'none'; script-src {Source(Script)}; style-src {Source(Style)}; connect-src 'self'; img-src data:; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types 'none'";

    public static void Map(IEndpointRouteBuilder app) =>
        app.MapGet("/", context => WriteAsync(context.Response, StatusCodes.Status200OK)).RequireAuthorization(Policies.AnyUser);

    public static Task WriteAsync(HttpResponse response, int status)
    {
        response.StatusCode = status;
        response.ContentType = "text/html; charset=utf-8";
        response.Headers.ContentSecurityPolicy = Policy;
        response.Headers["Referrer-Policy"] = "same-origin";
        return response.WriteAsync(Html);
    }

    private static string Source(string text) =>
        $"'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(text)))}'";

    // A browser hashes what it has parsed, in which every line ends alike.
    private static string Read(string name)
    {
        using var reader = new StreamReader(typeof(LivePage).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
