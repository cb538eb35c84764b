using System.Net;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Logging;

namespace ActorCluster.Server;

/// <summary>Logs who changed something, or took a study's results away. Looking at progress is not logged.</summary>
internal sealed partial class AuditLog(RequestDelegate next, ILoggerFactory logs)
{
    public const string Source = "costint.audit";

    private static readonly string[] Downloads = ["/submission", "/results", "/files/"];

    private readonly ILogger log = logs.CreateLogger(Source);

    public static string WhoAsked(HttpContext context) =>
        context.User.Identity?.Name ?? (context.GetRouteValue("site") is string site ? $"site {site}" : "nobody");

    /// <summary>Names the job that a request has made, which its path cannot.</summary>
    public static void NoteJob(HttpContext context, string id) => context.Items[Source] = $" (job {id})";

    public async Task InvokeAsync(HttpContext context)
    {
        await next(context);
        var request = context.Request;
        bool counts = !HttpMethods.IsGet(request.Method) || Array.Exists(Downloads, request.Path.Value!.Contains);
        if (counts && context.Response.StatusCode < StatusCodes.Status400BadRequest)
        {
            string user = WhoAsked(context);
            string route = $"{request.Method} {request.Path}{context.Items[Source]}";
            Did(log, user, route, context.Connection.RemoteIpAddress);
        }
    }

    [LoggerMessage(LogLevel.Information, "{User} did {Route} from {Client}.")]
    private static partial void Did(ILogger log, string user, string route, IPAddress? client);
}
