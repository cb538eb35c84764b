using ActorCluster.Jobs;
using ActorCluster.Networks;

namespace ActorCluster.Results;

/// <summary>The files that hold a run: its tables, and run.json.</summary>
public static class RunFiles
{
    internal const int Format = 3;

    /// <summary>The last fixed column of the tables of integrals, in a run that measured them at equal noise too.</summary>
    internal const string AtEqualNoise = "at_equal_noise";

    public static ResultTable Networks { get; } =
        ResultTable.Of("networks", "network,status,reason,regions,timepoints,edges,tied_edges,weighted_cost");

    public static RecordFile<RunInfo> Record { get; } =
        new("run.json", Format, "version", Networks, new(() => RecordJson.Indented.RunInfo));

    internal static ResultTable Integrals { get; } =
        ResultTable.Of("integrals", "network,metric,cost_min,cost_max,edges_min,edges_max,method,samples,undefined,estimate,se");

    internal static ResultTable Curves { get; } = ResultTable.Of("curves", "network,metric,edges,cost,value");

    internal static ResultTable Convergence { get; } =
        ResultTable.Of("convergence", "network,metric,cost_min,cost_max,method,samples,estimate,se");

    internal static ResultTable Nodal { get; } = ResultTable.Of("nodal", "network,metric,cost_min,cost_max,region,estimate,se");

    internal static ResultTable Cutoffs { get; } = ResultTable.Of("cutoffs", "network,metric,cutoff,edges,cost,value");

    internal static ResultTable Systems { get; } =
        ResultTable.Of("systems", "network,metric,cost_min,cost_max,system_a,system_b,estimate");

    /// <summary>All that a summary has, in place of the networks' tables.</summary>
    internal static ResultTable Estimates { get; } =
        ResultTable.Of("estimates", "outcome,cost_min,cost_max,term,level,reference,n,estimate,se");

    internal static ImmutableArray<ResultTable> Tables { get; } =
        [Networks, Integrals, Curves, Convergence, Nodal, Cutoffs, Systems];

    /// <summary>Refuses, before any work, a folder that could not take such a run.</summary>
    /// <exception cref="InputException">A newer costint wrote it, or a user's file would be overwritten.</exception>
    public static void Check(string folder, AnalysisOptions analysis, bool hasSystems = false)
    {
        Record.RefuseNewer(folder);
        FolderUpdate.Check(folder, [.. TablesOf(analysis, hasSystems), Record]);
        FolderUpdate.Check(folder, hasSystems ? [RegionSystems.Table] : []);
    }

    /// <summary>The tables that a run with these options writes.</summary>
    internal static IEnumerable<ResultTable> TablesOf(AnalysisOptions analysis, bool hasSystems) => Tables.Where(table =>
        (table != Nodal || analysis.Nodal) && (table != Cutoffs || !analysis.Cutoffs.IsEmpty)
        && (table != Systems || hasSystems));

    /// <summary>The same for a run that is being written. Only a site's own folder lists its regions.</summary>
    internal static IEnumerable<ResultTable> TablesOf(RunRecord run) =>
        TablesOf(run.Analysis, run.Study.Systems is not null).Concat(ListsRegions(run) ? [RegionSystems.Table] : []);

    internal static bool ListsRegions(RunRecord run) => run is { Kind: FolderKind.Run, Study.Systems: not null };

    /// <summary>The fewest rows of integrals.csv that a measured network has.</summary>
    internal static int IntegralsOf(RunInfo run) =>
        run.Analysis.Metrics.Count(name => Metrics.Find(name)?.HasWholeIntegral != false) * run.Domains.Length;

    /// <summary>A table of integrals as a run has it.</summary>
    internal static ResultTable In(RunInfo run, ResultTable table) =>
        run.EqualNoise ? table with { Added = [AtEqualNoise] } : table;

    /// <exception cref="InputException">It is no result folder, is damaged, or comes from a newer costint.</exception>
    internal static RunInfo Read(string folder)
    {
        var run = Record.Read(folder);
        if (run is { DroppedRegions.IsDefault: false, Decisions.IsDefault: false, Warnings.IsDefault: false })
        {
            return run;
        }

        if (run is not null)
        {
            throw new InputException($"{Record.In(folder)} is damaged: it lacks a list. Repeat the command that wrote it.");
        }

        if (SumsExport.IsIn(folder))
        {
            throw new InputException($"{folder} holds sums and no rows. Only 'costint merge' reads them.");
        }

        string found = Directory.Exists(folder) ? $"has no {Record.Name} of costint's"
            : File.Exists(folder) ? "is a file" : "does not exist";
        throw new InputException($"{folder} {found}. Give a folder that 'costint run', 'export' or 'merge' has finished.");
    }

    /// <summary>Null if the folder holds no finished results.</summary>
    internal static FolderKind? KindIn(string folder) => Record.IsHalfWrittenIn(folder) ? null : Record.Read(folder)?.Kind;

    /// <summary>Commits staged tables with their run.json, and removes what they outdate. Returns what was written.</summary>
    internal static RunInfo Commit(string folder, FolderUpdate update, RunInfo info)
    {
        Record.RefuseNewer(folder);
        info = info with { Tables = update.SealTables() };
        if (Record.IsOursIn(folder))
        {
            var unreplaced = Tables.Where(table => !update.Names.Contains(table.Name) && table.IsOursIn(folder)).ToList();
            if (unreplaced.Count > 0 && Record.ReadEarlier(folder) is { } earlier)
            {
                // A table that the earlier run did not write is a user's copy from another folder.
                unreplaced.RemoveAll(table => !TablesOf(earlier.Analysis, earlier.Systems is not null).Contains(table));
            }

            update.Remove(unreplaced);
            if (unreplaced.Count > 0 || update.ChangesTables())
            {
                // These were worked out from the earlier tables, and would mislead beside the new ones.
                update.Remove([.. ComparisonTables.Files, .. CovarianceFiles.All, Estimates, MarkedFile.Report]);
            }
        }

        Record.Write(update.Add(Record), info);
        update.Commit();
        return info;
    }
}
