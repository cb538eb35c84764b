using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Http;

namespace ActorCluster.Server;

/// <summary>
/// Reads what a client sent, strictly: a misspelt or repeated member would otherwise run a job that nobody asked for.
/// </summary>
internal static class RequestBody
{
    private static readonly JsonSerializerOptions Strict = new(CostintJson.Options)
    {
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        RespectRequiredConstructorParameters = true,
        AllowDuplicateProperties = false,
    };

    public static async Task<T> ReadJsonAsync<T>(HttpRequest request)
    {
        try
        {
            return await JsonSerializer.DeserializeAsync<T>(request.Body, Strict, request.HttpContext.RequestAborted)
                ?? throw new JsonException("The body is null.");
        }
        catch (JsonException error)
        {
            throw new InputException(
                $"The request cannot be read at {error.Path ?? "$"}: {error.Message.Split(" Path: ")[0]} "
                + $"This node is version {ApiPaths.Version}; see {ApiPaths.Root}{ApiDocument.Path}.");
        }
    }

    /// <summary>A whole body. One that passes the limit is refused as soon as it does.</summary>
    public static async Task<byte[]> ReadAsync(HttpRequest request, long mostBytes) =>
        await request.Body.ReadAtMostAsync(mostBytes, request.HttpContext.RequestAborted) ?? throw new RefusalException(
            StatusCodes.Status413PayloadTooLarge, $"The request is larger than this route's limit of {mostBytes:N0} bytes.");

    public static void RequireHashes(IEnumerable<string?> hashes)
    {
        if (!hashes.All(IsHash))
        {
            throw new InputException("Every hash must be a SHA-256 in lower-case hex.");
        }
    }

    public static bool IsHash(string? text) => text is { Length: 64 } && text.All(char.IsAsciiHexDigitLower);
}
