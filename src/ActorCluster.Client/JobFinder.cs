using ActorCluster.Jobs;

namespace ActorCluster.Client;

/// <summary>Finds the job that a user means.</summary>
public static class JobFinder
{
    private const int IdLength = 16;

    /// <summary>The id of the one job that has this id, this name, or an id that starts so.</summary>
    /// <exception cref="InputException">There is none, or more than one.</exception>
    public static async Task<string> FindAsync(this JobClient client, string text, CancellationToken cancellation) =>
        Find(await client.ListAsync(cancellation), text);

    internal static string Find(JobSummary[] jobs, string text)
    {
        if (text.Length == IdLength && Array.Exists(jobs, job => job.Id == text))
        {
            return text;
        }

        var meant = Array.FindAll(jobs, job => job.Name == text || job.Name == JobLabel.DefaultName(text, job.Id)
            || (text != "" && job.Id.StartsWith(text, StringComparison.Ordinal)));
        return meant switch
        {
            [var only] => only.Id,
            [] => throw new InputException(JobIds.NoSuchJob(text)),
            _ => throw new InputException(
                $"'{text}' could be any of {meant.Length} jobs. Give the id of one:" + string.Concat(meant.Select(job =>
                    $"\n  {job.Id}  {job.Name}, submitted {job.Submitted.UtcDateTime:yyyy-MM-dd HH:mm} UTC"))),
        };
    }
}
