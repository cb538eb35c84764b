using System.Net;
using System.Text.Json.Nodes;
using ActorCluster.Cluster;
using ActorCluster.Formats;
using ActorCluster.Jobs;

namespace ActorCluster.Server.Tests;

public sealed class SubmissionTests
{
    [Fact]
    public async Task A_job_past_the_limit_is_refused_by_the_node_and_by_the_client_before_it_uploads()
    {
        await using var node = await TestNode.StartAsync(limits: new ApiLimits { MaxNetworks = 4, MaxResults = 8 });
        using var http = node.Http();
        var large = TestStudy.Of(networks: 4);

        await http.PostTextAsync("jobs", Answers.Json(large.Submission))
            .RefusedAsync(HttpStatusCode.RequestEntityTooLarge, "5 networks");
        Assert.Contains("--max-networks", (await Assert.ThrowsAsync<InputException>(() => node.SubmitAsync(large))).Message);
        await http.PostTextAsync("jobs", Answers.Json(TestStudy.Of(analysis: new AnalysisOptions { Cutoffs = [0.5] }).Submission))
            .RefusedAsync(HttpStatusCode.RequestEntityTooLarge, "16 integrals and cutoffs");
        Assert.DoesNotContain(node.Tap.Calls, call => call.Member == nameof(IJobHost.PutMatricesAsync));
        Assert.Equal(3, (await node.RunAsync(TestStudy.Of(networks: 3))).NetworksDone);
    }

    [Fact]
    public async Task A_full_queue_refuses_a_new_job_but_lets_a_client_attach_to_its_own()
    {
        await using var node = await TestNode.StartAsync(limits: new ApiLimits { MaxJobs = 1 });
        using var http = node.Http();
        TestStudy first = TestStudy.Of(analysis: TestStudy.Endless), second = TestStudy.Of(seed: 2);
        string id = await node.SubmitAsync(first);

        await http.PostTextAsync("jobs", Answers.Json(second.Submission))
            .RefusedAsync(HttpStatusCode.TooManyRequests, "--max-jobs");
        Assert.Contains("queue is full", (await Assert.ThrowsAsync<ServerException>(() => node.SubmitAsync(second))).Message);
        Assert.Equal(id, await node.SubmitAsync(first));

        (await http.PostAsync($"jobs/{id}/cancel", null)).EnsureSuccessStatusCode();
        Assert.Equal(JobStatus.Finished, (await node.RunAsync(second)).Status);
    }

    [Theory]
    [InlineData("\"nulls\":20", "\"nuls\":20", "nuls")]
    [InlineData("\"nulls\":20", "\"nulls\":20,\"nulls\":5", "nulls")]
    [InlineData("\"nulls\":20", "\"nulls\":\"many\"", "$.analysis.nulls")]
    [InlineData("\"prior\":\"uniform\"", "\"prior\":\"flat\"", "not a prior")]
    [InlineData("local-efficiency", "beauty", "not a metric")]
    [InlineData("\"networks\":[", "\"networks\":[null,", "study.networks")]
    [InlineData("\"covariates\":[\"\"]", "\"covariates\":[]", "study.networks[0]")]
    [InlineData("}}", "}", "cannot be read")]
    public async Task A_faulty_submission_is_refused_with_its_place(string sound, string faulty, string words)
    {
        await using var node = await TestNode.StartAsync();
        using var http = node.Http();

        string json = Answers.Json(TestStudy.Of().Submission).Replace(sound, faulty);

        await http.PostTextAsync("jobs", json).RefusedAsync(HttpStatusCode.BadRequest, words);
    }

    [Fact]
    public async Task A_submission_whose_matrices_were_not_uploaded_is_refused()
    {
        await using var node = await TestNode.StartAsync();
        using var http = node.Http();

        await http.PostTextAsync("jobs", Answers.Json(TestStudy.Of().Submission))
            .RefusedAsync(HttpStatusCode.BadRequest, "matri");

        Assert.Empty(await node.Host.ListAsync());
    }

    [Fact]
    public async Task Whatever_one_value_is_changed_to_the_job_is_refused_or_runs_to_its_results()
    {
        await using var node = await TestNode.StartAsync();
        using var http = node.Http();
        var study = TestStudy.Of(networks: 1, regions: 3, new() { Metrics = ["degree"], Cutoffs = [0.5], Nodal = true });
        await node.RunAsync(study);
        var (refused, accepted) = (0, new Dictionary<string, string>());

        foreach (var (change, json) in Mutations(Answers.Json(study.Submission)))
        {
            using var answer = await http.PostTextAsync("jobs", json);
            string body = await answer.Content.ReadAsStringAsync();
            Assert.True(answer.StatusCode is HttpStatusCode.OK or HttpStatusCode.BadRequest, $"{change}: {body}");
            refused += answer.IsSuccessStatusCode ? 0 : 1;
            _ = answer.IsSuccessStatusCode && accepted.TryAdd((string)JsonNode.Parse(body)["id"], change);
        }

        foreach (var (id, change) in accepted)
        {
            await http.GetStringAsync($"jobs/{id}/events");
            Assert.True((await http.GetAsync($"jobs/{id}/results.zip")).IsSuccessStatusCode, change);
        }

        Assert.True(refused > 100 && accepted.Count > 10, $"{refused} refused, {accepted.Count} accepted");
    }

    /// <summary>The document with each value in turn made null, out of range or empty, and with each member left out.</summary>
    private static IEnumerable<(string Change, string Json)> Mutations(string json)
    {
        for (int place = 0; place < Values(JsonNode.Parse(json)).Count(); place++)
        {
            foreach (string other in new[] { "null", "-1", "2147483647", "\"NaN\"", "[]", "left out" })
            {
                var root = JsonNode.Parse(json);
                var value = Values(root).ElementAt(place);
                string change = $"{value.GetPath()} = {other}";
                if (other != "left out")
                {
                    value.ReplaceWith(JsonNode.Parse(other));
                }
                else if (value.Parent is JsonObject parent)
                {
                    parent.Remove(value.GetPropertyName());
                }

                yield return (change, root.ToJsonString());
            }
        }
    }

    private static IEnumerable<JsonNode> Values(JsonNode node) =>
        (node is JsonObject members ? members.Select(member => member.Value) : node as JsonArray ?? [])
        .Where(child => child is not null)
        .SelectMany(child => Values(child).Prepend(child));
}
