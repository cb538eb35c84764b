using System.Diagnostics.Metrics;
using System.Net;
using System.Text.Json.Nodes;
using ActorCluster.Cluster;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace ActorCluster.Server.Tests;

public sealed class MonitoringTests
{
    [Fact]
    public async Task A_node_that_is_starting_is_live_but_not_ready()
    {
        await using var server =
            await NodeServer.StartAsync(new HttpSettings { Address = new("localhost", 0) }, NullLoggerFactory.Instance, default);
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = server.Url };

        Assert.Equal((200, 503), await http.ProbeAsync());
        await http.GetAsync("/api/v1/jobs").RefusedAsync(HttpStatusCode.ServiceUnavailable, "starting");
    }

    [Fact]
    public async Task Only_what_a_restart_can_mend_fails_liveness()
    {
        await using var node = await TestNode.StartAsync();
        using var http = node.Http();
        Assert.Equal((200, 200), await http.ProbeAsync());

        node.Tap.After = _ => Task.FromResult(new HostStatus(null, "It is joining.", []));
        Assert.Equal((200, 503), await http.ProbeAsync());

        node.Tap.After = _ => Task.FromResult(new HostStatus("A shard region has stopped.", null, []));
        Assert.Equal((503, 503), await http.ProbeAsync());

        node.Tap.Before = HostTap.DatabaseAway;
        Assert.Equal((200, 503), await http.ProbeAsync());
        Assert.NotNull((await http.GetAsync("jobs")).Headers.RetryAfter);

        node.Server.Drain();
        Assert.Equal((200, 503), await http.ProbeAsync());
        await http.GetAsync("jobs").RefusedAsync(HttpStatusCode.ServiceUnavailable, "leaving");
    }

    [Fact]
    public async Task Instruments_are_exported_with_their_types_and_from_zero()
    {
        await using var node = await TestNode.StartAsync();
        using var http = node.Http();
        using Meter ours = new("costint"), other = new("other");
        ours.CreateCounter<long>("test.unused");
        ours.CreateCounter<long>("test.counted", description: "Things counted.").Add(3);
        ours.CreateHistogram<double>("test.wait", "s").Record(0.003);
        ours.CreateObservableGauge("test.level", () => 7);
        other.CreateCounter<long>("test.foreign").Add(1);
        await http.GetAsync("/unknown");

        var lines = (await http.GetStringAsync("/metrics")).Split('\n').ToHashSet();

        Assert.Superset(
            new HashSet<string>
            {
                "costint_test_unused_total 0", "costint_test_counted_total 3", "# TYPE costint_test_counted_total counter",
                "# HELP costint_test_counted_total Things counted.", "costint_test_level 7",
                "costint_test_wait_seconds_bucket{le=\"0.002\"} 0", "costint_test_wait_seconds_bucket{le=\"0.004\"} 1",
            },
            lines);
        Assert.DoesNotContain(lines, line => line.Contains("foreign"));
    }

    [Theory]
    [InlineData(LogFormat.Json)]
    [InlineData(LogFormat.Text)]
    public void A_log_entry_holds_no_secret_and_cannot_forge_another(LogFormat format)
    {
        const string Password = "p\"ä\\ss";
        KeyValuePair<string, object>[] fields = [new("JobId", $"with {Password}"), new("Units", 3), new("level", "forged")];
        var error = new IOException($"No login with {Password}");
        var entry = new LogEntry<KeyValuePair<string, object>[]>(
            LogLevel.Warning, "source", default, fields, error, (_, _) => "Token t0ken\nforged line");
        using var text = new StringWriter();

        new NodeLogs(format, ["t0ken", Password, null, ""]).Write(entry, null, text);

        var lines = text.ToString().TrimEnd().Split('\n');
        Assert.All(lines[1..], line => Assert.StartsWith("    ", line));
        Assert.Contains("Token ***", lines[0]);
        Assert.Contains("No login with ***", lines[^1]);
        if (format == LogFormat.Json)
        {
            var json = JsonNode.Parse(Assert.Single(lines));
            Assert.Equal(("warning", "with ***", 3), ((string)json["level"], (string)json["job_id"], (int)json["units"]));
        }
    }
}
