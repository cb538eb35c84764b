using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>A model on the chosen rows of a study or a table, checked and ready for outcomes.</summary>
public sealed class StudyModel
{
    /// <param name="level">One of <c>--by</c>, whose rows alone it takes.</param>
    private StudyModel(CovariateTable table, ModelOptions options, string? level = null)
    {
        var formula = Formula.Parse(options.Model);
        var all = table.Frame;
        RefuseUnclearNumbers(formula, all);
        options = SpeltAsInModel(options, formula, table);
        List<string> local = [];
        int[] chosen = table.Meeting(options.Where, options.IsShared ? local.Add : null);
        RowsFiltered = all.Rows - chosen.Length;
        Level = level;
        var by = options.By is null ? null : all[options.By];
        if (by is not null && chosen.Count(row => by.TextAt(row) is null) is > 0 and int unplaced)
        {
            local.Add($"Left out {Wording.Count(unplaced, "row")} for a missing '{by.Name}'.");
        }

        chosen = Array.FindAll(chosen, row => by is null || (by.TextAt(row) is { } own && own == (level ?? own)));
        int[] complete = [.. chosen.Intersect(all.CompleteRows(formula.Columns))];

        // Subjects may well repeat between the levels, so each level's rows are checked apart.
        bool isSplit = by is not null && level is null;
        Strata = isSplit ? Split(table, options, by!, complete) : [this];
        var waived = isSplit ? [.. Strata.SelectMany(each => each.Remarks.OfType<WaivedCheck>())]
            : ModelChecks.Run(table, options, complete);
        var (centred, centring) = Centring.Apply(formula, options, column => all[column].IsNumeric);
        formula = centred;
        Remarks = [.. table.Joins, .. centring, .. waived];
        Options = options;
        Term = formula.FindTerm(options.Term);
        Written = formula;
        Reduced = options.IsShared ? ReducedModel.Of(formula, Term, all.Select(chosen)) : new ReducedModel(formula, Term, []);
        local.AddRange(Reduced.Describe("at this site"));

        // A row that misses a constant covariate stays out, as it would at any other site.
        chosen = [.. chosen.Intersect(all.CompleteRows(Reduced.LeftOut.Select(constant => constant.Column)))];
        Roles = AreNumberedBySite(table.Roles, all, complete) ? table.Roles with { Subject = null } : table.Roles;
        Model = new LinearModel(Reduced.Formula, all.Select(chosen), Reduced.Keep(options.References))
        {
            Roles = new SiteColumns(Roles.Subject, Roles.Site) { Family = Roles.Family },
        };
        Origins = [.. chosen.Select(row => table.Origins[row])];
        MotionColumn = QualityColumns.Motion(all, options);
        var outcome = options.Outcome is null ? null : Model.Data[options.Outcome];
        if (outcome is not null && formula.Columns.Contains(outcome.Name))
        {
            throw new ModelException($"'{outcome.Name}' is both the outcome and a part of the model. Take it out of the model.");
        }

        // A protocol's column for sites has one level until the sites' rows are merged.
        if (options is { IsShared: true, Site: { } only } && RowsBy(only).Count() == 1)
        {
            Options = options with { Site = null };
        }

        if (Options.Site is { } site)
        {
            SitePooling.Check(this, site);
        }

        Permutation = options.Permutations > 0 && !isSplit ? new PermutationTest(Model, Term, []) : null;
        Warnings = [.. table.Warnings, .. local, .. Model.Warnings(), .. MissingRows()];
    }

    /// <summary>Its outcomes have one value for each of <see cref="Origins"/>.</summary>
    public LinearModel Model { get; }

    /// <summary>
    /// With the covariates that <see cref="Model"/> lacks if the options are shared and they are constant here.
    /// </summary>
    public Formula Written { get; }

    /// <summary>The term of interest.</summary>
    public string Term { get; }

    /// <summary>For each row of the model's frame, its index among the study's networks.</summary>
    public ImmutableArray<int> Origins { get; }

    public ImmutableArray<string> Warnings { get; }

    public ModelOptions Options { get; }

    internal ReducedModel Reduced { get; }

    internal int RowsFiltered { get; }

    /// <summary>The columns of subjects, sites and families.</summary>
    public ColumnRoles Roles { get; }

    public string? SubjectColumn => Roles.Subject;

    /// <summary>The levels that were joined, the numbers that were centred, and the checks that were waived.</summary>
    public ImmutableArray<Remark> Remarks { get; }

    internal PermutationTest? Permutation { get; }

    internal string? MotionColumn { get; }

    /// <summary>The model in each level of <c>--by</c>, or else this one.</summary>
    internal IReadOnlyList<StudyModel> Strata { get; }

    /// <summary>A stratum's level.</summary>
    internal string? Level { get; }

    /// <summary>Prepares a model on the networks that a study does not exclude.</summary>
    /// <exception cref="ModelException">The model cannot be read, or cannot be fitted to these networks.</exception>
    public static StudyModel Of(Study study, ModelOptions options) =>
        Of(study, NetworkRow.Of(study), options);

    /// <summary>Prepares a model on the networks that were measured.</summary>
    public static StudyModel Of(
        Study study, IReadOnlyList<NetworkRow> networks, ModelOptions options, LateCovariates? late = null) =>
        new(CovariateTable.Of(study, networks, options, late), options);

    /// <summary>Prepares a model of the column that <see cref="ModelOptions.Outcome"/> names.</summary>
    /// <exception cref="InputException">It names none, or one that holds text.</exception>
    public static StudyModel Of(PlainTable table, ModelOptions options, LateCovariates? late = null)
    {
        if (options.Outcome is null)
        {
            throw new InputException(
                $"{table.Path} is a table, so name the column to test with --outcome, or give a result folder.");
        }

        var rows = CovariateTable.Of(table, options, late);
        var column = rows.Frame[options.Outcome];
        if (!column.IsNumeric && table.Columns.Contains(column.Name))
        {
            int row = Enumerable.Range(0, column.Rows)
                .First(row => !DataColumn.FromText("", [column.TextAt(row) ?? ""]).IsNumeric);
            throw new InputException(
                $"{table.Path}, line {table.Rows[row].Line}, column '{column.Name}': '{column.TextAt(row)}' is not a number. " +
                "If it marks a missing value, name it in --na.");
        }

        return new StudyModel(rows, options);
    }

    /// <summary>From a value for each of the study's networks to one for each row of the model's frame.</summary>
    public double[] Pick(double[] byNetwork) => [.. Origins.Select(network => byNetwork[network])];

    /// <summary>The rows of the model in each level of a column, leaving out those where it is missing.</summary>
    public IEnumerable<IGrouping<string, int>> RowsBy(string name)
    {
        var column = Model.Data[name];
        return Model.Rows.Where(row => column.TextAt(row) is not null).GroupBy(row => column.TextAt(row)!);
    }

    /// <inheritdoc cref="Findings.TermValues"/>
    internal ImmutableArray<string?> TermValues(int networks)
    {
        var values = new string?[networks];
        var slope = Model.Formula.ColumnsOf(Term).ToList() is [var only] ? Model.Data[only] : null;
        var levels = Model.Levels(Term).SelectMany(level => level.Rows.Select(row => (row, level.Level))).ToDictionary();
        foreach (int row in Model.Rows)
        {
            values[Origins[row]] = levels.GetValueOrDefault(row) ?? slope?.TextAt(row) ?? "";
        }

        return [.. values];
    }

    private static List<StudyModel> Split(CovariateTable table, ModelOptions options, DataColumn by, int[] rows)
    {
        if (Formula.Parse(options.Model).Columns.Contains(by.Name, StringComparer.OrdinalIgnoreCase))
        {
            throw new ModelException($"--by: '{by.Name}' has one value in each of its levels, so take it out of the model.");
        }

        StudyModel In(string level)
        {
            try
            {
                return new StudyModel(table, options, level);
            }
            catch (ModelException error)
            {
                throw new ModelException($"Where {by.Name} is {Wording.Quote(level)}: {error.Message}");
            }
        }

        return [.. rows.Select(row => by.TextAt(row)!).Distinct().Order(NaturalOrder.Instance).Select(In)];
    }

    private static ModelOptions SpeltAsInModel(ModelOptions options, Formula formula, CovariateTable table)
    {
        string AsInModel(string name) => formula.Columns.Concat(formula.Terms).OrderBy(known => known != name)
            .FirstOrDefault(known => known.Equals(name, StringComparison.OrdinalIgnoreCase), name);
        string Level(string column, string level) =>
            formula.Columns.Contains(column) ? table.Spell(table.Frame[column], level) : level;

        var references = options.References.Select(reference => (Column: AsInModel(reference.Key), Level: reference.Value));
        return options with
        {
            Term = options.Term is null ? null : AsInModel(options.Term),
            References = references.DistinctBy(reference => reference.Column).ToImmutableSortedDictionary(
                reference => reference.Column, reference => Level(reference.Column, reference.Level), StringComparer.Ordinal),
        };
    }

    /// <summary>As text, 1,450 would be a factor with a level for each value.</summary>
    private static void RefuseUnclearNumbers(Formula formula, DataFrame data)
    {
        foreach (var column in formula.ColumnsByKind.Select(name => data[name]).Where(column => !column.IsNumeric))
        {
            string[] cells = [.. Enumerable.Range(0, column.Rows).Select(column.TextAt).OfType<string>()];
            if (GroupedNumbers.FirstUnclear(cells) is { } cell)
            {
                throw new ModelException(
                    $"In '{column.Name}', the mark in '{cell}' may be a decimal one, or may group thousands. " +
                    $"Save its numbers with a decimal point and no grouping. If they name groups, write factor({column.Name}).");
            }
        }
    }

    // Where the user has said that equal ids at different sites are different people, each row is a subject.
    private bool AreNumberedBySite(ColumnRoles roles, DataFrame data, int[] rows) =>
        roles is { Subject: { } subject, Site: { } site } && Options.AsWritten.HasFlag(AsWritten.Subjects)
        && !Written.Columns.Contains(subject)
        && rows.Where(row => data[subject].TextAt(row) is not null).GroupBy(data[subject].TextAt).ToList() is var ids
        && ids.Exists(own => own.Count() > 1)
        && ids.TrueForAll(own => own.DistinctBy(data[site].TextAt).Count() == own.Count());

    private IEnumerable<string> MissingRows()
    {
        int missing = Origins.Length - Model.Rows.Length;
        if (missing > 0)
        {
            var gaps = Model.Formula.Columns.Select(name => Model.Data[name])
                .Select(column =>
                    (column.Name, Count: Enumerable.Range(0, column.Rows).Count(row => column.TextAt(row) is null)))
                .Where(gap => gap.Count > 0).Select(gap => $"{gap.Name} in {gap.Count}");
            yield return $"Left out {missing} of {Origins.Length} rows for a missing value ({string.Join(", ", gaps)}).";
        }
    }
}
