using ActorCluster.Formats;

namespace ActorCluster.Reports;

/// <summary>Writes a comparison's files together, and removes those of an earlier one.</summary>
internal static class ComparisonTables
{
    private const string Key = "outcome,cost_min,cost_max";
    private const string Test = "term,n,F,df1,df2,p,q,note";

    private static readonly ResultTable Tests = Table("tests", $"{Key},edges_min,edges_max,{Test}");
    private static readonly ResultTable NodalTests = Table("nodal_tests", $"{Key},edges_min,edges_max,region,{Test}");
    private static readonly ResultTable CurveTests = Table("curve_tests", "outcome,term,cost,F,p,p_fwe");
    private static readonly ResultTable Coefficients = Table("coefficients", $"{Key},term,level,estimate,se,df,t,p");
    private static readonly ResultTable Contrasts = Table("contrasts", $"{Key},term,level_a,level_b,estimate,se,df,p");
    private static readonly ResultTable Sites = Table("sites", $"{Key},term,level,site,n,estimate,se,pooled_without");
    private static readonly ResultTable Pooled = Table("pooled", $"{Key},term,level,estimate,se,p,tau2,I2,Q,Q_p");

    /// <summary>Refuses, before any work, to overwrite a file of the user's, such as a list of sites.</summary>
    public static void CheckFolder(string folder, ModelOptions options, bool nodal)
    {
        if (File.Exists(folder))
        {
            throw new InputException($"{folder} is a file. Give a folder to --out.");
        }

        ResultTable[] written =
        [
            Tests, Coefficients, Contrasts, .. nodal ? [NodalTests] : Array.Empty<ResultTable>(),
            .. options.Permutations > 0 ? [CurveTests] : Array.Empty<ResultTable>(),
            .. options.Site is not null ? [Sites, Pooled] : Array.Empty<ResultTable>(),
        ];
        if (Array.Find(written, table => table.IsForeignIn(folder)) is { } foreign)
        {
            throw new InputException(
                $"{foreign.In(folder)} is not a table of costint's, and would be overwritten. Choose another --out.");
        }
    }

    public static void Write(
        string folder, ComparisonResult result, IReadOnlyList<FittedOutcome> fits, IReadOnlyList<TestRow> nodal)
    {
        List<CsvTableWriter> tables = [];
        try
        {
            CsvTableWriter Add(CsvTableWriter table)
            {
                tables.Add(table);
                return table;
            }

            WriteTests(Add(Tests.Create(folder)), result.Tests);
            WriteEstimates(Add(Coefficients.Create(folder)), Add(Contrasts.Create(folder)), fits);
            if (nodal.Count > 0)
            {
                WriteTests(Add(NodalTests.Create(folder)), nodal);
            }

            if (!result.CurveTests.IsEmpty)
            {
                WriteCurves(Add(CurveTests.Create(folder)), result);
            }

            if (!result.Pooled.IsEmpty)
            {
                WritePooled(folder, result.Pooled, Add);
            }

            Commit(folder, result, tables);
        }
        finally
        {
            tables.ForEach(table => table.Dispose());
        }
    }

    /// <summary>Fills sites.csv and pooled.csv. Whoever is handed the tables commits and disposes them.</summary>
    public static void WritePooled(string folder, IEnumerable<PooledEffect> effects, Func<CsvTableWriter, CsvTableWriter> add)
    {
        var (sites, pooled) = (add(Sites.Create(folder)), add(Pooled.Create(folder)));
        foreach (var (outcome, term, level, _, pool, rows) in effects)
        {
            Begin(pooled, outcome).Text(term).Text(level).Number(pool.Estimate).Number(pool.Se).Number(pool.P)
                .Number(pool.Tau2).Number(pool.I2).Number(pool.Q).Number(pool.QP).EndRow();
            foreach (var row in rows)
            {
                Begin(sites, outcome).Text(term).Text(level).Text(row.Site).Whole(row.N)
                    .Number(row.Estimate).Number(row.Se).Number(row.PooledWithout).EndRow();
            }
        }
    }

    private static void Commit(string folder, ComparisonResult result, List<CsvTableWriter> tables)
    {
        using var file = new StagedFile(Path.Combine(folder, ComparisonFile.Name));
        ComparisonFile.Write(file.Stream, result);
        file.Seal();
        tables.ForEach(table => table.Seal());

        // The old files go first, so that a crash in between never leaves two comparisons mixed.
        ResultTable[] all = [Tests, NodalTests, CurveTests, Coefficients, Contrasts, Sites, Pooled];
        foreach (var table in all.Where(table => !table.IsForeignIn(folder)))
        {
            File.Delete(table.In(folder));
        }

        file.Commit();
        CsvTableWriter.CommitAll(tables);
    }

    private static void WriteTests(CsvTableWriter table, IEnumerable<TestRow> rows)
    {
        foreach (var row in rows)
        {
            Begin(table, row.Outcome).Whole(row.Outcome.Domain?.Levels.First).Whole(row.Outcome.Domain?.Levels.Last);
            (row.Region is null ? table : table.Text(row.Region)).Text(row.Term).Whole(row.N)
                .Number(row.F).Number(row.Df1).Number(row.Df2).Number(row.P).Number(row.Q).Text(row.Note).EndRow();
        }
    }

    private static void WriteEstimates(CsvTableWriter coefficients, CsvTableWriter contrasts, IEnumerable<FittedOutcome> fits)
    {
        foreach (var fitted in fits)
        {
            foreach (var (term, level, estimate) in fitted.Fit?.Coefficients() ?? [])
            {
                Begin(coefficients, fitted.Key).Text(term).Text(level)
                    .Number(estimate.Value).Number(estimate.Se).Number(estimate.Df).Number(estimate.T).Number(estimate.P)
                    .EndRow();
            }

            foreach (var (term, (a, b, estimate)) in fitted.Contrasts)
            {
                Begin(contrasts, fitted.Key).Text(term).Text(a).Text(b)
                    .Number(estimate.Value).Number(estimate.Se).Number(estimate.Df).Number(estimate.P).EndRow();
            }
        }
    }

    private static void WriteCurves(CsvTableWriter table, ComparisonResult result)
    {
        foreach (var row in result.CurveTests)
        {
            table.Text(row.Outcome).Text(result.Term).Cost(row.Cost).Number(row.F).Number(row.P).Number(row.PFwe).EndRow();
        }
    }

    private static CsvTableWriter Begin(CsvTableWriter table, OutcomeKey outcome) =>
        table.Text(outcome.Name).Cost(outcome.Domain?.Costs.Low).Cost(outcome.Domain?.Costs.High);

    private static ResultTable Table(string name, string columns) => new(name + ".csv", [.. columns.Split(',')]);
}
