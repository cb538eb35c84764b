using ActorCluster.Jobs;
using Google.Protobuf;

namespace ActorCluster.Cluster;

/// <summary>Finished results under their keys, whichever job computed them.</summary>
internal sealed class ResultStore(Database database)
{
    // In key order, so that two jobs that store the same results cannot deadlock.
    public void Put(ImmutableArray<(ResultKey Key, MeasureResult Result)> results) => database.Write(session => session.InsertNew(
        "results",
        results.OrderBy(entry => entry.Key.Matrix, StringComparer.Ordinal)
            .ThenBy(entry => entry.Key.Recipe, StringComparer.Ordinal)
            .Select(entry => new object[] { entry.Key.Matrix, entry.Key.Recipe, entry.Result.ToWire().ToByteArray() })));

    /// <summary>The work of a job that no earlier job has done.</summary>
    public ImmutableArray<Backlog> Lacking(JobSpec spec) => JobState.BacklogsOf(
        from some in Chunks(spec)
        let found = database.QueryEach("select matrix, recipe from results where matrix in", Matrices(spec, some), KeyIn)
            .ToHashSet()
        from network in some
        select KeyValuePair.Create(
            network,
            Enumerable.Range(0, spec.Measures.Length).Where(measure => !found.Contains(spec.KeyOf(network, measure)))
                .ToImmutableArray()));

    /// <summary>Each network's result for every measure, null where it lacks one. Few networks are in memory at a time.</summary>
    public IEnumerable<MeasureResult?[]> Read(JobSpec spec)
    {
        foreach (int[] some in Chunks(spec))
        {
            var found = database
                .QueryEach(
                    "select matrix, recipe, result from results where matrix in",
                    Matrices(spec, some),
                    row => (KeyIn(row), (byte[])row[2]))
                .ToDictionary();
            foreach (int network in some)
            {
                var stored = spec.Measures.Select((_, measure) => found.GetValueOrDefault(spec.KeyOf(network, measure)))
                    .ToArray();
                yield return Array.ConvertAll(
                    stored, bytes => bytes is null ? null : Proto.MeasureResult.Parser.ParseFrom(bytes).FromWire());
            }
        }
    }

    private static IEnumerable<int[]> Chunks(JobSpec spec) =>
        Enumerable.Range(0, spec.Networks.Length).Chunk(Math.Clamp(2000 / spec.Measures.Length, 1, Database.KeysInQuery));

    private static IEnumerable<string> Matrices(JobSpec spec, int[] networks) =>
        networks.Select(network => spec.Networks[network].MatrixHash).Distinct();

    private static ResultKey KeyIn(System.Data.Common.DbDataReader row) => new(row.GetString(0), row.GetString(1));
}
