using System.Security.Cryptography;
using ActorCluster.Formats;

namespace ActorCluster.Reports;

/// <summary>
/// A hash of all that decides a run's tables, and of their files' sizes and times. While it holds, the same run need not
/// write them again. Touching, copying or deleting a table breaks it.
/// </summary>
internal static class TableStamp
{
    /// <param name="run">The run, in which no network failed.</param>
    /// <param name="tables">The tables' files, or their drafts, whose size and time a commit keeps.</param>
    public static string Of(RunRecord run, IEnumerable<string> tables)
    {
        using var hash = SHA256.Create();
        using (var writer = new BinaryWriter(new BufferedStream(new CryptoStream(Stream.Null, hash, CryptoStreamMode.Write))))
        {
            var lasting = run with { Seconds = ImmutableDictionary<string, double>.Empty, NetworksReused = 0 };
            RunFile.Write(writer.BaseStream, RunInfo.Of(lasting));
            foreach (var network in run.Study.Networks)
            {
                writer.Write($"{network.Timepoints} {network.Profile} {network.Exclusion}");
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

    /// <summary>The folder's stamp, if its tables are just what this run would write. Otherwise null.</summary>
    public static string? Holding(string folder, RunRecord run)
    {
        if (run.NetworksReused < run.Study.Networks.Count(network => network.Exclusion is null))
        {
            return null;
        }

        try
        {
            return RunFile.Read(folder).TablesStamp is { } stamp && stamp == Of(run, TablesIn(folder)) ? stamp : null;
        }
        catch (InputException)
        {
            // A missing, damaged or half-written run.json vouches for nothing.
            return null;
        }
    }

    public static IEnumerable<string> TablesIn(string folder) =>
        ResultTable.All.Select(table => table.In(folder)).Where(File.Exists);
}
