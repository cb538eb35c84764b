namespace ActorCluster.Sharing;

/// <summary>Turns a site's results into the sums that may leave it.</summary>
public sealed class SiteSummary
{
    private readonly Study study;
    private readonly SumsModel model;
    private readonly SiteRows rows;
    private readonly SiteSummer summer;
    private readonly int minCell;
    private readonly List<SummedOutcome> summed;
    private int edgesWithheld;

    public SiteSummary(Study study, Clearance cleared, Outcomes outcomes, SumsModel model)
    {
        this.study = study;
        rows = cleared.Rows;
        minCell = cleared.Rules.MinCell;
        foreach (string column in model.Checking(outcomes.HasSeries))
        {
            var larger = new SumsModel(model.Options, [.. model.Carried, column]);
            model = MayCarry(larger, column, cleared.Rules) ? larger : model;
        }

        this.model = model;
        summer = new SiteSummer(model, rows.Data, rows.Columns, cleared.Rules);
        bool hasSets = model.Carried.Contains(EqualNoise.SetColumn);
        var qualities = QualityColumns.AsOutcomes(rows.Data, rows.Origins, model.Options.Motion);
        summed = [.. outcomes.All.Concat(qualities).Where(each => hasSets || each.Variant != Variant.EqualNoise).Select(Sum)];
    }

    /// <summary>Each pair's sums, row by row. They add designs and outcomes, so they come before <see cref="ToSums"/>.</summary>
    /// <param name="matrices">The stored matrix of a hash.</param>
    /// <param name="room">Takes every edge's value in every network.</param>
    public IEnumerable<EdgeSums> Edges(Func<string, byte[]> matrices, IValueStore room, CancellationToken cancellation)
    {
        // A folder's store serves one thread.
        var host = AnalysisHost.Silent with { Threads = 1, Cancellation = cancellation };
        var (edges, systems) = new EdgeValues(study, rows.Origins, domain: null, room).Gather(matrices, host);
        summed.AddRange(systems.Select(Sum));
        foreach (var edge in edges)
        {
            cancellation.ThrowIfCancellationRequested();
            var sums = Sum(edge).Sums;
            edgesWithheld += sums.Design == OutcomeSums.Withheld ? 1 : 0;
            yield return new EdgeSums(sums.Design == OutcomeSums.Withheld ? 0 : edge.Presence, sums);
        }
    }

    public SiteSums ToSums() => new(
        new ModelOptions
        {
            Model = model.Options.Model,
            Term = model.Term,
            References = model.Options.References,
            Site = model.Options.Site,
            Where = rows.SharedFilters,
            Na = model.Options.Na,
            Motion = model.Options.Motion,
        },
        rows.Site,
        minCell,
        rows.Counts,
        Array.Exists(rows.Data[CovariateTable.DensityColumn].ToNumbers(), density => density < 1),
        summer.Designs,
        [.. summed]);

    /// <summary>For the site itself, which alone can see what misleads in its values.</summary>
    public IEnumerable<string> Warnings()
    {
        var withheld = summed.Where(outcome => outcome is { Sums.Design: OutcomeSums.Withheld, Variant: Variant.Plain })
            .Select(outcome => Wording.Commas($"{outcome.Key}", outcome.Region, outcome.Systems?.ToString()))
            .Concat(edgesWithheld == 0 ? [] : [Wording.Count(edgesWithheld, "edge")]).ToList();
        string?[] own =
        [
            withheld.Count == 0 ? null
                : $"These stay here, since fewer than {minCell} subjects lack them or depart from the others' value, and "
                    + $"their sums would give those away: {Wording.List(withheld)}. Their pooled tests will lack this site.",
            rows.Counts.Subjects == rows.Counts.Used || model.Formula.GroupingColumns.Contains(rows.Columns.Subject) ? null
                : $"Subjects repeat, but the model has no (1|{rows.Columns.Subject}) and takes all rows as independent.",
        ];
        return [.. rows.Warnings, .. summer.Whole.Warnings(), .. own.OfType<string>()];
    }

    // A column that only serves a check never stops an export. Where it would tell of a few subjects, it stays at home.
    private bool MayCarry(SumsModel larger, string name, Disclosure rules) =>
        rows.Data.Columns.FirstOrDefault(column => column.Name == name) is { } column
        && rows.Cells(name).Count() == rows.Data.Rows
        && (column.IsNumeric ? !rules.Withholds(column.ToNumbers(), rows.Data, rows.Columns) : name == EqualNoise.SetColumn)
        && rules.Allows(larger.Guarded, rows.Data, rows.Columns);

    private SummedOutcome Sum(Outcome outcome) => new(outcome.Key, summer.Sum(rows.Pick(outcome.Values)))
    {
        Region = outcome.Place.Region,
        Systems = outcome.Place.Systems,
        Variant = outcome.Variant,
    };
}
