using System.Security.Cryptography;

namespace ActorCluster.Results;

/// <summary>
/// A hash of all that decides a run's tables, and of their files' sizes and times. While it holds, the same run need not
/// write them again. Touching, copying or deleting a table breaks it.
/// </summary>
internal static class TableStamp
{
    /// <summary>For a run in which no network failed. A commit keeps the drafts' sizes and times.</summary>
    public static string OfDrafts(string folder, RunRecord run) => Of(run, PathsIn(folder, run).Select(StagedFile.DraftOf));

    /// <summary>The folder's run.json, if its tables are just what this run would write. Otherwise null.</summary>
    public static RunInfo? Holding(string folder, RunRecord run)
    {
        bool isAllReused = run.NetworksReused >= run.Study.Networks.Count(network => network.Exclusion is null);
        if (!isAllReused || RunFiles.Record.IsHalfWrittenIn(folder) || !PathsIn(folder, run).All(File.Exists))
        {
            return null;
        }

        // A table that has rotted keeps its size and its time.
        return RunFiles.Record.ReadEarlier(folder) is { TablesStamp: { } stamp, Tables: { } hashes } earlier
            && stamp == Of(run, PathsIn(folder, run))
            && RunFiles.TablesOf(run).All(table => TableHashes.Holds(folder, table, hashes))
                ? earlier
                : null;
    }

    private static IEnumerable<string> PathsIn(string folder, RunRecord run) =>
        RunFiles.TablesOf(run).Select(table => table.In(folder));

    private static string Of(RunRecord run, IEnumerable<string> tables)
    {
        using var hash = SHA256.Create();
        using (var writer = new BinaryWriter(new BufferedStream(new CryptoStream(Stream.Null, hash, CryptoStreamMode.Write))))
        {
            var repeatable = run with { Seconds = ImmutableDictionary<string, double>.Empty, NetworksReused = 0 };
            RunFiles.Record.Write(writer.BaseStream, RunInfo.Of(repeatable));
            foreach (var network in run.Study.Networks)
            {
                writer.Write($"{network.Timepoints} {network.Profile} {network.Exclusion} {network.Noise} {network.NoiseSet}");
                network.Covariates.ToList().ForEach(writer.Write);
            }

            foreach (var file in tables.Select(path => new FileInfo(path)))
            {
                writer.Write(file.Length);
                writer.Write(file.LastWriteTimeUtc.Ticks);
            }
        }

        return Convert.ToHexStringLower(hash.Hash!);
    }
}
