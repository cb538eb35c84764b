namespace ActorCluster.Cluster;

/// <summary>
/// Counts the tries of a unit that began and never ended, which outlives the node that the unit may have killed.
/// </summary>
internal sealed class CrashLedger(Database database)
{
    /// <summary>Records a try, and returns its number from 1.</summary>
    public int Begin(Evaluate order) => database.Query(
        "insert into tries values (@p0, @p1, 1) on conflict (job, unit) do update set count = tries.count + 1 returning count",
        [order.Job, Name(order)],
        row => row.GetInt32(0))[0];

    public void End(Evaluate order) =>
        database.Execute("delete from tries where job = @p0 and unit = @p1", order.Job, Name(order));

    // With the submission's number, submitting again starts with a clean record.
    private static string Name(Evaluate order) => $"{order.Submission}/{order.Id.Network}/{order.Id.Task}/{order.Id.Piece}";
}
