namespace ActorCluster.Client;

/// <summary>What a job's id looks like, and what client and server both say of one.</summary>
public static class JobIds
{
    public static bool IsId(string text) => text.Length is > 0 and <= 64 && text.All(char.IsAsciiHexDigitLower);

    public static string NoSuchJob(string id) => $"There is no job '{id}'. 'costint status' lists the jobs.";

    public static string WasCancelled(string id) =>
        $"Job {id} was cancelled. What it computed is kept: the command that started it resumes it.";
}
