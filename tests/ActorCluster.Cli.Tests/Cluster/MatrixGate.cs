using Npgsql;

namespace ActorCluster.Cli.Tests;

/// <summary>
/// Holds jobs in mid-run, however fast they are: the database lets workers read only so many matrices, and answers for the rest
/// with a fault that passes. Make it once the nodes have made their tables.
/// </summary>
internal sealed class MatrixGate
{
    private readonly string database;

    public MatrixGate(string database)
    {
        this.database = $"{database};Pooling=false";
        Execute("""
            create table gate as select 0 as allowed;
            create table let_through (hash text primary key);
            create function passes(asked text) returns boolean language plpgsql cost 10000 as $$
            begin
                if current_query() not like 'select content%' then
                    return true;
                end if;
                lock table let_through in exclusive mode;
                insert into let_through select asked where (select count(*) from let_through) < (select allowed from gate)
                    on conflict do nothing;
                if not exists (select 1 from let_through where hash = asked) then
                    raise lock_not_available;
                end if;
                return true;
            end $$;
            alter table blobs rename to all_blobs;
            create view blobs as select * from all_blobs where passes(hash);
            """);
    }

    /// <summary>The first matrices that workers ask for, up to this many in all.</summary>
    public void Allow(int matrices) => Execute($"update gate set allowed = {matrices}");

    public void Open() => Allow(int.MaxValue);

    private void Execute(string sql)
    {
        using var connection = new NpgsqlConnection(database);
        connection.Open();
        using var command = new NpgsqlCommand(sql, connection);
        command.ExecuteNonQuery();
    }
}
