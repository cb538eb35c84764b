using System.Diagnostics;
using ActorCluster.Jobs;

namespace ActorCluster.Reports;

/// <summary>Writes a result folder's tables and run.json, in one pass over the results.</summary>
public static class ResultWriter
{
    /// <summary>Builds run.json's serialiser in the background, while a short run still has a core idle.</summary>
    public static void WarmUp() => _ = Task.Run(RunFile.BuildSerializer);

    /// <summary>Refuses, before any work, a folder that <see cref="Write"/> would refuse.</summary>
    /// <exception cref="InputException">A newer costint wrote it, or a user's file would be overwritten.</exception>
    public static void CheckFolder(string folder) => FolderUpdate.Check(folder);

    /// <summary>
    /// Writes every file or, if anything fails, none. Statistics in the folder are removed if the tables change.
    /// Tables that the same run has written, and that nobody has touched since, are left as they are.
    /// </summary>
    /// <param name="folder">Made if need be.</param>
    /// <param name="run">What was asked.</param>
    /// <param name="results">One for each network of the study, in its order.</param>
    public static RunSummary Write(string folder, RunRecord run, IEnumerable<NetworkResult> results)
    {
        long start = Stopwatch.GetTimestamp();
        if (TableStamp.Holding(folder, run) is { } stamp)
        {
            ImmutableArray<string> files = [.. TableStamp.TablesIn(folder).Select(path => Path.GetFileName(path)), RunFile.Name];
            var same = Tally(run, results, tables: null).Summarize(folder, run, files) with { WasUpToDate = true };
            using var file = new StagedFile(RunFile.In(folder));
            RunFile.Write(file.Stream, Info(run, same, start) with { TablesStamp = stamp });
            file.Commit();
            return same;
        }

        using var update = new FolderUpdate(folder);
        var summary = Tally(run, results, new NetworkTables(folder, run, update)).Summarize(folder, run, update.Files);
        string[] drafts = update.Seal();
        update.Commit(Info(run, summary, start) with
        {
            TablesStamp = run.Kind == FolderKind.Run && summary.Failures.IsEmpty ? TableStamp.Of(run, drafts) : null,
        });
        return summary;
    }

    private static RunTally Tally(RunRecord run, IEnumerable<NetworkResult> results, NetworkTables? tables)
    {
        var tally = new RunTally();
        var expected = run.Study.Networks;
        int count = 0;
        foreach (var result in results)
        {
            if (count == expected.Length || result.Network.Name != expected[count++].Name)
            {
                throw new ArgumentException(
                    $"The result for {result.Network.Name} is out of the study's order.", nameof(results));
            }

            tables?.Add(result);
            tally.Add(result);
        }

        return count == expected.Length
            ? tally
            : throw new ArgumentException($"The results end before {expected[count].Name}.", nameof(results));
    }

    private static RunInfo Info(RunRecord run, RunSummary summary, long start)
    {
        var seconds = new Dictionary<string, double>(run.Seconds) { ["tables"] = Stopwatch.GetElapsedTime(start).TotalSeconds };
        return RunInfo.Of(run) with
        {
            Warnings = [.. run.Study.Warnings.Union(summary.Warnings)],
            Seconds = seconds.ToDictionary(step => step.Key, step => Math.Round(step.Value, 3)),
        };
    }
}
