using System.Diagnostics;
using ActorCluster.Jobs;
using Akka.Actor;

namespace ActorCluster.Cluster;

/// <summary>A node's dedicated threads: long work on Akka's or .NET's own would starve the heartbeats.</summary>
internal sealed class ComputePool : IDisposable
{
    private readonly object gate = new();
    private readonly ReaderWriterLockSlim exclusive = new();
    private readonly FairQueue<Work> queue = new();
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

    /// <summary>A <see cref="ReplyBundler"/> for finished units. Null sends each by itself.</summary>
    public IActorRef? Bundler { get; set; }

    public int Threads => threads.Length;

    /// <summary>The threads that wait for a computation that runs alone, or to run alone.</summary>
    public int Waiting => exclusive.WaitingReadCount + exclusive.WaitingWriteCount;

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

            var work = new Work(order, run, new CancellationTokenSource()) { ReplyTo = replyTo };
            known[(order.Job, order.Id)] = work;
            queue.Enqueue(order.User, order.Job, work);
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
        (alone ? (Action)exclusive.EnterWriteLock : exclusive.EnterReadLock)();
        try
        {
            return compute();
        }
        finally
        {
            (alone ? (Action)exclusive.ExitWriteLock : exclusive.ExitReadLock)();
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
        var waited = Stopwatch.StartNew();
        if (Array.TrueForAll(threads, thread => thread.Join((int)Math.Max(0, 3000 - waited.ElapsedMilliseconds))))
        {
            exclusive.Dispose();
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
        if (reply is UnitDone && Bundler is { } bundler)
        {
            bundler.Tell(reply, work.ReplyTo);
        }
        else if (reply is not null)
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
                if (queue.Take() is { } next)
                {
                    busy++;
                    return next;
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
            busy--;
            done += completed ? 1 : 0;
            queue.Finish(work.Order.User, work.Order.Job, took);
            if (ReferenceEquals(known.GetValueOrDefault((work.Order.Job, work.Order.Id)), work))
            {
                known.Remove((work.Order.Job, work.Order.Id));
            }

            work.Cancellation.Dispose();
        }
    }

    private sealed record Work(
        Evaluate Order, Func<Evaluate, CancellationToken, UnitReply?> Run, CancellationTokenSource Cancellation)
    {
        public required IActorRef ReplyTo { get; set; }
    }
}
