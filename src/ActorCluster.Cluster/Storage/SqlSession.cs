using System.Data.Common;
using Dapper;

namespace ActorCluster.Cluster;

/// <summary>
/// Statements on one open connection. Values travel as named parameters, and columns fill the properties that bear their names.
/// </summary>
internal sealed class SqlSession(Dialect dialect, DbConnection connection, DbTransaction? transaction = null)
{
    private const int RowsInStatement = 16;
    private const int RowsInArrays = 2000;

    public Dialect Dialect => dialect;

    /// <summary>Returns the number of rows that changed.</summary>
    public Task<int> ExecuteAsync(string sql, object? arguments = null) => connection.ExecuteAsync(sql, arguments, transaction);

    public async Task<List<T>> QueryAsync<T>(string sql, object? arguments = null) =>
        (await connection.QueryAsync<T>(sql, arguments, transaction)).AsList();

    /// <summary>Inserts many rows to a statement, to spare round trips. A row whose key exists is left as it is.</summary>
    public async Task InsertNewAsync(string table, string[] columns, IEnumerable<object[]> rows)
    {
        bool takesArrays = dialect == Dialect.Postgres;
        foreach (var some in rows.Chunk(takesArrays ? RowsInArrays : RowsInStatement))
        {
            await using var command = connection.CreateCommand();
            command.Transaction = transaction;
            string source = takesArrays && some.Length > RowsInStatement ? AsArrays(command, some) : AsValues(command, some);
            command.CommandText = $"insert into {table} ({string.Join(',', columns)}) {source} on conflict do nothing";
            await command.ExecuteNonQueryAsync();
        }
    }

    private static string AsValues(DbCommand command, object[][] rows) =>
        "values " + string.Join(',', rows.Select(row => $"({string.Join(',', row.Select(value => Add(command, value)))})"));

    private static string AsArrays(DbCommand command, object[][] rows)
    {
        List<string> names = [];
        foreach (var (column, first) in rows[0].Index())
        {
            var values = Array.CreateInstance(first.GetType(), rows.Length);
            Array.Copy(Array.ConvertAll(rows, row => row[column]), values, rows.Length);
            names.Add(Add(command, values));
        }

        return $"select * from unnest({string.Join(',', names)})";
    }

    private static string Add(DbCommand command, object value)
    {
        var parameter = command.CreateParameter();
        parameter.ParameterName = $"@p{command.Parameters.Count}";
        parameter.Value = value;
        command.Parameters.Add(parameter);
        return parameter.ParameterName;
    }
}
