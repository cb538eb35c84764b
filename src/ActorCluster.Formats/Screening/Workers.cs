using System.Runtime.ExceptionServices;

namespace ActorCluster.Formats;

/// <summary>Spreads numbered pieces of work over threads of its own, which leaves the thread pool to the actors.</summary>
internal sealed record Workers(int Threads, CancellationToken Cancellation)
{
    /// <summary>Told how many pieces are done, of how many.</summary>
    public Action<int, int>? Progress { get; init; }

    /// <param name="start">Called once on each thread, so that the work can keep that thread's buffers.</param>
    public void For(int count, Func<Action<int>> start)
    {
        int next = -1, done = 0;
        Exception? failure = null;
        var helpers = Enumerable.Range(0, Math.Max(0, Math.Min(Threads, count) - 1))
            .Select(_ => new Thread(Work) { IsBackground = true }).ToList();
        Progress?.Invoke(0, count);
        helpers.ForEach(thread => thread.Start());
        Work();
        helpers.ForEach(thread => thread.Join());
        if (failure is not null)
        {
            ExceptionDispatchInfo.Throw(failure);
        }

        void Work()
        {
            try
            {
                var work = start();
                for (int index; Volatile.Read(ref failure) is null && (index = Interlocked.Increment(ref next)) < count;)
                {
                    Cancellation.ThrowIfCancellationRequested();
                    work(index);
                    Progress?.Invoke(Interlocked.Increment(ref done), count);
                }
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, error, null);
            }
        }
    }
}
