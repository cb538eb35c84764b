using System.Text.Json;
using ActorCluster.Jobs;

namespace ActorCluster.Cluster;

/// <summary>
/// What people see of a job beyond its state: the retries and estimates that only its last coordinator knew.
/// No result depends on them, so a damaged one counts as absent.
/// </summary>
internal sealed class JobDetails(Database database)
{
    public static T? Read<T>(string? json)
        where T : class
    {
        try
        {
            return json is null ? null : JsonSerializer.Deserialize<T>(json, CostintJson.Options);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>Records how a job has stopped. A run that computed nothing leaves the estimates of the one before.</summary>
    public Task EndAsync(JobProgress last) => database.ExecuteAsync(
        last.Estimates.IsEmpty
            ? "update jobs set failed = @failed, ending = coalesce(ending, @json) where id = @Id"
            : "update jobs set failed = @failed, ending = @json where id = @Id",
        new
        {
            last.Id,
            failed = last.NetworksFailed,
            json = JsonSerializer.Serialize(new Ending(last.Retries, last.Estimates), CostintJson.Options),
        });

    /// <summary>The progress of a job that is not running, with what its coordinator has forgotten.</summary>
    public async Task<JobProgress> RecallAsync(JobProgress progress)
    {
        var rows = await database.QueryAsync<string?>("select ending from jobs where id = @Id", new { progress.Id });
        if (Read<Ending>(rows.FirstOrDefault()) is not { } ending)
        {
            await EndAsync(progress);
            return progress;
        }

        return progress with { Retries = Math.Max(progress.Retries, ending.Retries), Estimates = ending.Estimates };
    }

    private sealed record Ending(int Retries, ImmutableArray<LiveEstimate> Estimates);
}
