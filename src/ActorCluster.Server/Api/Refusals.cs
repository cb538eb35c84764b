using ActorCluster.Cluster;
using ActorCluster.Statistics;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Logging;

namespace ActorCluster.Server;

/// <summary>Ends a request with a status and a sentence for the user.</summary>
internal sealed class RefusalException(int status, string message) : Exception(message)
{
    public int Status { get; } = status;
}

/// <summary>Gives every failure a status and a problem document. No stack trace or inner message leaves the node.</summary>
internal sealed partial class Refusals(RequestDelegate next, HostSlot slot, ApiLimits limits, ILoggerFactory logs)
{
    private readonly ILogger log = logs.CreateLogger("costint.http");

    public async Task InvokeAsync(HttpContext context)
    {
        var response = context.Response;
        response.Headers.CacheControl = "no-store";
        response.Headers.XContentTypeOptions = "nosniff";
        try
        {
            await next(context);
            if (!response.HasStarted && response.StatusCode >= StatusCodes.Status400BadRequest)
            {
                throw new RefusalException(
                    response.StatusCode,
                    $"No route takes this path, query, method and content type. See {ApiPaths.Root}{ApiDocument.Path}.");
            }
        }
        catch (Exception) when (context.RequestAborted.IsCancellationRequested)
        {
            context.Abort();
        }
        catch (Exception error)
        {
            var (status, detail) = Explain(error);
            string route = $"{context.Request.Method} {context.Request.Path}";
            if (status == StatusCodes.Status500InternalServerError)
            {
                Failed(log, error, route);
            }
            else if (status is not (StatusCodes.Status404NotFound or StatusCodes.Status503ServiceUnavailable))
            {
                string user = AuditLog.WhoAsked(context);
                Refused(log, route, user, context.Connection.RemoteIpAddress, status);
            }

            await AnswerAsync(context, new Problem(ReasonPhrases.GetReasonPhrase(status), status, detail));
        }
    }

    private static Task AnswerAsync(HttpContext context, Problem problem)
    {
        if (context.Response.HasStarted)
        {
            // Half an answer must not look like a whole one.
            context.Abort();
            return Task.CompletedTask;
        }

        context.Response.StatusCode = problem.Status;
        if (problem.Status == StatusCodes.Status503ServiceUnavailable)
        {
            context.Response.Headers.RetryAfter = "1";
        }

        return context.Response.WriteAsJsonAsync(problem, CostintJson.Options, Problem.MediaType);
    }

    [LoggerMessage(LogLevel.Information, "Refused {Route} by {User} from {Client} with {Status}.")]
    private static partial void Refused(ILogger log, string route, string user, System.Net.IPAddress? client, int status);

    [LoggerMessage(LogLevel.Error, "Failed to answer {Route}.")]
    private static partial void Failed(ILogger log, Exception error, string route);

    private (int Status, string Detail) Explain(Exception error) => error switch
    {
        RefusalException refusal => (refusal.Status, refusal.Message),
        InputException or ModelException => (StatusCodes.Status400BadRequest, error.Message),
        BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge } large =>
            (large.StatusCode, limits.BodyTooLarge),
        BadHttpRequestException bad => (bad.StatusCode, bad.Message),
        HostUnavailableException => (StatusCodes.Status503ServiceUnavailable, error.Message),
        StoreException => (StatusCodes.Status500InternalServerError, error.Message),
        _ when slot.IsLeaving => Explain(HostSlot.LeavingFault()),
        _ => (StatusCodes.Status500InternalServerError, "The node failed to answer. Its log has the reason."),
    };
}
