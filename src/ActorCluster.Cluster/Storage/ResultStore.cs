using ActorCluster.Jobs;
using Google.Protobuf;

namespace ActorCluster.Cluster;

/// <summary>Finished results under their keys, whichever job computed them. A damaged one counts as never computed.</summary>
internal sealed class ResultStore(Database database, Action<string> warn)
{
    /// <summary>A job's networks, in runs whose results fit in memory together.</summary>
    public static IEnumerable<int[]> Chunks(JobSpec spec) =>
        Enumerable.Range(0, spec.Networks.Length).Chunk(Math.Clamp(2000 / spec.Measures.Length, 1, Database.KeysInQuery));

    /// <summary>Stores nothing for a job that has been deleted, since nothing would ever delete those results.</summary>
    public Task PutAsync(string job, ImmutableArray<(ResultKey Key, MeasureResult Result)> results) =>
        database.WriteAsync(async session =>
        {
            if (!await JobCatalog.HoldAsync(session, job))
            {
                return;
            }

            // In key order, so that two jobs that store the same results cannot deadlock.
            var rows = from entry in results.OrderBy(entry => NameOf(entry.Key), StringComparer.Ordinal)
                       let bytes = entry.Result.ToWire().ToByteArray()
                       select new object[] { entry.Key.Matrix, entry.Key.Recipe, bytes, Checksum.Of(NameOf(entry.Key), bytes) };
            await session.InsertNewAsync("results", ["matrix", "recipe", "result", "checksum"], rows);
        });

    /// <summary>The work of a job that no earlier job has done.</summary>
    public async Task<ImmutableArray<Backlog>> LackingAsync(JobSpec spec)
    {
        List<KeyValuePair<int, ImmutableArray<int>>> lacking = [];
        foreach (int[] networks in Chunks(spec))
        {
            var found = await FindAsync(spec, networks);
            lacking.AddRange(networks.Select(network => KeyValuePair.Create(
                network,
                Enumerable.Range(0, spec.MeasuresOf(network)).Where(measure => !found.ContainsKey(spec.KeyOf(network, measure)))
                    .ToImmutableArray())));
        }

        return JobState.BacklogsOf(lacking);
    }

    /// <summary>For each of some networks, the result of every measure: null where it lacks one.</summary>
    public async Task<MeasureResult?[][]> ReadAsync(JobSpec spec, int[] networks)
    {
        var found = await FindAsync(spec, networks);
        return Array.ConvertAll(networks, network => Enumerable.Range(0, spec.MeasuresOf(network))
            .Select(measure => Parse(found.GetValueOrDefault(spec.KeyOf(network, measure))))
            .ToArray());
    }

    private static string NameOf(ResultKey key) => key.Matrix + key.Recipe;

    private static MeasureResult? Parse(byte[]? bytes)
    {
        try
        {
            return bytes is null ? null : Proto.MeasureResult.Parser.ParseFrom(bytes).FromWire();
        }
        catch (InvalidProtocolBufferException)
        {
            return null;
        }
    }

    private async Task<Dictionary<ResultKey, byte[]>> FindAsync(JobSpec spec, int[] networks)
    {
        string[] keys = [.. networks.SelectMany(network => spec.InputsOf(network)).Distinct()];
        var rows = await database.QueryAsync<Row>(
            $"select matrix, recipe, result, checksum from results where matrix {database.Dialect.InKeys}", new { keys });
        var found = new Dictionary<ResultKey, byte[]>(rows.Count);
        foreach (var row in rows)
        {
            // A row without a checksum can at least be parsed.
            var key = new ResultKey(row.Matrix, row.Recipe);
            if (Checksum.Holds(row.Checksum, NameOf(key), row.Result)
                && (row.Checksum is not null || Parse(row.Result) is not null))
            {
                found[key] = row.Result;
                continue;
            }

            await database.ExecuteAsync("delete from results where matrix = @Matrix and recipe = @Recipe", row);
            warn("A stored result was damaged, so it is computed again.");
        }

        return found;
    }

    private sealed class Row
    {
        public string Matrix { get; init; } = "";

        public string Recipe { get; init; } = "";

        public byte[]? Result { get; init; }

        public long? Checksum { get; init; }
    }
}
