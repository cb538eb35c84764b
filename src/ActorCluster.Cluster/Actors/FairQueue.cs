namespace ActorCluster.Cluster;

/// <summary>
/// Work that waits for a thread. The user who has had the least time goes next, and of their jobs the one that has had the least.
/// So users share a node equally, however many jobs each has and however large their units. Not safe for many threads.
/// </summary>
internal sealed class FairQueue<T>
    where T : class
{
    private readonly Account everyone = new();

    public void Enqueue(string user, string job, T work) => everyone.Open(user).Open(job).Waiting.Enqueue(work);

    /// <summary>Null if nothing waits. Whatever is taken must be handed to <see cref="Finish"/>.</summary>
    public T? Take()
    {
        if (everyone.LeastServed()?.LeastServed() is not { } job)
        {
            return null;
        }

        job.Running++;
        return job.Waiting.Dequeue();
    }

    public void Finish(string user, string job, TimeSpan took)
    {
        var ofUser = everyone.Accounts[user];
        var ofJob = ofUser.Accounts[job];
        ofUser.Served += took;
        ofJob.Served += took;
        ofJob.Running--;
        if (ofJob.Running == 0 && ofJob.Waiting.Count == 0)
        {
            ofUser.Accounts.Remove(job);
        }

        if (ofUser.Accounts.Count == 0)
        {
            everyone.Accounts.Remove(user);
        }
    }

    /// <summary>The time that a job has had, or a user's jobs together.</summary>
    private sealed class Account
    {
        public Dictionary<string, Account> Accounts { get; } = [];

        public Queue<T> Waiting { get; } = [];

        public int Running { get; set; }

        public TimeSpan Served { get; set; }

        private bool HasWork => Waiting.Count > 0 || Accounts.Values.Any(account => account.HasWork);

        public Account? LeastServed() => Accounts.Values.Where(account => account.HasWork).MinBy(account => account.Served);

        public Account Open(string name)
        {
            // A newcomer starts level with the others: it is owed nothing for the time before it came.
            if (!Accounts.TryGetValue(name, out var account))
            {
                account = new Account { Served = Accounts.Values.Select(other => other.Served).DefaultIfEmpty().Min() };
                Accounts[name] = account;
            }

            return account;
        }
    }
}
