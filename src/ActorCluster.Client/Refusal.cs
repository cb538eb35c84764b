using System.Net;
using System.Net.Http.Json;

namespace ActorCluster.Client;

/// <summary>A proxy has answered in a node's place, and a later try may get through.</summary>
internal sealed class ProxyException(string message, HttpStatusCode status, TimeSpan? retryAfter)
    : HttpRequestException(message, null, status)
{
    public TimeSpan? RetryAfter { get; } = retryAfter;
}

/// <summary>Which statuses end a request, and which are worth another try: those become an HttpRequestException.</summary>
internal static class Refusal
{
    private const int MostProblemBytes = 1 << 20;
    private const int LongestRetrySeconds = 60;

    public static bool IsFromNode(HttpResponseMessage response) =>
        response.Content.Headers.ContentType?.MediaType == Problem.MediaType;

    /// <summary>Of a proxy's statuses. Traefik answers 404 for as long as no node is behind it.</summary>
    public static bool IsTemporary(HttpStatusCode status) => (int)status is 404 or 408 or 425 or 429 or >= 500;

    public static async Task<Exception> ReadAsync(Uri url, HttpResponseMessage response, CancellationToken cancellation)
    {
        if (!IsFromNode(response))
        {
            return OfProxy(url, response);
        }

        await response.Content.LoadIntoBufferAsync(MostProblemBytes, cancellation);
        string? detail = (await response.Content.ReadFromJsonAsync<Problem>(CostintJson.Options, cancellation))?.Detail;
        return (int)response.StatusCode switch
        {
            408 or >= 500 => new HttpRequestException(detail, null, response.StatusCode),
            409 or 429 => new ServerException($"{url}: {detail}"),
            _ => new InputException($"{url}: {detail}"),
        };
    }

    private static Exception OfProxy(Uri url, HttpResponseMessage response)
    {
        var status = response.StatusCode;
        string remedy = status == HttpStatusCode.RequestEntityTooLarge
            ? "Raise the proxy's limit on bodies, such as nginx's client_max_body_size."
            : "Check the address, and any proxy before it.";
        string detail = $"It answered {(int)status} {response.ReasonPhrase}, and not as a costint node does. {remedy}";
        TimeSpan? retryAfter = response.Headers.RetryAfter?.Delta is { TotalSeconds: > 0 and var seconds }
            ? TimeSpan.FromSeconds(Math.Min(seconds, LongestRetrySeconds))
            : null;
        return IsTemporary(status) ? new ProxyException(detail, status, retryAfter) : new ServerException($"{url}: {detail}");
    }
}
