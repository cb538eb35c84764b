using ActorCluster.Statistics;

namespace ActorCluster.Results;

/// <summary>The files of an edge analysis: its tables, edges.json and those for BrainNet.</summary>
public static class EdgeTables
{
    private static readonly ResultTable Differential = ResultTable.Of(
        "edges", "term,region_a,region_b,F,df1,df2,p,q",
        $"{EffectCells.Columns},p_fwe,component,tfnbs,p_tfnbs,p_robust,df_robust");

    private static readonly ResultTable Mean = ResultTable.Of("mean_edges", "level,region_a,region_b,mean,z,q");

    private static readonly ResultTable SystemTests = ComparisonTables.TestsOf("edge_system_tests", "system_a,system_b,");

    internal static readonly RecordFile<EdgeRecord> Record =
        new("edges.json", EdgeRecord.CurrentFormat, "command", Differential, new(() => RecordJson.Indented.EdgeRecord));

    /// <summary>Refuses, before the study is read, a folder with a user's file in the way.</summary>
    public static void Check(string folder) =>
        FolderUpdate.Check(folder, [Differential, Mean, Record, .. BrainNetFiles.ListedIn(Record.ReadEarlier(folder))]);

    /// <summary>The same for the files that depend on the model. BrainNet's are named after its terms and levels.</summary>
    public static void Check(string folder, Study study, StudyModel model)
    {
        using var nothing = new FolderUpdate(folder);
        var terms = model.Model.Formula.Terms;
        bool permuted = model.Options.Permutations > 0;
        string[] networks =
        [
            .. terms.Select(DifferentialName), .. model.Model.Levels(model.Term).Select(level => MeanName(level.Level)),
            .. terms.Where(term => model.Model.Describe(term) is not null).Select(SignedName),
            .. permuted ? PermutedFiles.NamesOf(model.Term) : [],
        ];
        FolderUpdate.Check(folder, permuted ? [PermutedFiles.Components] : []);
        FolderUpdate.Check(folder, study.Systems is null ? [] : [SystemTests, RegionSystems.Table]);
        FolderUpdate.Check(folder, new BrainNetFiles(nothing, study.Regions, Record.ReadEarlier(folder)).Planned(networks));
    }

    /// <summary>Writes all files or, if anything fails, none.</summary>
    /// <param name="command">The words that followed <c>costint</c>.</param>
    /// <param name="simulated">For a study that no longer has the networks whose names would tell.</param>
    public static EdgeResults Write(string folder, EdgeFindings findings, ImmutableArray<string> command, bool simulated = false)
    {
        var study = findings.Study;
        var earlier = Record.ReadEarlier(folder);
        using var update = new FolderUpdate(folder);
        var differential = update.AddTable(Differential);
        var mean = update.AddTable(Mean);
        var brainNet = new BrainNetFiles(update, study.Regions, earlier);
        ComparisonTables.WriteTests(update, SystemTests, findings.SystemTests);

        // A run's list of systems stays the run's.
        if (study.Systems is not null && RunFiles.Record.ReadEarlier(folder)?.Systems is null)
        {
            RegionSystems.Write(update.AddTable(RegionSystems.Table), study);
        }

        var record = new EdgeRecord
        {
            Format = EdgeRecord.CurrentFormat,
            Command = command,
            Simulated = simulated || SimulatedStudy.Made(study.Networks),
            Model = findings.Options.Model,
            Term = findings.Term,
            Where = findings.Options.Where,
            Na = findings.Options.Na,
            MinPresence = findings.Options.MinPresence ?? ModelOptions.DefaultMinPresence,
            Scale = findings.Scale,
            Networks = findings.Networks,
            EdgesTested = findings.EdgesTested,
            Differential = [.. findings.Terms.Select(term => Add(differential, brainNet, findings, term))],
            Mean = [.. findings.Levels.Select(level => Add(mean, brainNet, study.Regions, level))],
            EffectMeaning = findings.EffectMeaning,
            WithSigns =
                [.. findings.Terms.Where(term => term.Df1.Max() == 1).Select(term => AddSigned(brainNet, findings, term))],
            Negative = findings.EffectMeaning is null ? null
                : RowsOf(findings, findings.Terms.Single(term => term.Name == findings.Term))
                    .Count(edge => IsKept(edge) && edge.Effect?.Estimate < 0),
            Permuted = PermutedFiles.Add(update, brainNet, findings),
            SystemTests = [.. findings.SystemTests.Where(row => row.Term == findings.Term)],
            Domain = study.Domains.FirstOrDefault(domain => domain.Costs == findings.Options.EdgeCosts),
            Files = EdgeFolder.FilesOf(study),
            NodeFile = brainNet.AddNodes(),
            Decisions = study.Decisions,
            Remarks = findings.Remarks,
            Motion = findings.Motion,
            Warnings = [.. study.Warnings, .. findings.Warnings],
            Excluded =
            [
                .. from network in study.Networks
                   where network.Exclusion is not null
                   select new ExcludedNetwork(network.Name, network.Exclusion!),
            ],
            DroppedRegions = study.DroppedRegions,
            Regions = study.Regions,
            Tables = update.SealTables(),
        };
        update.Remove([PermutedFiles.Components, SystemTests, .. BrainNetFiles.ListedIn(earlier)]);
        Record.Write(update.Add(Record), record);
        update.Commit();
        return new EdgeResults(
            record,
            findings.Terms.SelectMany(term => RowsOf(findings, term)).Where(IsKept),
            from level in findings.Levels
            let network = level.Mean
            from edge in Kept(level.Name, study.Regions.Length, network.Z, network.Q)
            select edge)
        {
            Permuted = findings.Terms.SelectMany(term => RowsOf(findings, term)).Where(row => row.IsMarked),
        };
    }

    /// <summary>The analysis that a folder holds, or null if it holds none.</summary>
    /// <exception cref="InputException">It is damaged, or comes from a newer costint.</exception>
    public static EdgeResults? Read(string folder)
    {
        if (Record.Read(folder) is not { } record)
        {
            return null;
        }

        var differential = Read(folder, record, Differential, "F");
        return new EdgeResults(record, differential.Where(IsKept), Read(folder, record, Mean, "z"))
        {
            Permuted = record.Permuted is null ? [] : differential.Where(row => row.IsMarked),
        };
    }

    /// <summary>Every file of the analysis that a folder holds.</summary>
    internal static OwnFile[] FilesIn(string folder) => Record.ReadEarlier(folder) is not { } earlier ? []
        : [Record, Differential, Mean, SystemTests, PermutedFiles.Components, .. BrainNetFiles.ListedIn(earlier)];

    private static bool IsKept(EdgeRow row) => row.Q < EdgeRecord.Rate;

    private static PermutedEdge? PermutedIn(CsvTableReader row) => double.IsNaN(row.Added("p_fwe")) ? null : new PermutedEdge(
        row.Added("p_fwe"), row.Added("component") is > 0 and var number ? (int)number : null, row.Added("tfnbs"),
        row.Added("p_tfnbs"));

    private static IEnumerable<EdgeRow> RowsOf(EdgeFindings findings, TermTests term) =>
        from edge in EdgeFindings.PairsOf(findings.Study.Regions.Length)
        where term.Df1[edge.Pair] > 0
        select new EdgeRow(term.Name, edge.A, edge.B, term.F[edge.Pair], term.Q[edge.Pair])
        {
            Effect = term.Effects[edge.Pair],
            Permuted = findings.PermutedAt(term, edge.Pair),
        };

    private static IEnumerable<EdgeRow> Read(string folder, EdgeRecord record, ResultTable table, string statistic)
    {
        var places = TableRows.PlacesOf(record.Regions.Select(region => region.Name));
        int size = table.Columns.IndexOf(statistic), q = table.Columns.IndexOf("q");
        return
            from row in CsvTableReader.Read(folder, table, record.Tables, row => row)
            select new EdgeRow(
                row.Word(0), row.Find(1, places, "a region"), row.Find(2, places, "a region"), row.Number(size), row.Number(q))
            {
                Effect = row.Effect(),
                Permuted = PermutedIn(row),
            };
    }

    private static string DifferentialName(string term) => $"differential-{term}";

    private static string SignedName(string term) => $"signed-{term}";

    private static string MeanName(string level) => $"mean-{level}";

    private static IEnumerable<EdgeRow> Kept(string network, int regions, double[] statistic, double[] q) =>
        from edge in EdgeFindings.PairsOf(regions)
        where q[edge.Pair] < EdgeRecord.Rate
        select new EdgeRow(network, edge.A, edge.B, statistic[edge.Pair], q[edge.Pair]);

    private static EdgeNetwork Add(CsvTableWriter table, BrainNetFiles brainNet, EdgeFindings findings, TermTests term)
    {
        var regions = findings.Study.Regions;
        foreach (var (pair, a, b) in EdgeFindings.PairsOf(regions.Length).Where(edge => term.Df1[edge.Pair] > 0))
        {
            var permuted = findings.PermutedAt(term, pair);
            table.Text(term.Name).Text(regions[a].Name).Text(regions[b].Name).Number(term.F[pair]).Whole(term.Df1[pair])
                .Number(term.Df2[pair]).Number(term.P[pair]).Number(term.Q[pair]).Effect(term.Effects[pair])
                .Number(permuted?.PFwe).Whole(permuted?.Component).Number(permuted?.Tfnbs).Number(permuted?.PTfnbs)
                .Number(term.PRobust[pair]).Number(term.DfRobust[pair]).EndRow();
        }

        return NetworkOf(findings, term, brainNet.AddEdges(DifferentialName(term.Name), WhereKept(term.F, term.Q)));
    }

    private static EdgeNetwork AddSigned(BrainNetFiles brainNet, EdgeFindings findings, TermTests term) =>
        NetworkOf(findings, term, brainNet.AddEdges(SignedName(term.Name), WhereKept(term.TValues(), term.Q)));

    private static EdgeNetwork NetworkOf(EdgeFindings findings, TermTests term, string file) =>
        new(term.Name, findings.Networks, term.Q.Count(q => q < EdgeRecord.Rate), file);

    private static EdgeNetwork Add(CsvTableWriter table, BrainNetFiles brainNet, ImmutableArray<Region> regions, EdgeLevel level)
    {
        var network = level.Mean;
        foreach (var (pair, a, b) in EdgeFindings.PairsOf(regions.Length).Where(edge => network.Q[edge.Pair] < EdgeRecord.Rate))
        {
            table.Text(level.Name).Text(regions[a].Name).Text(regions[b].Name)
                .Number(network.Mean[pair]).Number(network.Z[pair]).Number(network.Q[pair]).EndRow();
        }

        string file = brainNet.AddEdges(MeanName(level.Name), WhereKept(network.Z, network.Q));
        return new EdgeNetwork(level.Name, level.Networks, network.Q.Count(q => q < EdgeRecord.Rate), file);
    }

    private static double[] WhereKept(double[] statistic, double[] q) =>
        [.. statistic.Select((value, pair) => q[pair] < EdgeRecord.Rate ? value : 0)];
}
