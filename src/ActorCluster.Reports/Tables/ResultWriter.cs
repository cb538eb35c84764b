using System.Diagnostics;
using ActorCluster.Jobs;

namespace ActorCluster.Reports;

/// <summary>Writes a result folder's tables and run.json, in one pass over the results.</summary>
public static class ResultWriter
{
    /// <summary>Builds run.json's serialiser in the background, while a short run still has a core idle.</summary>
    public static void WarmUp() => _ = Task.Run(RunFile.BuildSerializer);

    /// <summary>Refuses, before any work, a folder that <see cref="Write"/> would refuse.</summary>
    /// <exception cref="Formats.InputException">A newer costint wrote it, or a user's file would be overwritten.</exception>
    public static void CheckFolder(string folder) => FolderUpdate.Check(folder);

    /// <summary>
    /// Writes every file or, if anything fails, none. Statistics in the folder are removed if the tables change.
    /// </summary>
    /// <param name="folder">Made if need be.</param>
    /// <param name="run">What was asked.</param>
    /// <param name="results">One for each network of the study, in its order.</param>
    public static RunSummary Write(string folder, RunRecord run, IEnumerable<NetworkResult> results)
    {
        long start = Stopwatch.GetTimestamp();
        using var update = new FolderUpdate(folder);
        var tables = new NetworkTables(folder, run, update);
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

            tables.Add(result);
            tally.Add(result);
        }

        if (count < expected.Length)
        {
            throw new ArgumentException($"The results end before {expected[count].Name}.", nameof(results));
        }

        var summary = tally.Summarize(folder, run, update.Files);
        var seconds = new Dictionary<string, double>(run.Seconds) { ["tables"] = Stopwatch.GetElapsedTime(start).TotalSeconds };
        update.Commit(RunInfo.Of(run) with
        {
            Warnings = [.. run.Study.Warnings.Union(summary.Warnings)],
            Seconds = seconds.ToDictionary(step => step.Key, step => Math.Round(step.Value, 3)),
        });
        return summary;
    }
}
