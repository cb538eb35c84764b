using System.Diagnostics;
using Akka.Actor;
using Akka.Cluster;
using Akka.Hosting;
using Microsoft.Extensions.Hosting;

namespace ActorCluster.Cluster;

/// <summary>
/// Wakes every unfinished job once a second. This is what restarts a job after any failure, with no client attached, and it is
/// how a node knows whether its database works. Whatever goes wrong in a round is kept for the health checks.
/// </summary>
internal sealed class JobWaker(Node node, Stores stores, NodeRoster roster, ActorSystem system, ActorRegistry registry)
    : BackgroundService
{
    private const int RoundsToASignIn = 30;
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    /// <summary>Far longer than any call to the database may take.</summary>
    private static readonly TimeSpan Stuck = TimeSpan.FromMinutes(5);

    private long lastRound = Stopwatch.GetTimestamp();
    private volatile Exception? fault;

    /// <summary>What went wrong in the last round.</summary>
    public Exception? Fault => fault;

    public bool HasStopped =>
        ExecuteTask is { IsCompleted: true } || Stopwatch.GetElapsedTime(Interlocked.Read(ref lastRound)) > Stuck;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Interval);
        long round = 0;
        do
        {
            try
            {
                await WakeAsync(signIn: round++ % RoundsToASignIn == 0 || fault is not null);
                Note(null);
            }
            catch (Exception error)
            {
                Note(error);
            }
        }
        while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    private async Task WakeAsync(bool signIn)
    {
        if (signIn)
        {
            await roster.SignInAsync(node.Settings.Listen);
        }

        // A coordinator that may not read its journal has no way to say so.
        await stores.Database.QueryAsync<int>("select 1 from journal, snapshot, results, blobs limit 0");
        var unfinished = await stores.Jobs.UnfinishedAsync();
        if (Akka.Cluster.Cluster.Get(system).SelfMember.Status == MemberStatus.Up && node.Failure is null)
        {
            unfinished.ForEach(each => registry.Get<JobCoordinator>().Tell(new WakeJob(each.Job, each.User), ActorRefs.NoSender));
        }
    }

    private void Note(Exception? now)
    {
        if (now is not null && now.Message != fault?.Message)
        {
            node.Logger.DatabaseAway(now.Message);
        }
        else if (now is null && fault is not null)
        {
            node.Logger.DatabaseBack();
        }

        fault = now;
        Interlocked.Exchange(ref lastRound, Stopwatch.GetTimestamp());
    }
}
