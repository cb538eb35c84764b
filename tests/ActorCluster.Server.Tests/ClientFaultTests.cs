using ActorCluster.Cluster;
using ActorCluster.Jobs;

namespace ActorCluster.Server.Tests;

public sealed class ClientFaultTests
{
    [Fact]
    public async Task When_nothing_answers_at_first_the_client_names_every_address()
    {
        using Relay first = new(), second = new();
        using var connection =
            new ServerConnection([first.Url, second.Url], null, null, Assert.Fail) { RetryFirstFor = TimeSpan.Zero };

        var error = await Assert.ThrowsAsync<ServerException>(() => new JobClient(connection).ListAsync(default));

        Assert.Contains($"No node answers at {first.Url} or {second.Url}", error.Message);
    }

    [Fact]
    public async Task Dead_and_frozen_nodes_are_passed_over()
    {
        await using var node = await TestNode.StartAsync();
        using Relay dead = new(), frozen = new();
        frozen.Freeze();
        using var connection = new ServerConnection([dead.Url, frozen.Url, node.Url], null, null, _ => { })
        {
            IdleTimeout = TimeSpan.FromSeconds(1),
            RetryFirstFor = TimeSpan.FromMinutes(1),
        };

        Assert.Single((await new JobClient(connection).ClusterAsync(default)).Members);
    }

    [Fact]
    public async Task A_follower_waits_for_a_node_to_come_back_when_the_one_it_was_on_leaves()
    {
        await using var node = await TestNode.StartAsync();
        using var restarting = new Relay();
        var (next, id) = (await node.AddServerAsync(), await node.SubmitAsync(TestStudy.Of(analysis: TestStudy.Endless)));
        var waiting = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        using var connection = new ServerConnection([node.Url, restarting.Url], null, null, _ => waiting.TrySetResult())
        {
            RetryFor = TimeSpan.FromMinutes(1),
        };

        var following = new JobClient(connection).FollowAsync(id, _ => node.Server.Drain(), default);
        await await Task.WhenAny(waiting.Task, following);
        await node.Host.CancelAsync(id, default);
        restarting.Open(next.Url);

        Assert.Contains("was cancelled", (await Assert.ThrowsAsync<ServerException>(() => following)).Message);
    }

    [Fact]
    public async Task A_whole_run_succeeds_though_the_database_is_away_at_each_step()
    {
        await using var node = await TestNode.StartAsync();
        using var connection = node.Connect();
        var study = TestStudy.Of();
        node.Tap.Before = member =>
        {
            if (node.Tap.Calls.Count(call => call.Member == member) <= 2)
            {
                HostTap.DatabaseAway(member);
            }
        };

        var finished = await node.RunAsync(study);
        var results = await new JobClient(connection).ResultsAsync(finished.Id, study.Submission.Study, default).AllAsync();

        Assert.Equal(Answers.Json(node.Host.Results(study.Submission, finished)), Answers.Json(results));

        // An upload fails twice as it is stored, and twice as its sender is recorded.
        Assert.Equal(5, node.Tap.Calls.Count(call => call.Member == nameof(IJobHost.PutMatricesAsync)));
    }

    [Fact]
    public async Task Retries_last_minutes_and_end_with_the_reason_that_a_node_gave()
    {
        await using var node = await TestNode.StartAsync();
        using var dead = new Relay();
        using var connection = new ServerConnection([node.Url, dead.Url], null, null, _ => { });
        node.Tap.Before = HostTap.DatabaseAway;
        Assert.True(connection.RetryFor >= TimeSpan.FromMinutes(2));
        connection.RetryFor = TimeSpan.Zero;

        var error = await Assert.ThrowsAsync<ServerException>(() => new JobClient(connection).ListAsync(default));

        Assert.Contains("The database is away", error.Message);
    }

    [Fact]
    public async Task A_fault_in_the_node_is_reported_soon_and_without_its_details()
    {
        await using var node = await TestNode.StartAsync();
        using var connection = node.Connect();
        node.Tap.Before = _ => throw new InvalidOperationException("Password=inner-detail");

        var error = await Assert.ThrowsAsync<ServerException>(() => new JobClient(connection).ListAsync(default));

        Assert.Contains("Its log has the reason", error.Message);
        Assert.DoesNotContain("inner-detail", error.Message);
    }

    [Fact]
    public async Task A_url_with_a_wrong_prefix_is_named_in_the_refusal()
    {
        await using var node = await TestNode.StartAsync();
        using var connection = new ServerConnection([new Uri(node.Url, "/wrong/prefix")], null, null, Assert.Fail);

        var error = await Assert.ThrowsAnyAsync<Exception>(() => new JobClient(connection).ListAsync(default));

        Assert.Contains("/wrong/prefix: No route", error.Message);
    }

    [Theory]
    [InlineData("the connection is cut")]
    [InlineData("the database goes away")]
    [InlineData("the stream ends cleanly but early")]
    public async Task Results_that_are_cut_off_go_on_where_they_stopped(string how)
    {
        await using var node = await TestNode.StartAsync();
        using var relay = new Relay();
        var study = TestStudy.Of(networks: 20);
        var finished = await node.RunAsync(study);
        relay.Open(node.Url, how == "the connection is cut" ? 100_000 : int.MaxValue);
        node.Tap.After = answer => answer is not IAsyncEnumerable<NetworkResult> results || Streams() > 1 ? answer : how switch
        {
            "the database goes away" => FirstTen(results, new HostUnavailableException("Away.")),
            "the stream ends cleanly but early" => FirstTen(results, null),
            _ => results,
        };
        using var connection = new ServerConnection([relay.Url], null, null, _ => { });

        var arrived = await new JobClient(connection).ResultsAsync(finished.Id, study.Submission.Study, default).AllAsync();

        Assert.Equal(Answers.Json(node.Host.Results(study.Submission, finished)), Answers.Json(arrived));
        Assert.True(Streams() > 1);

        int Streams() => node.Tap.Calls.Count(call => call.Member == nameof(IJobHost.ResultsAsync));

        static async IAsyncEnumerable<NetworkResult> FirstTen(IAsyncEnumerable<NetworkResult> results, Exception then)
        {
            foreach (var result in (await results.AllAsync()).Take(10))
            {
                yield return result;
            }

            if (then is not null)
            {
                throw then;
            }
        }
    }

    [Fact]
    public async Task Matrices_that_go_with_another_jobs_deletion_are_uploaded_again()
    {
        await using var node = await TestNode.StartAsync();
        string other = (await node.RunAsync(TestStudy.Of())).Id;
        node.Tap.Before = member => _ = member == nameof(IJobHost.SubmitAsync) && node.Host.DeleteAsync(other, default).Result;

        var finished = await node.RunAsync(TestStudy.Of(analysis: new AnalysisOptions { Metrics = ["degree"] }));

        Assert.Equal((3, 0), (finished.NetworksDone, finished.Failures.Length));
        Assert.Equal(2, node.Tap.Calls.Count(call => call.Member == nameof(IJobHost.PutMatricesAsync)));
    }
}
