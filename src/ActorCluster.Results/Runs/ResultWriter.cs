using System.Diagnostics;
using ActorCluster.Jobs;

namespace ActorCluster.Results;

/// <summary>Writes a result folder's tables and run.json, in one pass over the results.</summary>
public static class ResultWriter
{
    private const long MostHeldBytes = 32 << 20;

    /// <summary>Builds run.json's serialiser in the background, while a short run still has a core idle.</summary>
    public static void WarmUp() => _ = Task.Run(() => RunFiles.Record.Type.Value);

    /// <summary>
    /// Writes every file or, if anything fails, none. Statistics in the folder are removed if the tables change.
    /// Tables that the same run has written, and that nobody has touched since, are left as they are.
    /// </summary>
    /// <param name="folder">Made if need be.</param>
    /// <param name="run">What was asked.</param>
    /// <param name="results">One for each network of the study, in its order.</param>
    /// <param name="mostHeldBytes">How much of the values is kept in memory for the steps that follow.</param>
    public static WrittenRun Write(
        string folder, RunRecord run, IEnumerable<NetworkResult> results, long mostHeldBytes = MostHeldBytes)
    {
        long start = Stopwatch.GetTimestamp();
        RunFiles.Check(folder, run.Analysis, run.Study.Systems is not null);
        var standing = TableStamp.Holding(folder, run);
        using var update = new FolderUpdate(folder);
        var info = RunInfo.Of(run);
        var tables = standing is null ? new NetworkTables(info, update) : null;
        if (tables is not null && RunFiles.ListsRegions(run))
        {
            RegionSystems.Write(update.AddTable(RegionSystems.Table), run.Study);
        }

        var tally = new RunTally();
        var held = new HeldRows(info, mostHeldBytes);
        List<NetworkRow> rows = [];
        foreach (var result in InOrder(run.Study, results))
        {
            tables?.Add(result);
            tally.Add(result);
            held.Add(result);
            rows.Add(RowOf(result));
        }

        var names = RunFiles.TablesOf(run).Select(table => table.Name).Append(RunFiles.Record.Name);
        var summary = tally.Summarize(folder, run, [.. names]) with { WasUpToDate = standing is not null };
        update.SealTables();
        var seconds = new Dictionary<string, double>(run.Seconds) { ["tables"] = Stopwatch.GetElapsedTime(start).TotalSeconds };
        info = info with
        {
            Warnings = [.. run.Study.Warnings.Union(summary.Warnings)],
            Seconds = seconds.ToDictionary(step => step.Key, step => Math.Round(step.Value, 3)),
        };
        if (standing is null)
        {
            bool isReusable = run.Kind == FolderKind.Run && summary.Failures.IsEmpty;
            string? stamp = isReusable ? TableStamp.OfDrafts(folder, run) : null;
            info = RunFiles.Commit(folder, update, info with { TablesStamp = stamp });
        }
        else
        {
            info = info with { TablesStamp = standing.TablesStamp, Tables = standing.Tables };
            RunFiles.Record.Write(update.Add(RunFiles.Record), info);
            update.Commit();
        }

        ImmutableArray<NetworkRow> networks = [.. rows];
        IResultRows values = held.IsWhole ? held : new TableRows(folder, info, networks);
        return new WrittenRun(summary, new ResultFolder(folder, info, run.Study.CovariateNames, networks, values));
    }

    internal static NetworkRow RowOf(NetworkResult result) =>
        new(result.Network, result.Failure, result.WeightedEfficiency) { Weighted = result.Weighted };

    private static IEnumerable<NetworkResult> InOrder(Study study, IEnumerable<NetworkResult> results)
    {
        int count = 0;
        foreach (var result in results)
        {
            if (count == study.Networks.Length || result.Network.Name != study.Networks[count++].Name)
            {
                throw new ArgumentException(
                    $"The result for {result.Network.Name} is out of the study's order.", nameof(results));
            }

            yield return result;
        }

        if (count < study.Networks.Length)
        {
            throw new ArgumentException($"The results end before {study.Networks[count].Name}.", nameof(results));
        }
    }
}

/// <summary>A run that has just been written: what to tell of it, and its results for the steps that follow.</summary>
public sealed record WrittenRun(RunSummary Summary, ResultFolder Results);
