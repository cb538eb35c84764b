using ActorCluster.Jobs;
using ActorCluster.Networks;
using ActorCluster.Statistics;

namespace ActorCluster.Results;

/// <summary>A comparison's files: its tables, and comparison.json.</summary>
public static class ComparisonTables
{
    private const string Key = "outcome,cost_min,cost_max";

    internal static readonly ResultTable Sites = ResultTable.Of("sites", $"{Key},term,level,site,n,estimate,se,pooled_without");
    internal static readonly ResultTable Pooled = ResultTable.Of("pooled", $"{Key},term,level,estimate,se,p,tau2,I2,Q,Q_p");

    private static readonly ResultTable Tests = TestsOf("tests");
    private static readonly ResultTable AdjustedTests = TestsOf("adjusted_tests");
    private static readonly ResultTable NoiseTests = TestsOf("noise_tests");
    private static readonly ResultTable NodalTests = TestsOf("nodal_tests", "region,");
    private static readonly ResultTable SystemTests = TestsOf("system_tests", "system_a,system_b,");
    private static readonly ResultTable CurveTests = ResultTable.Of("curve_tests", "outcome,term,cost,F,p,p_fwe");
    private static readonly ResultTable Variances = ResultTable.Of("variances", $"{Key},group,variance,share");

    private static readonly ResultTable Coefficients =
        ResultTable.Of("coefficients", $"{Key},term,level,estimate,se,df,t,p", "ci_low,ci_high,d");

    private static readonly ResultTable Contrasts = ResultTable.Of(
        "contrasts", $"{Key},term,level_a,level_b,estimate,se,df,p",
        "ci_low,ci_high,d,p_holm,p_robust,df_robust,estimate_robust,se_robust");

    private static readonly RecordFile<Findings> Record = new(
        "comparison.json", Findings.CurrentFormat, "options", Tests, new(() => RecordJson.Indented.Findings));

    /// <summary>Every file that a comparison may have. A new comparison, or a new run, removes the earlier one's.</summary>
    internal static OwnFile[] Files =>
    [
        Record, Tests, AdjustedTests, NoiseTests, NodalTests, SystemTests, CurveTests, Coefficients, Contrasts, Variances, Sites,
        Pooled,
    ];

    /// <summary>Refuses, before any work, to overwrite a file of the user's, such as a list of sites.</summary>
    /// <param name="analysis">The run's options. Null if a plain table is tested.</param>
    public static void Check(string folder, ModelOptions options, AnalysisOptions? analysis, bool hasSystems = false)
    {
        Record.RefuseNewer(folder);
        List<OwnFile> written = [Record, Tests, Coefficients, Contrasts];
        written.AddRange(analysis is not null && options.Outcome is null ? [AdjustedTests, NoiseTests] : []);
        written.AddRange(options.Model.Contains('|') ? [Variances] : []);
        written.AddRange(analysis is { Nodal: true } && options.Outcome is null ? [NodalTests] : []);
        written.AddRange(hasSystems && options.Outcome is null ? [SystemTests] : []);
        written.AddRange(options.Permutations > 0 ? [CurveTests] : []);
        written.AddRange(options.Site is not null ? [Sites, Pooled] : []);
        FolderUpdate.Check(folder, written);
    }

    /// <summary>The tables of the comparison that a folder holds.</summary>
    public static IEnumerable<string> NamesIn(string folder) =>
        Files.OfType<ResultTable>().Where(table => table.IsOursIn(folder)).Select(table => table.Name);

    /// <summary>Writes all files together, in place of an earlier comparison's.</summary>
    public static void Write(string folder, Findings result)
    {
        using var update = new FolderUpdate(folder);
        WriteTests(update, Tests, result.Tests);
        WriteTests(update, AdjustedTests, result.AdjustedTests);
        WriteTests(update, NoiseTests, result.NoiseTests);
        WriteTests(update, NodalTests, result.AllNodalTests);
        WriteTests(update, SystemTests, result.AllSystemTests);
        bool hasLevels = result.Options.By is not null;
        WriteCoefficients(Add(update, Coefficients, hasLevels), result.Coefficients);
        WriteContrasts(Add(update, Contrasts, hasLevels), result.Contrasts);
        if (!result.Variances.IsEmpty)
        {
            WriteVariances(Add(update, Variances, hasLevels), result.Variances);
        }

        if (!result.CurveTests.IsEmpty)
        {
            WriteCurves(Add(update, CurveTests, hasLevels), result);
        }

        if (!result.Pooled.IsEmpty)
        {
            WritePooled(update, result.Pooled);
        }

        update.Remove(Files);
        Record.Write(update.Add(Record), result with { Tables = update.SealTables() });
        update.Commit();
    }

    /// <summary>The comparison that a folder holds, or null if it holds none.</summary>
    /// <exception cref="InputException">It is damaged, or comes from a newer costint.</exception>
    public static Findings? Read(string folder)
    {
        if (Record.Read(folder) is not { } result)
        {
            return null;
        }

        var outcomes = result.Tests.Select(test => test.Outcome).Distinct().ToList();
        OutcomeKey OutcomeOf(CsvTableReader row)
        {
            CostDomain? costs = row[1].IsEmpty ? null : new(row.Cost(1), row.Cost(2));
            string? by = result.Options.By is null ? null : row.Text(row.Header.Length - 1);
            return outcomes.Find(key => key.Name == row.Word(0) && key.Domain?.Costs == costs && key.By == by)
                ?? throw row.Unexpected(0, "an outcome of this comparison");
        }

        ImmutableArray<T> Rows<T>(ResultTable table, Func<CsvTableReader, T> read) =>
            table.IsOursIn(folder) ? [.. CsvTableReader.Read(folder, table, result.Tables, read)] : [];

        return result with
        {
            Coefficients = Rows(
                Coefficients, row => new CoefficientRow(OutcomeOf(row), row.Word(3), row.Word(4), EstimateAt(row, 5))),
            Contrasts = Rows(Contrasts, row => new ContrastRow(OutcomeOf(row), row.Word(3), ContrastIn(row))),
        };
    }

    /// <summary>Stages sites.csv and pooled.csv.</summary>
    internal static void WritePooled(FolderUpdate update, IEnumerable<PooledEffect> effects)
    {
        bool hasLevels = effects.Any(effect => effect.Outcome.By is not null);
        var sites = Add(update, Sites, hasLevels);
        var pooled = Add(update, Pooled, hasLevels);
        foreach (var (outcome, term, level, _, pool, rows) in effects)
        {
            Begin(pooled, outcome).Text(term).Text(level).Number(pool.Estimate).Number(pool.Se).Number(pool.P)
                .Number(pool.Tau2).Number(pool.I2).Number(pool.Q).Number(pool.QP).EndRow(outcome.By);
            foreach (var row in rows)
            {
                Begin(sites, outcome).Text(term).Text(level).Text(row.Site).Whole(row.N)
                    .Number(row.Estimate).Number(row.Se).Number(row.PooledWithout).EndRow(outcome.By);
            }
        }
    }

    /// <summary>The cells that name an outcome, with which every table of statistics starts.</summary>
    internal static CsvTableWriter Begin(CsvTableWriter table, OutcomeKey outcome) =>
        table.Text(outcome.Name).Cost(outcome.Domain?.Costs.Low).Cost(outcome.Domain?.Costs.High);

    internal static ResultTable TestsOf(string name, string part = "") => ResultTable.Of(
        name, $"{Key},edges_min,edges_max,{part}term,n,F,df1,df2,p,q,note",
        $"{EffectCells.Columns},p_fwe,p_robust,df_robust,verdict,by");

    internal static void WriteTests(FolderUpdate update, ResultTable file, ImmutableArray<TestRow> rows)
    {
        if (rows.IsEmpty && file != Tests)
        {
            return;
        }

        var table = update.AddTable(file);
        foreach (var row in rows)
        {
            Begin(table, row.Outcome).Whole(row.Outcome.Domain?.Levels.First).Whole(row.Outcome.Domain?.Levels.Last);
            if (row.Region is not null)
            {
                table.Text(row.Region);
            }

            if (row.Systems is { } systems)
            {
                table.Text(systems.A).Text(systems.B);
            }

            table.Text(row.Term).Whole(row.N).Number(row.F).Number(row.Df1).Number(row.Df2).Number(row.P).Number(row.Q)
                .Text(row.Note).Effect(row.Effect).Number(row.PFwe).Number(row.PRobust).Number(row.DfRobust)
                .Text(row.Verdict is { } verdict ? OptionNames.Of(verdict) : null).Text(row.Outcome.By).EndRow();
        }
    }

    /// <summary>Under <c>--by</c>, a table that has no such column gets one at its end.</summary>
    private static CsvTableWriter Add(FolderUpdate update, ResultTable table, bool hasLevels) =>
        update.AddTable(table, hasLevels ? ["by"] : []);

    private static void EndRow(this CsvTableWriter table, string? by) => (by is null ? table : table.Text(by)).EndRow();

    private static Estimate EstimateAt(CsvTableReader row, int at) =>
        new(row.Number(at), row.Number(at + 1), row.Number(at + 2)) { D = row.Added("d") };

    private static Contrast ContrastIn(CsvTableReader row)
    {
        var estimate = EstimateAt(row, 6);
        var robust = new Estimate(row.Added("estimate_robust"), row.Added("se_robust"), row.Added("df_robust"));
        robust = robust with { D = estimate.D * robust.Value / estimate.Value };
        return new Contrast(row.Word(4), row.Word(5), estimate with { Robust = double.IsNaN(robust.Value) ? null : robust })
        {
            HolmP = row.Added("p_holm"),
        };
    }

    private static void WriteVariances(CsvTableWriter table, IEnumerable<VarianceRow> rows)
    {
        foreach (var (outcome, group, variance, share) in rows)
        {
            Begin(table, outcome).Text(group).Number(variance).Number(share).EndRow(outcome.By);
        }
    }

    private static void WriteCoefficients(CsvTableWriter table, IEnumerable<CoefficientRow> rows)
    {
        foreach (var (outcome, term, level, estimate) in rows)
        {
            Begin(table, outcome).Text(term).Text(level)
                .Number(estimate.Value).Number(estimate.Se).Number(estimate.Df).Number(estimate.T).Number(estimate.P)
                .Size(estimate).EndRow(outcome.By);
        }
    }

    private static void WriteContrasts(CsvTableWriter table, IEnumerable<ContrastRow> rows)
    {
        foreach (var (outcome, term, contrast) in rows)
        {
            var (a, b, estimate) = contrast;
            Begin(table, outcome).Text(term).Text(a).Text(b)
                .Number(estimate.Value).Number(estimate.Se).Number(estimate.Df).Number(estimate.P)
                .Size(estimate).Number(contrast.HolmP).Number(estimate.Robust?.P).Number(estimate.Robust?.Df)
                .Number(estimate.Robust?.Value).Number(estimate.Robust?.Se).EndRow(outcome.By);
        }
    }

    private static void WriteCurves(CsvTableWriter table, Findings result)
    {
        foreach (var row in result.CurveTests)
        {
            table.Text(row.Outcome).Text(result.Term).Cost(row.Cost).Number(row.F).Number(row.P).Number(row.PFwe).EndRow(row.By);
        }
    }
}
