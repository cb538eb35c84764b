namespace ActorCluster.Results;

/// <summary>The files of an edge analysis: edges.csv, mean_edges.csv, edges.json and those for BrainNet.</summary>
public static class EdgeTables
{
    private static readonly ResultTable Differential = ResultTable.Of("edges", "term,region_a,region_b,F,df1,df2,p,q");
    private static readonly ResultTable Mean = ResultTable.Of("mean_edges", "level,region_a,region_b,mean,z,q");

    private static readonly RecordFile<EdgeRecord> Record =
        new("edges.json", EdgeRecord.CurrentFormat, "command", Differential, new(() => RecordJson.Indented.EdgeRecord));

    /// <summary>Refuses, before the study is read, a folder with a user's file in the way.</summary>
    public static void Check(string folder) =>
        FolderUpdate.Check(folder, [Differential, Mean, Record, .. BrainNetFiles.ListedIn(Record.ReadEarlier(folder))]);

    /// <summary>The same for the BrainNet files, which are named after the model's terms and levels.</summary>
    public static void Check(string folder, Study study, StudyModel model)
    {
        using var nothing = new FolderUpdate(folder);
        var networks = model.Model.Formula.Terms.Select(DifferentialName)
            .Concat(model.Model.Levels(model.Term).Select(level => MeanName(level.Level)));
        FolderUpdate.Check(folder, new BrainNetFiles(nothing, study.Regions, Record.ReadEarlier(folder)).Planned(networks));
    }

    /// <summary>Writes all files or, if anything fails, none.</summary>
    /// <param name="command">The words that followed <c>costint</c>.</param>
    public static EdgeResults Write(string folder, EdgeFindings findings, ImmutableArray<string> command)
    {
        var study = findings.Study;
        var earlier = Record.ReadEarlier(folder);
        using var update = new FolderUpdate(folder);
        var differential = update.AddTable(Differential);
        var mean = update.AddTable(Mean);
        var brainNet = new BrainNetFiles(update, study.Regions, earlier);
        var record = new EdgeRecord
        {
            Format = EdgeRecord.CurrentFormat,
            Command = command,
            Simulated = SimulatedStudy.Made(findings.Networks),
            Model = findings.Options.Model.Model,
            Term = findings.Term,
            Where = findings.Options.Model.Where,
            Na = findings.Options.Model.Na,
            MinPresence = findings.Options.MinPresence,
            Scale = findings.Scale,
            Networks = findings.Networks.Length,
            EdgesTested = findings.EdgesTested,
            Differential = [.. findings.Terms.Select(term => Add(differential, brainNet, findings, term))],
            Mean = [.. findings.Levels.Select(level => Add(mean, brainNet, study.Regions, level))],
            NodeFile = brainNet.AddNodes(),
            Decisions = [.. study.Decisions, .. findings.Decisions],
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
        update.Remove(BrainNetFiles.ListedIn(earlier));
        Record.Write(update.Add(Record), record);
        update.Commit();
        return new EdgeResults(
            record,
            findings.Terms.SelectMany(term => Kept(term.Name, study.Regions.Length, term.F, term.Q)),
            from level in findings.Levels
            let network = level.Mean()
            from edge in Kept(level.Name, study.Regions.Length, network.Z, network.Q)
            select edge);
    }

    /// <summary>The analysis that a folder holds, or null if it holds none.</summary>
    /// <exception cref="InputException">It is damaged, or comes from a newer costint.</exception>
    public static EdgeResults? Read(string folder) => Record.Read(folder) is { } record
        ? new EdgeResults(record, Read(folder, record, Differential, "F"), Read(folder, record, Mean, "z"))
        : null;

    private static IEnumerable<EdgeRow> Read(string folder, EdgeRecord record, ResultTable table, string statistic)
    {
        var places = TableRows.PlacesOf(record.Regions.Select(region => region.Name));
        int size = table.Columns.IndexOf(statistic), q = table.Columns.IndexOf("q");
        return
            from row in CsvTableReader.Read(folder, table, record.Tables, row => row)
            where row.Number(q) < EdgeRecord.Rate
            select new EdgeRow(
                row.Word(0), row.Find(1, places, "a region"), row.Find(2, places, "a region"), row.Number(size), row.Number(q));
    }

    private static string DifferentialName(string term) => $"differential-{term}";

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
            table.Text(term.Name).Text(regions[a].Name).Text(regions[b].Name).Number(term.F[pair]).Whole(term.Df1[pair])
                .Number(term.Df2[pair]).Number(term.P[pair]).Number(term.Q[pair]).EndRow();
        }

        string file = brainNet.AddEdges(DifferentialName(term.Name), WhereKept(term.F, term.Q));
        return new EdgeNetwork(term.Name, findings.Networks.Length, term.Q.Count(q => q < EdgeRecord.Rate), file);
    }

    private static EdgeNetwork Add(CsvTableWriter table, BrainNetFiles brainNet, ImmutableArray<Region> regions, EdgeLevel level)
    {
        var network = level.Mean();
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
