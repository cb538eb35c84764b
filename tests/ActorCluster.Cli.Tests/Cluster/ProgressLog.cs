namespace ActorCluster.Cli.Tests;

/// <summary>Asks the nodes in turn for a job's progress, all through a test, and keeps every answer.</summary>
internal sealed class ProgressLog : IDisposable
{
    private readonly List<(string Status, double Fraction)> answers = [];
    private readonly Thread asker;
    private volatile bool stopping;

    public ProgressLog(TestCluster cluster, int nodes, string job)
    {
        asker = new Thread(() =>
        {
            for (int turn = 0; !stopping; turn++, Thread.Sleep(250))
            {
                if (cluster.Get(turn % nodes, $"jobs/{job}") is { } answer)
                {
                    answers.Add((answer.GetProperty("status").GetString(), answer.GetProperty("fraction").GetDouble()));
                }
            }
        });
        asker.Start();
    }

    /// <summary>Progress never fell, and the job showed no other statuses than these, in this order.</summary>
    public void AssertWentThrough(params string[] statuses)
    {
        Dispose();
        Assert.NotEmpty(answers);
        Assert.All(answers.Skip(1), (answer, i) => Assert.InRange(answer.Fraction, answers[i].Fraction - 1e-9, 1));
        var seen = answers.Select(answer => answer.Status)
            .Where((status, i) => i == 0 || status != answers[i - 1].Status).ToList();
        Assert.Equal(statuses.Take(seen.Count), seen);
    }

    public void Dispose()
    {
        stopping = true;
        asker.Join();
    }
}
