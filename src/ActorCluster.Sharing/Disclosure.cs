using ActorCluster.Statistics;

namespace ActorCluster.Sharing;

/// <summary>
/// Every rule on what may leave a site, whether by <c>check --write-coverage</c>, <c>export</c> or <c>consortium join</c>. They
/// guard against reading off one person, and are not differential privacy.
/// </summary>
/// <param name="MinCell">The fewest subjects that any number which leaves may rest on.</param>
public sealed record Disclosure(int MinCell = Disclosure.DefaultMinCell)
{
    public const int DefaultMinCell = 5;
    public const int HighestMinCell = 10_000;

    /// <summary>Reasons, decisions and warnings quote files and cells, so this leaves in their place.</summary>
    public const string WithheldReason = "The reason stays at the site.";

    // All that a hub is told of why a site sends nothing. An error's own words may name a subject, a file or a small cell.
    public const string DeclinedToJoin = "It declined to take part.";
    public const string DeclinedCoverage = "It declined to send its coverage.";
    public const string DeclinedSums = "It declined to send its sums.";
    public const string CannotRead = "It could not read its data as the protocol asks.";
    public const string CannotCompute = "Some of its networks could not be computed.";
    public const string CannotSum = "Its sums would break its small-cell rule, or its rows cannot carry the model.";

    internal const int RowsPerCoefficient = 3;

    // A number with more values than this is no code for groups.
    private const int MostCodes = 12;

    // Values that are closer than this share of their size differ only by rounding, which hides nobody.
    private const double SameValue = 1e-9;

    /// <summary>Waives the rule on earlier exports, as after a withdrawn consent.</summary>
    public bool AllowsOverlap { get; init; }

    /// <summary>A protocol can raise a site's limit. Only the site itself can lower it.</summary>
    public static Disclosure Of(int? ownMinCell, int? askedMinCell) =>
        new(ownMinCell ?? Math.Max(askedMinCell ?? 0, DefaultMinCell));

    // What every export holds. Each record is built anew, so a member that is added later stays home until it is named here.

    /// <summary>The regions, weights and levels, with no word of any network.</summary>
    public static Study Shared(Study study) => new(new StudyFacts(shared: study, regionOrders: []), networks: [])
    {
        DroppedRegions = [.. study.DroppedRegions.Select(region => new DroppedRegion(region.Name, WithheldReason))],
    };

    /// <summary>How files were read, without any that names a file or a column of one.</summary>
    public static InputOptions? Shared(InputOptions? input)
    {
        var options = PlanOptions.Fixed.Where(option => option.Name != "--systems" || input?.Systems == StudySystems.Detect)
            .Concat(PlanOptions.Reading.Named("--max-missing", "--tr", "--delay", "--as-written"));
        return input is null ? null : Plan.Default.Taking(options, Plan.Default with { Input = input }).Input;
    }

    /// <summary>The protocol's model, without the filters that the site added.</summary>
    public static Agreement? Shared(Agreement? agreement) => agreement is null ? null : agreement with { Own = null };

    /// <summary>
    /// Lets a merge see the same site twice, even after it has gained or lost a few networks. Each of these hashes is of several
    /// matrices together, so only someone who has all of those can recognise it.
    /// </summary>
    public static ImmutableArray<string> Fingerprint(Study study)
    {
        var hashes = study.Networks.Select(network => network.MatrixHash).OfType<string>().Order(StringComparer.Ordinal).ToList();
        return
        [
            .. from start in "048c"
               let some = hashes.OrderBy(hash => hash[0] < start).Take(DefaultMinCell)
               select Sha256.Of(string.Concat(some))[..32],
        ];
    }

    /// <summary>
    /// The counts of each edge for a consensus. One that a few subjects may make, or fail to make, becomes none or all.
    /// </summary>
    /// <param name="scansOfSubjects">How many of the networks each subject has.</param>
    /// <exception cref="InputException">The site has so few subjects that any count would tell of them.</exception>
    internal IEnumerable<int> Blur(EdgeCounts edges, IReadOnlyList<int> scansOfSubjects)
    {
        if (AreFew(scansOfSubjects.Count))
        {
            throw new InputException("--consensus needs counts of each edge, which would rest on only "
                + $"{Wording.Count(scansOfSubjects.Count, "subject")} here, fewer than --min-cell {MinCell}.");
        }

        int few = scansOfSubjects.OrderDescending().Take(MinCell - 1).Sum();
        return edges.Counts.Select(count =>
            Math.Min(count, edges.Networks - count) > few ? count : 2 * count > edges.Networks ? edges.Networks : 0);
    }

    // Rows. Unless the site asks otherwise they leave with no covariate, no regional value, and under pseudonyms.

    /// <param name="covariates">The places of those that the site has named.</param>
    /// <exception cref="InputException">One of them holds a path.</exception>
    public static StudyNetwork Shared(StudyNetwork network, string name, Study study, int[] covariates)
    {
        if (covariates.Where(column => PathText.IsPath(network.Covariates[column])).ToList() is [int path, ..])
        {
            throw new InputException(
                $"--keep: '{study.CovariateNames[path]}' holds paths, such as '{network.Covariates[path]}', "
                + "and an export never does. Leave it out.");
        }

        return new StudyNetwork
        {
            Name = name,
            File = "",
            MatrixHash = network.MatrixHash,
            Exclusion = network.Exclusion is null ? null : WithheldReason,
            Timepoints = network.Timepoints,
            Profile = network.Profile,
            Noise = network.Noise,
            NoiseSet = network.NoiseSet,
            Covariates = [.. covariates.Select(column => network.Covariates[column])],
        };
    }

    /// <summary>Whoever had the matrix could recognise its hash, so a pseudonym replaces that too.</summary>
    public static StudyNetwork UnderPseudonym(StudyNetwork network, string pseudonym) =>
        network with { Name = pseudonym, MatrixHash = network.MatrixHash is null ? null : Sha256.Of(pseudonym) };

    // Sums and estimates.

    /// <summary>Holds a model's rows against the rules, before anything is summed or fitted.</summary>
    /// <param name="formula">The model, with those random intercepts whose groups will show.</param>
    /// <param name="earlier">Whose rows the folder's earlier sums and estimates were of.</param>
    /// <exception cref="ModelException">They may not leave. It gives the site's choices.</exception>
    public Clearance Clear(SiteRows rows, Formula formula, IEnumerable<ExportedRows> earlier)
    {
        var named = formula.Terms.SelectMany(formula.ColumnsOf).Append(rows.Columns.Site).OfType<string>();
        if (named.FirstOrDefault(column => rows.NamesSubjects(column) || rows.Cells(column).Any(PathText.IsPath)) is { } naming)
        {
            string remedy = naming == rows.Columns.Subject ? $", or write (1|{naming})" : "";
            throw new ModelException($"'{naming}' holds names or paths, which never leave. Take it out of the model{remedy}.");
        }

        if (!Allows(formula, rows.Data, rows.Columns))
        {
            throw new ModelException(new WaysOut(this, formula, rows).Explain());
        }

        // Two exports that differ in a few subjects give those away by subtraction.
        int differing = earlier.SelectMany(rows.Exported.CountDifferences).FirstOrDefault(AreFew);
        if (differing > 0 && !AllowsOverlap)
        {
            throw new ModelException(
                $"This differs from an earlier export of the folder in {Wording.Count(differing, "subject")}, fewer than "
                + $"--min-cell {MinCell}. Whoever has both can subtract them and read off what is left, so it stays here. Export "
                + "the same subjects as before. If it must leave, as after a withdrawn consent, add --allow-overlap.");
        }

        return new Clearance(this, rows, Overlaps: differing > 0);
    }

    /// <summary>Whether a model's sums over these rows rest on enough subjects.</summary>
    internal bool Allows(Formula formula, DataFrame data, SiteColumns columns) =>
        SmallCells(formula, data, columns).Count == 0
        && data.Rows >= RowsPerCoefficient * new SiteDesign(formula, data, columns).CountCoefficients();

    /// <summary>
    /// Of each level, each cell of an interaction and each size of group, and of those who depart from the value that all others
    /// have in a covariate.
    /// </summary>
    internal List<Cell> SmallCells(Formula formula, DataFrame data, SiteColumns columns)
    {
        var departures =
            from column in formula.ColumnsByKind.Where(column => data[column].IsNumeric)
            let values = data[column].ToNumbers()
            where values.Distinct().Count() > 2
            let rows = Departing(values)
            select new Cell($"{column} off its commonest value", [column], rows, columns.CountSubjects(data, rows));
        return [.. new SiteDesign(formula, data, columns).Cells().Concat(departures).Where(cell => AreFew(cell.Subjects))];
    }

    /// <summary>
    /// Whether one outcome or edge stays home. If all but a few subjects have one value, its products with the design are those
    /// few subjects' covariates.
    /// </summary>
    /// <param name="values">One for each row. NaN is missing.</param>
    internal bool Withholds(double[] values, DataFrame data, SiteColumns columns) =>
        AreFew(columns.CountSubjects(data, Departing(values)));

    /// <summary>Whether the sums over two sets of rows could be subtracted, as when an outcome lacks a few values.</summary>
    internal bool AreTooClose(int[] rows, int[] others, DataFrame data, SiteColumns columns) =>
        AreFew(columns.CountSubjects(data, rows.Except(others).Concat(others.Except(rows))));

    /// <summary>Whether a filter is the site's own affair: one that names subjects never leaves.</summary>
    /// <exception cref="ModelException">It also filters as every site must.</exception>
    internal static bool IsPrivate(string filter, Func<string, bool> namesSubjects)
    {
        var kinds = RowFilter.Columns([filter]).Select(namesSubjects).Distinct().ToList();
        return kinds.Count == 1 ? kinds[0] : throw new ModelException(
            $"--where \"{filter}\" both names subjects, which stays here, and filters as every site must. "
            + "Give each part in a --where of its own.");
    }

    // Coverage.

    /// <summary>A covariate's levels that enough subjects have, and how many others there are.</summary>
    internal CoveredColumn Cover(DataColumn column, DataColumn? subjects)
    {
        var levels = Enumerable.Range(0, column.Rows).Where(row => column.TextAt(row) is not null)
            .GroupBy(row => column.TextAt(row)!, row => subjects?.TextAt(row) ?? $"\n{row}")
            .Select(level => (Name: level.Key, Subjects: level.Distinct().Count())).ToList();

        // A column with a level for each subject is one more id.
        bool areLevels = levels.Count <= (column.IsNumeric ? MostCodes : CoveredColumn.MostLevels)
            && levels.Exists(level => level.Subjects > 1) && !levels.Exists(level => PathText.IsPath(level.Name));
        var isRare = levels.Where(_ => areLevels).ToLookup(level => AreFew(level.Subjects), level => level.Name);
        return new CoveredColumn(column.Name, column.IsNumeric, [.. isRare[false].Order(NaturalOrder.Instance)])
        {
            RareLevels = isRare[true].Count(),
        };
    }

    /// <summary>The rows whose value is not the commonest one. Where no two are alike, that is taken to be zero.</summary>
    private static int[] Departing(double[] values)
    {
        double[] sorted = [.. values.Where(double.IsFinite).Order()];
        double commonest = 0;
        for (int first = 0, last = 0, longest = 1; last < sorted.Length; last++)
        {
            first = AreSame(sorted[first], sorted[last]) ? first : last;
            if (last - first + 1 > longest)
            {
                longest = last - first + 1;
                commonest = sorted[first];
            }
        }

        bool Departs(int row) => double.IsFinite(values[row]) && !AreSame(commonest, values[row]);
        return [.. Enumerable.Range(0, values.Length).Where(Departs)];
    }

    private static bool AreSame(double one, double other) => Math.Abs(one - other) <= SameValue * Math.Abs(one);

    private bool AreFew(int subjects) => subjects > 0 && subjects < MinCell;
}

/// <summary>Rows that have passed the rules. Sums and estimates are made from nothing else.</summary>
/// <param name="Overlaps">They passed only because the site allowed an overlap with an earlier export.</param>
public sealed record Clearance(Disclosure Rules, SiteRows Rows, bool Overlaps);
