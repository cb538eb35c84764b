using System.Net;
using System.Net.Http.Json;
using ActorCluster.Formats;

namespace ActorCluster.Server.Tests;

internal static class Answers
{
    /// <summary>Asserts the status, and that the body is a problem document with these words.</summary>
    public static async Task RefusedAsync(this Task<HttpResponseMessage> call, HttpStatusCode status, string words)
    {
        using var response = await call;
        Assert.True(status == response.StatusCode, $"{response.StatusCode}: {await response.Content.ReadAsStringAsync()}");
        Assert.Equal(Problem.MediaType, response.Content.Headers.ContentType.MediaType);
        Assert.Contains(words, (await response.Content.ReadFromJsonAsync<Problem>(CostintJson.Options)).Detail);
    }

    public static Task<HttpResponseMessage> SendAsync(
        this HttpClient http, string method, string path, params (string, string)[] headers)
    {
        var request = new HttpRequestMessage(new HttpMethod(method), path);
        Array.ForEach(headers, header => request.Headers.TryAddWithoutValidation(header.Item1, header.Item2));
        return http.SendAsync(request);
    }

    public static Task<HttpResponseMessage> PostTextAsync(this HttpClient http, string path, string json) =>
        http.PostAsync(path, new StringContent(json, null, "application/json"));

    public static async Task<(int Live, int Ready)> ProbeAsync(this HttpClient http) =>
        ((int)(await http.GetAsync("/health/live")).StatusCode, (int)(await http.GetAsync("/health/ready")).StatusCode);

    public static async Task<List<T>> AllAsync<T>(this IAsyncEnumerable<T> items)
    {
        List<T> all = [];
        await foreach (var item in items)
        {
            all.Add(item);
        }

        return all;
    }

    public static string Json<T>(T value) => System.Text.Json.JsonSerializer.Serialize(value, CostintJson.Options);
}
