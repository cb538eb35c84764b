namespace ActorCluster.Cluster;

/// <summary>
/// Counts the tries of a unit that began and never ended, which outlives the node that the unit may have killed.
/// </summary>
internal sealed class CrashLedger(Database database)
{
    public async Task<int> CountAsync(Evaluate order) =>
        (await database.QueryAsync<int>("select count from tries where job = @job and unit = @unit", KeyOf(order))).Sum();

    public Task BeginAsync(Evaluate order) => database.WriteAsync(async session =>
    {
        const string Sql = """
            insert into tries (job, unit, count) values (@job, @unit, 1)
            on conflict (job, unit) do update set count = tries.count + 1
            """;
        if (await JobCatalog.HoldAsync(session, order.Job))
        {
            await session.ExecuteAsync(Sql, KeyOf(order));
        }
    });

    public Task EndAsync(Evaluate order) =>
        database.ExecuteAsync("delete from tries where job = @job and unit = @unit", KeyOf(order));

    // With the submission's number, submitting again starts with a clean record.
    private static object KeyOf(Evaluate order) =>
        new { job = order.Job, unit = $"{order.Submission}/{order.Id.Network}/{order.Id.Task}/{order.Id.Piece}" };
}
