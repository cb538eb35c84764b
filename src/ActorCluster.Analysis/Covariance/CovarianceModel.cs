using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>The groups of a study of structural covariance, and what the model leaves of each region's values.</summary>
public sealed class CovarianceModel
{
    public const int FewestSubjects = 5;

    /// <exception cref="ModelException">The term is no factor, a group is too small, or subjects repeat.</exception>
    public CovarianceModel(RegionalValues study, ModelOptions options, LateCovariates? participants)
    {
        var table = CovariateTable.Of(new PlainTable("the tables", study.Columns, study.Subjects), options, participants);
        var written = Formula.Parse(options.Model);
        var data = table.Frame;
        string[] ids = [.. study.Subjects.Select(subject => subject[0])];
        Term = written.FindTerm(options.Term);
        RefuseSlopes(written, data);
        Site = table.Roles.Site is { } site && !written.ColumnsOf(Term).Contains(site)
            ? site
            : written.GroupingColumns.FirstOrDefault();

        int[] chosen = table.Meeting(options.Where);
        var needed = written.Columns.Concat(Site is null ? [] : [Site]).Distinct().ToList();
        int[] rows = [.. chosen.Intersect(data.CompleteRows(needed))];
        RefuseRepeats(rows, row => ColumnRoles.SubjectIn(ids[row]), ids);
        RefuseRepeats(rows, row => SubjectOf(table, row), ids);

        var waived = ModelChecks.Run(table, options, rows);
        var model = new LinearModel(written.WithoutRandomTerms(), data.Select(rows));
        var levels = model.Levels(Term);
        RefuseSmallGroups(levels);
        int[] groups = new int[rows.Length];
        foreach (var (group, level) in levels.Index())
        {
            level.Rows.ToList().ForEach(row => groups[row] = group);
        }

        int[] sites = Site is null ? new int[rows.Length] : GroupingOf(model.Data, [Site]).Codes;
        RefuseConfounding(groups, sites);
        var basis = BasisOf(model, written);
        var residuals = study.Regions.Zip(
            study.Values, (name, values) => ScaledResiduals(name, Array.ConvertAll(rows, row => values[row]), basis, levels));
        Residuals = new GroupResiduals([.. residuals.SelectMany(region => region)], groups, sites);
        Groups = [.. levels.Select(level => new SubjectGroup(level.Level, level.Rows.Length))];
        Excluded =
        [
            .. study.Excluded,
            .. from row in Enumerable.Range(0, ids.Length).Except(rows)
               let lacking = needed.Where(column => data[column].TextAt(row) is null)
               select new ExcludedSubject(ids[row], chosen.Contains(row) ? $"has no {Wording.And(lacking)}" : "fails --where"),
        ];
        Remarks = [.. table.Joins, .. waived];
        Warnings = [.. table.Warnings, .. model.Warnings()];
    }

    public string Term { get; }

    /// <summary>The column within whose levels the groups are shuffled. Null shuffles all subjects.</summary>
    public string? Site { get; }

    public ImmutableArray<SubjectGroup> Groups { get; }

    public GroupResiduals Residuals { get; }

    public ImmutableArray<ExcludedSubject> Excluded { get; }

    public ImmutableArray<Remark> Remarks { get; }

    public ImmutableArray<string> Warnings { get; }

    // The same id at two sites may be two people, so that is left to the model's checks.
    private static string? SubjectOf(CovariateTable table, int row)
    {
        var (subject, site, _) = table.Roles;
        return subject is not null && table.Frame[subject].TextAt(row) is { } id
            ? Wording.Commas(id, site is null ? null : table.Frame[site].TextAt(row))
            : null;
    }

    private static void RefuseRepeats(int[] rows, Func<int, string?> subjectOf, string[] ids)
    {
        if (rows.GroupBy(subjectOf).FirstOrDefault(same => same.Key is not null && same.Count() > 1) is { } repeated)
        {
            throw new ModelException(
                $"Subjects repeat: {Wording.List(repeated.Select(row => ids[row]))} are all of {repeated.Key}. Structural "
                + "covariance takes each subject once. Choose one visit with --where, or keep one row for each.");
        }
    }

    private static Grouping GroupingOf(DataFrame data, IEnumerable<string> columns) =>
        Grouping.Of(columns, data, [.. Enumerable.Range(0, data.Rows)]);

    /// <summary>Spans the model, with each random grouping as a fixed factor.</summary>
    private static Basis BasisOf(LinearModel model, Formula written)
    {
        var basis = Basis.Of(model.Design.Fixed.Basis.Axes.Select(axis => axis.ToArray()));
        var groupings = written.Random.Select(term => GroupingOf(model.Data, term.Grouping.Columns));
        foreach (double[] indicator in groupings.SelectMany(grouping => grouping.Indicators()))
        {
            basis.TryAdd(indicator);
        }

        return basis;
    }

    private static double[] ScaledResiduals(string region, double[] values, Basis basis, IReadOnlyList<LevelRows> levels)
    {
        double size = values.Max(Math.Abs);
        basis.Remove(values);
        foreach (var (level, rows) in levels)
        {
            double mean = rows.Average(row => values[row]);
            double deviation = Math.Sqrt(rows.Sum(row => (values[row] - mean) * (values[row] - mean)) / (rows.Length - 1));
            if (deviation <= 1e-10 * size)
            {
                throw new ModelException(
                    $"The model leaves nothing of '{region}' in the group '{level}', so it has no correlations there. "
                    + "Use fewer terms or, if that column is no region, choose the regions with --columns.");
            }

            foreach (int row in rows)
            {
                values[row] = (values[row] - mean) / deviation;
            }
        }

        return values;
    }

    private void RefuseSlopes(Formula formula, DataFrame data)
    {
        var variables = formula.Fixed.First(term => term.Name == Term).Variables;
        if (variables.FirstOrDefault(variable => !variable.IsFactorOf(data[variable.Column])) is { } number)
        {
            string corrected = FormulaEdits.WithFactor($"{formula}", number.Column);
            throw new ModelException(
                $"There is one network for each level of the term of interest, but '{number.Column}' is a number. Name the "
                + "groups' column first, or in --term. "
                + $"If its numbers are groups, use {ShellWords.Join(["--model", corrected])}.");
        }

        if (formula.Random.FirstOrDefault(term => term.Effects.Any(effect => !effect.Variables.IsEmpty)) is { } slope)
        {
            throw new ModelException(
                $"Random groupings are fixed factors here, so {slope.Name} has no meaning. Write (1|{slope.Grouping.Name}).");
        }
    }

    private void RefuseSmallGroups(IReadOnlyList<LevelRows> levels)
    {
        if (levels.Where(level => level.Rows.Length < FewestSubjects).ToList() is { Count: > 0 } small)
        {
            throw new ModelException(
                $"A group's correlations need at least {FewestSubjects} subjects, but in '{Term}' "
                + $"{Wording.List(small.Select(level => $"'{level.Level}' has {level.Rows.Length}"))}. "
                + "Leave such groups out with --where, or join them with another.");
        }
    }

    private void RefuseConfounding(int[] groups, int[] sites)
    {
        if (sites.Zip(groups).Distinct().Count() == sites.Distinct().Count())
        {
            throw new ModelException(
                $"No level of '{Site}' holds more than one group of '{Term}', so the groups cannot be told from it.");
        }
    }
}

public sealed record SubjectGroup(string Level, int Subjects);
