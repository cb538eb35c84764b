using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>What it takes to put the term of interest into words and figures, beyond its tests.</summary>
/// <param name="Parts">Empty if no outcome could be fitted.</param>
/// <param name="Slopes">Each group's own slope, if the term has one number.</param>
public sealed record TermDetails(ImmutableArray<TermPart> Parts, ImmutableArray<SlopeRow> Slopes)
{
    private const int PointsOnLine = 16;

    /// <summary>The fitted means along the term's number. Sums have none, nor any of what follows.</summary>
    public ImmutableArray<FittedLine> Lines { get => field.IsDefault ? [] : field; init; }

    /// <summary>In input order: the rows that the model used.</summary>
    public ImmutableArray<UsedRow> Rows { get => field.IsDefault ? [] : field; init; }

    /// <summary>The networks that met the filters, but lack a value of the model.</summary>
    public ImmutableArray<int> Incomplete { get => field.IsDefault ? [] : field; init; }

    public SampleSummary? Sample { get; init; }

    internal static TermDetails Of(string term, IReadOnlyList<FittedOutcome> fits) => new(
        fits.Select(fitted => fitted.Fit?.Parts(term)).FirstOrDefault(parts => parts is not null) ?? [],
        [
            .. from fitted in fits
               from slope in fitted.Fit?.Slopes(term) ?? []
               let cautious = slope.Estimate.Cautious
               select new SlopeRow(fitted.Key, slope.Level, Effect.Of(cautious), cautious.Df),
        ]);

    internal static TermDetails Of(StudyModel study, string term, IReadOnlyList<FittedOutcome> fits)
    {
        var details = Of(term, fits);
        var model = study.Model;
        var factors = details.Parts.Where(part => part.IsFactor).ToList();
        string? number = details.Parts.Where(part => !part.IsFactor).ToList() is [var only] ? only.Column : null;
        double[]? numbers = number is null ? null : model.Data[number].ToNumbers();
        var by = study.Options.By is { } column ? model.Data[column] : null;
        double[]? outcome = study.Options.Outcome is null ? null : study.Pick(fits[0].Outcome.Values);
        var levels = factors.ConvertAll(part => LevelsOf(part, model.Data[part.Column]));
        string GroupOf(int row) => string.Join(':', levels.Select(levelOf => levelOf(row)));
        var covariates = model.Formula.Columns.Except(model.Formula.GroupingColumns).Except(factors.Select(part => part.Column));
        return details with
        {
            Lines = number is null ? [] : [.. fits.SelectMany(fitted => LinesOf(fitted, study, term, number))],
            Rows = [.. model.Rows.Select(
                row => new UsedRow(study.Origins[row], GroupOf(row), numbers?[row], outcome?[row], by?.TextAt(row)))],
            Incomplete = [.. Enumerable.Range(0, model.Data.Rows).Except(model.Rows).Select(row => study.Origins[row])],
            Sample = SampleSummary.Of(model.Data, model.Rows.ToLookup(GroupOf), covariates, study.SubjectColumn),
        };
    }

    // Under factor(), 1.0 is the level 1.
    private static Func<int, string> LevelsOf(TermPart part, DataColumn column)
    {
        var known = part.Levels.ToHashSet();
        double[]? numbers = column.IsNumeric ? column.ToNumbers() : null;
        return row => known.Contains(column.TextAt(row)!) || numbers is null ? column.TextAt(row)! : $"{numbers[row] + 0.0}";
    }

    private static IEnumerable<FittedLine> LinesOf(FittedOutcome fitted, StudyModel whole, string term, string number)
    {
        var study = whole.Strata.First(stratum => stratum.Level == fitted.Key.By);
        double[] numbers = study.Model.Data[number].ToNumbers();
        int[] rows = [.. study.Model.Rows.Where(row => double.IsFinite(fitted.Outcome.Values[study.Origins[row]]))];
        if (fitted.Fit is not { } fit)
        {
            return [];
        }

        double low = rows.Min(row => numbers[row]), high = rows.Max(row => numbers[row]);
        var steps = Enumerable.Range(0, PointsOnLine).Select(step => double.Lerp(low, high, step / (PointsOnLine - 1.0)));
        return
            from row in steps.Select(step => rows.MinBy(row => Math.Abs(numbers[row] - step))).Distinct()
            from mean in fit.MeansAt(term, row)
            group new LinePoint(numbers[row], mean.Estimate.Value, mean.Estimate.Margin) by mean.Level into points
            select new FittedLine(fitted.Key, points.Key, [.. points]);
    }
}

/// <summary><paramref name="Group"/> is the levels of the term's factors, joined by colons, here and below.</summary>
public sealed record SlopeRow(OutcomeKey Outcome, string Group, Effect Slope, double Df);

public sealed record FittedLine(OutcomeKey Outcome, string Group, ImmutableArray<LinePoint> Points);

/// <summary><paramref name="Margin"/> is half the width of the 95% confidence interval.</summary>
public sealed record LinePoint(double Number, double Mean, double Margin);

/// <param name="Origin">Its place among the study's networks, or the table's rows.</param>
/// <param name="Number">Its value of the term's one number.</param>
/// <param name="Outcome">Its value of the column that is tested, if that is no outcome of a run.</param>
/// <param name="By">Its level of <c>--by</c>.</param>
public sealed record UsedRow(int Origin, string Group, double? Number, double? Outcome, string? By = null);
