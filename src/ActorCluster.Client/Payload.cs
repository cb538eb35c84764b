using System.Net.Http.Headers;
using System.Text.Json;

namespace ActorCluster.Client;

/// <summary>A request's body, held whole so that it can be sent again.</summary>
internal sealed record Payload(byte[] Bytes, MediaTypeHeaderValue Type)
{
    /// <summary>More than a matrix's boundary and headers take.</summary>
    public const int PartOverhead = 256;

    public static Payload Json<T>(T value) =>
        new(JsonSerializer.SerializeToUtf8Bytes(value, CostintJson.Options), new MediaTypeHeaderValue("application/json"));

    public static Payload File(byte[] bytes, string mediaType) => new(bytes, new MediaTypeHeaderValue(mediaType));

    public static async Task<Payload> MatricesAsync(IEnumerable<(string Hash, byte[] Blob)> matrices)
    {
        using var form = new MultipartFormDataContent();
        foreach (var (hash, blob) in matrices)
        {
            form.Add(new ByteArrayContent(blob), hash);
        }

        return new Payload(await form.ReadAsByteArrayAsync(), form.Headers.ContentType!);
    }
}
