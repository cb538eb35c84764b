namespace ActorCluster.Results;

/// <summary>covariance.json: what the report of structural covariance is made from.</summary>
/// <param name="Command">The words after <c>costint</c> that repeat it.</param>
public sealed record CovarianceRecord(
    int Format, string Version, ImmutableArray<string> Command, Plan Plan, CovarianceFindings Findings);

/// <summary>The files that <c>covariance</c> writes beside the tables of its groups' networks.</summary>
public static class CovarianceFiles
{
    public const int Format = 3;

    private const string Key = "outcome,cost_min,cost_max";
    private const string Test = "level_a,level_b,difference,null_mean,null_sd,z,p,q,p_fwe";

    public static ResultTable Tests { get; } = ResultTable.Of("group_tests", $"{Key},region,{Test}");

    public static ResultTable SystemTests { get; } = ResultTable.Of("group_system_tests", $"{Key},system_a,system_b,{Test}");

    public static ResultTable CurveTests { get; } =
        ResultTable.Of("group_curve_tests", $"outcome,cost,{Test},null_low,null_high");

    public static ResultTable Correlations { get; } = ResultTable.Of("group_correlations", "level,region_a,region_b,correlation");

    public static ResultTable Excluded { get; } = ResultTable.Of("excluded_subjects", "subject,reason");

    public static RecordFile<CovarianceRecord> Record { get; } = new(
        "covariance.json", Format, "version", Tests,
        new(() => RecordJson.Indented.CovarianceRecord));

    public static ImmutableArray<OwnFile> All { get; } = [Tests, SystemTests, CurveTests, Correlations, Excluded, Record];

    public static void Write(string folder, CovarianceRecord record)
    {
        var findings = record.Findings;
        using var update = new FolderUpdate(folder);
        WriteTests(update, Tests, findings.In(PlaceKind.Whole).Concat(findings.In(PlaceKind.Region)));
        WriteTests(update, SystemTests, findings.In(PlaceKind.Systems));
        WriteTests(update, CurveTests, findings.In(PlaceKind.Cost));
        WriteCorrelations(update.AddTable(Correlations), findings);
        var excluded = update.AddTable(Excluded);
        foreach (var subject in findings.Excluded)
        {
            excluded.Text(subject.Id).Text(subject.Reason).EndRow();
        }

        update.Remove(All);
        Record.Write(update.Add(Record), record);
        update.Commit();
    }

    private static void WriteTests(FolderUpdate update, ResultTable kind, IEnumerable<GroupTest> tests)
    {
        CsvTableWriter? table = null;
        foreach (var test in tests)
        {
            table ??= update.AddTable(kind);
            WritePlace(table.Text(test.Outcome.Name), test);
            table.Text(test.LevelA).Text(test.LevelB).Number(test.Difference).Number(test.NullMean).Number(test.NullSd);
            table.Number(test.Z).Number(test.P).Number(test.Q).Number(test.PFwe);
            if (kind == CurveTests)
            {
                table.Number(test.NullLow).Number(test.NullHigh);
            }

            table.EndRow();
        }
    }

    private static CsvTableWriter WritePlace(CsvTableWriter table, GroupTest test)
    {
        if (test.Place.Cost is { } cost)
        {
            return table.Cost(cost);
        }

        table.Cost(test.Outcome.Domain?.Costs.Low).Cost(test.Outcome.Domain?.Costs.High);
        return test.Place.Systems is { } systems ? table.Text(systems.A).Text(systems.B) : table.Text(test.Place.Region);
    }

    private static void WriteCorrelations(CsvTableWriter table, CovarianceFindings findings)
    {
        var regions = findings.Regions;
        foreach (var (group, matrix) in findings.Groups.Zip(findings.Matrices))
        {
            for (int a = 0, pair = 0; a < regions.Length; a++)
            {
                for (int b = a + 1; b < regions.Length; b++)
                {
                    table.Text(group.Level).Text(regions[a].Name).Text(regions[b].Name).Number(matrix[pair++]).EndRow();
                }
            }
        }
    }
}
