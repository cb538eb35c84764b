using System.Security.Cryptography;
using ActorCluster.Jobs;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;

namespace ActorCluster.Server;

/// <summary>Takes matrices in. No route gives one out.</summary>
internal static class MatrixRoutes
{
    private sealed record Part(string Hash, ReadOnlyMemory<byte> Content);

    public static void Map(IEndpointRouteBuilder routes)
    {
        var api = routes.MapGroup("").RequireAuthorization(Policies.Member);
        api.MapPost(ApiPaths.MissingMatrices, MissingAsync)
            .Accepts<HashList>("application/json")
            .Documented("findMissingMatrices", $"Which of up to {HashList.MostHashes:N0} matrices the cluster lacks.");
        api.MapPost(ApiPaths.Matrices, UploadAsync)
            .Accepts<Dictionary<string, Stream>>("multipart/form-data")
            .Documented("uploadMatrices", "Stores matrices, each a part named by its SHA-256. One bad part refuses them all.");
        api.MapPost(ApiPaths.Blobs, UploadBlobsAsync)
            .Accepts<Dictionary<string, Stream>>("multipart/form-data")
            .Documented("uploadBlobs", "Stores the inputs of other work in the same way. The units that read them check them.");
    }

    /// <summary>A hash proves nothing, so a member's job may read only the blobs that they have sent themselves.</summary>
    public static async Task RequireUploadedAsync(IEnumerable<string> hashes, User user, HostSlot slot)
    {
        if (user.Role != UserRole.Admin && await slot.Host.Users.NotUploadedAsync(user, hashes) is [var first, ..] missing)
        {
            throw new InputException(
                $"You have not uploaded {missing.Count} of the job's matrices, such as {first}. Upload them, then submit again.");
        }
    }

    private static Task<NoContent> UploadBlobsAsync(HttpRequest request, HostSlot slot, Admission admission) =>
        StoreAsync(request, slot, admission, CheckHash);

    private static Task<HashList> MissingAsync(HttpRequest request, HostSlot slot, Admission admission) =>
        admission.ReceiveAsync(request, async () =>
        {
            var hashes = (await RequestBody.ReadJsonAsync<HashList>(request)).Hashes;
            if (hashes.Length > HashList.MostHashes)
            {
                throw TooMany();
            }

            RequestBody.RequireHashes(hashes);
            var user = request.HttpContext.Caller();
            var missing = user.Role == UserRole.Admin
                ? await slot.Host.MissingMatricesAsync(hashes)
                : await slot.Host.Users.NotUploadedAsync(user, hashes);
            return new HashList([.. missing]);
        });

    private static Task<NoContent> UploadAsync(HttpRequest request, HostSlot slot, Admission admission) =>
        StoreAsync(request, slot, admission, CheckMatrix);

    private static Task<NoContent> StoreAsync(HttpRequest request, HostSlot slot, Admission admission, Action<Part> check) =>
        admission.ReceiveAsync(request, async () =>
        {
            var parts = await ReadPartsAsync(request);
            await slot.OffPool(host =>
            {
                parts.ForEach(check);
                return host.PutMatricesAsync([.. parts.Select(part => part.Content)]);
            }).Unwrap();
            await slot.Host.Users.RecordUploadsAsync(request.HttpContext.Caller(), parts.Select(part => part.Hash));
            return TypedResults.NoContent();
        });

    /// <summary>Reads into memory, since the framework's form reader would spill patients' data into temporary files.</summary>
    private static async Task<List<Part>> ReadPartsAsync(HttpRequest request)
    {
        var aborted = request.HttpContext.RequestAborted;
        var all = new MemoryStream((int)(request.ContentLength ?? 0));
        var places = new List<(string Hash, int Start, int Length)>();
        try
        {
            string boundary = HeaderUtilities.RemoveQuotes(request.GetTypedHeaders().ContentType?.Boundary ?? default).ToString();
            var reader = boundary.Length is > 0 and <= 70 ? new MultipartReader(boundary, request.Body, 1 << 16)
                : throw new InvalidDataException("Its content type names no usable boundary.");
            while (await reader.ReadNextSectionAsync(aborted) is { } section)
            {
                string? hash = HeaderUtilities.RemoveQuotes(section.GetContentDispositionHeader()?.Name ?? default).Value;
                int start = (int)all.Length;
                await section.Body.CopyToAsync(all, 1 << 16, aborted);
                if (places.Count == HashList.MostHashes)
                {
                    throw TooMany();
                }

                if (!RequestBody.IsHash(hash))
                {
                    throw new InvalidDataException($"Part {places.Count + 1} is not named by a SHA-256 in lower-case hex.");
                }

                places.Add((hash!, start, (int)all.Length - start));
            }
        }
        catch (Exception error) when (error is InvalidDataException or (IOException and not BadHttpRequestException))
        {
            throw new InputException(
                $"The upload is not whole multipart/form-data, and nothing was stored. {error.Message.Trim()}");
        }

        return [.. places.Select(place => new Part(place.Hash, all.GetBuffer().AsMemory(place.Start, place.Length)))];
    }

    private static void CheckHash(Part part)
    {
        string found = Convert.ToHexStringLower(SHA256.HashData(part.Content.Span));
        if (found != part.Hash)
        {
            throw new InputException(
                $"The matrix sent as {part.Hash} is corrupt: its hash is {found}. Nothing was stored; send it again.");
        }
    }

    private static void CheckMatrix(Part part)
    {
        CheckHash(part);
        try
        {
            MatrixBlob.RegionsOf(part.Content.Span);
        }
        catch (InvalidDataException)
        {
            throw new InputException(
                $"The part {part.Hash} is not an encoded matrix. Nothing was stored; upload with 'costint run'.");
        }
    }

    private static RefusalException TooMany() =>
        new(StatusCodes.Status413PayloadTooLarge, $"A request may name {HashList.MostHashes:N0} matrices at most. Send several.");
}
