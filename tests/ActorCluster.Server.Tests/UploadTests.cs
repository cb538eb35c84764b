using System.Net;
using ActorCluster.Cluster;
using ActorCluster.Formats;
using ActorCluster.Networks;

namespace ActorCluster.Server.Tests;

public sealed class UploadTests
{
    private static readonly ApiLimits OneMegabyte = new() { MaxBodyMb = 1 };

    [Fact]
    public async Task Only_matrices_that_are_lacking_are_sent_and_many_share_a_request()
    {
        await using var node = await TestNode.StartAsync(limits: OneMegabyte);

        await node.SubmitAsync(TestStudy.Of(networks: 20, regions: 90));
        Assert.Equal([20], Uploads(node));

        // The same twenty and sixty more, of 32 KB each: more than one body may hold.
        await node.SubmitAsync(TestStudy.Of(networks: 80, regions: 90));
        Assert.Equal([20, 30, 30], Uploads(node));

        await node.SubmitAsync(TestStudy.Of(networks: 80, regions: 90));
        Assert.Equal(3, Uploads(node).Length);
    }

    [Fact]
    public async Task The_default_limit_admits_the_largest_matrix()
    {
        await using var node = await TestNode.StartAsync();
        using var connection = node.Connect();
        var values = new double[ConnectivityMatrix.PairsOf(5000)];
        Array.Fill(values, Math.PI);
        var blob = MatrixBlob.Encode(new ConnectivityMatrix(5000, values));
        string hash = TestStudy.Hash(blob);

        await connection.CallAsync<object>(
            HttpMethod.Post, ApiPaths.Matrices, await Payload.MatricesAsync([(hash, blob)]), default);

        Assert.Equal(99_980_004, blob.Length);
        Assert.True(node.Host.GetMatrix(hash).AsSpan().SequenceEqual(blob));
    }

    [Fact]
    public async Task A_corrupt_upload_is_refused_and_nothing_of_it_is_stored()
    {
        await using var node = await TestNode.StartAsync();
        using var http = node.Http();
        var matrices = TestStudy.Of(networks: 2).Matrices.Select(entry => (Hash: entry.Key, Blob: entry.Value)).ToList();
        var (sound, (hash, blob)) = (matrices[0], matrices[1]);
        byte[] flipped = [.. blob[..^1], (byte)(blob[^1] ^ 1)], cut = blob[..^8];

        await UploadAsync(http, [sound, (hash, flipped)]).RefusedAsync(HttpStatusCode.BadRequest, $"{hash} is corrupt");
        await UploadAsync(http, [sound, (hash, cut)]).RefusedAsync(HttpStatusCode.BadRequest, $"{hash} is corrupt");
        await UploadAsync(http, [sound, (TestStudy.Hash(cut), cut)])
            .RefusedAsync(HttpStatusCode.BadRequest, "not an encoded matrix");
        await UploadAsync(http, [sound, (TestStudy.Hash([]), [])])
            .RefusedAsync(HttpStatusCode.BadRequest, "not an encoded matrix");
        await UploadAsync(http, [sound, ("../matrix.csv", blob)])
            .RefusedAsync(HttpStatusCode.BadRequest, "Part 2 is not named by a SHA-256");
        await UploadAsync(http, matrices, drop: 100).RefusedAsync(HttpStatusCode.BadRequest, "not whole");
        await http.PostAsync("matrices", new StringContent("", null, "multipart/form-data"))
            .RefusedAsync(HttpStatusCode.BadRequest, "boundary");
        await http.PostTextAsync("matrices", "{}").RefusedAsync(HttpStatusCode.UnsupportedMediaType, "content type");

        Assert.Empty(Uploads(node));
        Assert.Equal(HttpStatusCode.NoContent, (await UploadAsync(http, matrices)).StatusCode);
        Assert.Equal(blob, node.Host.GetMatrix(hash));
    }

    [Theory]
    [InlineData("matrices", "multipart/form-data; boundary=b", false)]
    [InlineData("matrices", "multipart/form-data; boundary=b", true)]
    [InlineData("jobs", "application/json", false)]
    [InlineData("jobs", "application/json", true)]
    public async Task An_oversized_body_is_refused_whether_or_not_it_states_its_length(string path, string type, bool chunked)
    {
        await using var node = await TestNode.StartAsync(limits: OneMegabyte);
        using var http = node.Http();
        string start = path == "jobs" ? "" : $"--b\r\nContent-Disposition: form-data; name={new string('a', 64)}\r\n\r\n";
        using var request = new HttpRequestMessage(HttpMethod.Post, path)
        {
            Content = new StringContent(start.PadRight((1 << 20) + 1), System.Net.Http.Headers.MediaTypeHeaderValue.Parse(type)),
            Headers = { TransferEncodingChunked = chunked, ExpectContinue = true },
        };

        await http.SendAsync(request).RefusedAsync(HttpStatusCode.RequestEntityTooLarge, "limit of 1 MB");
        Assert.Empty(node.Tap.Calls);
    }

    [Fact]
    public async Task The_client_passes_on_why_a_matrix_is_too_large()
    {
        await using var node = await TestNode.StartAsync(limits: OneMegabyte);

        var refusal = await Assert.ThrowsAsync<InputException>(() => node.SubmitAsync(TestStudy.Of(networks: 1, regions: 600)));

        Assert.Contains("--max-body-mb", refusal.Message);
    }

    [Fact]
    public async Task A_question_about_hashes_must_hold_hashes_and_not_too_many()
    {
        await using var node = await TestNode.StartAsync();
        using var http = node.Http();
        string many = Answers.Json(new HashList([.. Enumerable.Repeat(new string('a', 64), HashList.MostHashes + 1)]));

        await http.PostTextAsync("matrices/missing", """{"hashes":["' or 1=1"]}""")
            .RefusedAsync(HttpStatusCode.BadRequest, "SHA-256");
        await http.PostTextAsync("matrices/missing", """{"hashes":[null]}""").RefusedAsync(HttpStatusCode.BadRequest, "SHA-256");
        await http.PostTextAsync("matrices/missing", "{}").RefusedAsync(HttpStatusCode.BadRequest, "hashes");
        await http.PostTextAsync("matrices/missing", many).RefusedAsync(HttpStatusCode.RequestEntityTooLarge, "10,000");
    }

    private static int[] Uploads(TestNode node) =>
    [
        .. from call in node.Tap.Calls
           where call.Member == nameof(IJobHost.PutMatricesAsync)
           select ((IReadOnlyList<ReadOnlyMemory<byte>>)call.Arguments[0]).Count,
    ];

    private static async Task<HttpResponseMessage> UploadAsync(HttpClient http, List<(string, byte[])> matrices, int drop = 0)
    {
        var body = await Payload.MatricesAsync(matrices);
        return await http.PostAsync(
            "matrices", new ByteArrayContent(body.Bytes[..^drop]) { Headers = { ContentType = body.Type } });
    }
}
