namespace ActorCluster.Cluster;

/// <summary>
/// Counts the tries of a unit that began and never ended, which outlives the node that the unit may have killed.
/// </summary>
internal static class CrashLedger
{
    private const string Begin = """
        insert into tries (job, unit, count) values (@Job, @Unit, 1)
        on conflict (job, unit) do update set count = tries.count + 1
        """;

    /// <summary>Makes the change that is asked for, if any, and returns the count.</summary>
    public static async Task<int> AnswerAsync(Database database, TriesRequest request)
    {
        if (request is not GetTries)
        {
            await database.WriteAsync(async session =>
            {
                if (await JobCatalog.HoldAsync(session, request.Job))
                {
                    await session.ExecuteAsync(
                        request is BeginTry ? Begin : "delete from tries where job = @Job and unit = @Unit", request);
                }
            });
        }

        return (await database.QueryAsync<int>("select count from tries where job = @Job and unit = @Unit", request)).Sum();
    }
}
