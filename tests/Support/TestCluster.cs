using System.Diagnostics;
using System.Text.Json;

namespace ActorCluster.Testing;

/// <summary>Real <c>costint node</c> processes on loopback, watched through their HTTP API.</summary>
internal sealed class TestCluster(string database, int size, int threads = 1) : IDisposable
{
    private readonly HttpClient http = new(new SocketsHttpHandler { UseProxy = false }) { Timeout = TimeSpan.FromSeconds(6) };
    private readonly (int Remoting, int Http)[] ports =
        [.. Enumerable.Range(0, size).Select(_ => (Loopback.FreePort(), Loopback.FreePort()))];
    private readonly List<(int Index, ChildProcess Process)> started = [];

    /// <summary>What the nodes that start from now on connect to.</summary>
    public string Database { get; set; } = database;

    public string Urls => string.Join(',', Enumerable.Range(0, size).Select(Url));

    public string Logs => string.Concat(started.Select(node => $"\n--- node {node.Index}\n{node.Process.Said}"));

    public ChildProcess this[int node] => started.FindLast(each => each.Index == node).Process;

    public string Url(int node) => $"http://127.0.0.1:{ports[node].Http}";

    public int RemotingPort(int node) => ports[node].Remoting;

    /// <summary>The first node has no --join, as a founder may not: after a restart it must find the others by itself.</summary>
    public void Start(int node, params string[] more)
    {
        string[] join = node == 0 ? [] : ["--join", string.Join(',', ports.Select(port => $"127.0.0.1:{port.Remoting}"))];
        started.Add((node, Costint.Start(
        [
            "node", "--listen", $"127.0.0.1:{ports[node].Remoting}", "--http", $"127.0.0.1:{ports[node].Http}",
            "--database", Database, "--threads", $"{threads}", "--log-format", "text", .. join, .. more,
        ])));
    }

    /// <summary>A worker node on free ports, which is told no database.</summary>
    public ChildProcess StartWorker()
    {
        string cores = string.Join(',', ports.Select(port => $"127.0.0.1:{port.Remoting}"));
        started.Add((-1, Costint.Start(["node", "--role", "worker", "--join", cores, "--threads", "1", "--log-format", "text"])));
        return started[^1].Process;
    }

    /// <summary>Has a node leave in good order.</summary>
    public void Stop(int node)
    {
        this[node].Signal("TERM");
        this[node].Wait(120).Succeeded();
    }

    public TestCluster StartAll()
    {
        Enumerable.Range(0, size).ToList().ForEach(node => Start(node));
        Until("all nodes are up", () => Enumerable.Range(0, size).All(node => MembersUp(node) == size));
        return this;
    }

    /// <summary>Null if the node does not answer, or answers with an error.</summary>
    public JsonElement? Get(int node, string path)
    {
        try
        {
            return JsonElement.Parse(http.GetStringAsync($"{Url(node)}/api/v1/{path}").GetAwaiter().GetResult());
        }
        catch (Exception error) when (error is HttpRequestException or TaskCanceledException)
        {
            return null;
        }
    }

    public JsonElement[] Members(int node) =>
        [.. Get(node, "cluster")?.GetProperty("members").EnumerateArray() ?? Enumerable.Empty<JsonElement>()];

    /// <summary>The members that a node sees, or 0 unless all of them are up and reachable.</summary>
    public int MembersUp(int node) => Members(node) is var members
        && members.All(member => member.GetProperty("status").GetString() == "Up" && member.GetProperty("reachable").GetBoolean())
            ? members.Length
            : 0;

    /// <summary>Asks until the node answers, so that silence never passes for an answer.</summary>
    public JsonElement Progress(int node, string job)
    {
        JsonElement? answer = null;
        Until($"node {node} answers for job {job}", () => (answer = Get(node, $"jobs/{job}")) is not null);
        return answer!.Value;
    }

    /// <summary>How far a job has durably come.</summary>
    public double Fraction(int node, string job) => Progress(node, job).GetProperty("fraction").GetDouble();

    /// <summary>The running node that last began to coordinate a job.</summary>
    public int CoordinatorOf(string job) => Enumerable.Range(0, size).Where(node => !this[node].HasExited)
        .MaxBy(
            node => this[node].Said.Split('\n')
            .LastOrDefault(line => line.Contains($"Coordinating job {job}", StringComparison.Ordinal)),
            StringComparer.Ordinal);

    public void Until(string what, Func<bool> holds, int seconds = 180)
    {
        for (var clock = Stopwatch.StartNew(); !holds(); Thread.Sleep(250))
        {
            if (clock.Elapsed.TotalSeconds > seconds)
            {
                throw new TimeoutException($"Waited {seconds} s until {what}.{Logs}");
            }
        }
    }

    public void Dispose()
    {
        started.ForEach(node => node.Process.Dispose());
        http.Dispose();
    }
}
