using System.Data.Common;

namespace ActorCluster.Cluster;

/// <summary>Statements on one open connection. Values only ever travel as parameters.</summary>
internal sealed class SqlSession(DbConnection connection, DbTransaction? transaction)
{
    public void Execute(string sql, params object?[] arguments)
    {
        using var command = Command(sql, arguments);
        command.ExecuteNonQuery();
    }

    public List<T> Query<T>(string sql, object?[] arguments, Func<DbDataReader, T> read)
    {
        using var command = Command(sql, arguments);
        using var reader = command.ExecuteReader();
        var rows = new List<T>();
        while (reader.Read())
        {
            rows.Add(read(reader));
        }

        return rows;
    }

    /// <summary>
    /// Inserts rows of equal length, many to a statement to spare round trips. A row whose key exists is left as it is.
    /// </summary>
    public void InsertNew(string table, IEnumerable<object[]> rows)
    {
        foreach (var some in rows.Chunk(16))
        {
            var values = some.Select((row, i) => $"({string.Join(',', row.Select((_, j) => $"@p{(i * row.Length) + j}"))})");
            Execute(
                $"insert into {table} values {string.Join(',', values)} on conflict do nothing",
                [.. some.SelectMany(row => row)]);
        }
    }

    private DbCommand Command(string sql, object?[] arguments)
    {
        var command = connection.CreateCommand();
        (command.CommandText, command.Transaction) = (sql, transaction);
        foreach (object? argument in arguments)
        {
            var parameter = command.CreateParameter();
            (parameter.ParameterName, parameter.Value) = ($"@p{command.Parameters.Count}", argument ?? DBNull.Value);
            command.Parameters.Add(parameter);
        }

        return command;
    }
}
