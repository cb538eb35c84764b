using System.Diagnostics;
using ActorCluster.Jobs;
using Akka.Actor;

namespace ActorCluster.Cluster;

/// <summary>
/// A node's dedicated threads: long work on Akka's or .NET's own would starve the heartbeats. The job that has had the
/// least time goes next, so jobs share a node fairly whatever the size of their units.
/// </summary>
internal sealed class ComputePool : IDisposable
{
    private readonly object gate = new();
    private readonly ReaderWriterLockSlim solitude = new();
    private readonly Dictionary<string, JobQueue> jobs = [];
    private readonly Dictionary<(string Job, UnitId Unit), Work> known = [];
    private readonly Thread[] threads;
    private int busy;
    private long done;
    private bool stopping;

    public ComputePool(int count)
    {
        threads =
            [.. Enumerable.Range(0, count).Select(_ => new Thread(Serve) { IsBackground = true, Name = "costint compute" })];
        Array.ForEach(threads, thread => thread.Start());
    }

    public int Threads => threads.Length;

    /// <summary>The threads that wait for a computation that runs alone, or to run alone.</summary>
    public int Waiting => solitude.WaitingReadCount + solitude.WaitingWriteCount;

    public PoolLoad Load
    {
        get
        {
            lock (gate)
            {
                return new PoolLoad(busy, Math.Max(known.Count - busy, 0), done);
            }
        }
    }

    /// <summary>A unit that is already here is not run twice. Its answer goes to whoever asked last.</summary>
    public void Enqueue(Evaluate order, IActorRef replyTo, Func<Evaluate, CancellationToken, UnitReply?> run)
    {
        lock (gate)
        {
            if (known.TryGetValue((order.Job, order.Id), out var same))
            {
                same.ReplyTo = replyTo;
                return;
            }

            // A newcomer starts level with the others: it is owed nothing for the time before it came.
            if (!jobs.TryGetValue(order.Job, out var job))
            {
                jobs[order.Job] =
                    job = new JobQueue { Served = jobs.Values.Select(other => other.Served).DefaultIfEmpty().Min() };
            }

            job.Waiting.Enqueue(
                known[(order.Job, order.Id)] = new Work(order, run, job, new CancellationTokenSource()) { ReplyTo = replyTo });
            Monitor.Pulse(gate);
        }
    }

    /// <summary>Tells whoever waits for a unit how far it is.</summary>
    public void Report(Evaluate order, double share)
    {
        lock (gate)
        {
            known.GetValueOrDefault((order.Job, order.Id))?.ReplyTo.Tell(new UnitAdvanced(order.Id, share), ActorRefs.NoSender);
        }
    }

    public void Withdraw(Withdraw order)
    {
        lock (gate)
        {
            if (known.Remove((order.Job, order.Id), out var work))
            {
                work.Cancellation.Cancel();
            }
        }
    }

    /// <summary>Runs a computation beside the others, or with the whole node to itself.</summary>
    public T Admit<T>(bool alone, Func<T> compute)
    {
        (alone ? (Action)solitude.EnterWriteLock : solitude.EnterReadLock)();
        try
        {
            return compute();
        }
        finally
        {
            (alone ? (Action)solitude.ExitWriteLock : solitude.ExitReadLock)();
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            stopping = true;
            foreach (var work in known.Values)
            {
                work.Cancellation.Cancel();
            }

            Monitor.PulseAll(gate);
        }

        // A thread that waits on an absent database is left behind, and ends with the process.
        var patience = Stopwatch.StartNew();
        if (Array.TrueForAll(threads, thread => thread.Join((int)Math.Max(0, 3000 - patience.ElapsedMilliseconds))))
        {
            solitude.Dispose();
        }
    }

    private void Serve()
    {
        while (ServeOne())
        {
        }
    }

    // Its own frame, so that an idle thread does not keep the last matrix alive.
    private bool ServeOne()
    {
        if (Take() is not { } work)
        {
            return false;
        }

        long started = Stopwatch.GetTimestamp();
        var reply = work.Cancellation.IsCancellationRequested ? null : work.Run(work.Order, work.Cancellation.Token);
        Finish(work, Stopwatch.GetElapsedTime(started), reply is UnitDone);
        if (reply is not null)
        {
            work.ReplyTo.Tell(reply, ActorRefs.NoSender);
        }

        return true;
    }

    private Work? Take()
    {
        lock (gate)
        {
            while (!stopping)
            {
                if (jobs.Values.Where(job => job.Waiting.Count > 0).MinBy(job => job.Served) is { } next)
                {
                    (busy, next.Running) = (busy + 1, next.Running + 1);
                    return next.Waiting.Dequeue();
                }

                Monitor.Wait(gate);
            }

            return null;
        }
    }

    private void Finish(Work work, TimeSpan took, bool completed)
    {
        Telemetry.UnitsCompleted.Add(completed ? 1 : 0);
        lock (gate)
        {
            (busy, done) = (busy - 1, done + (completed ? 1 : 0));
            work.Job.Served += took;
            if (--work.Job.Running == 0 && work.Job.Waiting.Count == 0)
            {
                jobs.Remove(work.Order.Job);
            }

            if (ReferenceEquals(known.GetValueOrDefault((work.Order.Job, work.Order.Id)), work))
            {
                known.Remove((work.Order.Job, work.Order.Id));
            }

            work.Cancellation.Dispose();
        }
    }

    private sealed class JobQueue
    {
        public Queue<Work> Waiting { get; } = [];

        public int Running { get; set; }

        public TimeSpan Served { get; set; }
    }

    private sealed record Work(
        Evaluate Order, Func<Evaluate, CancellationToken, UnitReply?> Run, JobQueue Job, CancellationTokenSource Cancellation)
    {
        public required IActorRef ReplyTo { get; set; }
    }
}
