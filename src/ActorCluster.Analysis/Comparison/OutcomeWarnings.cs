using ActorCluster.Statistics;
using MathNet.Numerics.Statistics;

namespace ActorCluster.Analysis;

/// <summary>What may mislead in the outcomes, once they are known.</summary>
internal static class OutcomeWarnings
{
    private const double LargestErrorShare = 0.2;
    private const double LargestVarianceRatio = 4;
    private const double NoticeableTies = 0.01;
    private const double LargeTies = 0.1;

    public static IEnumerable<string> Of(StudyModel study, Outcomes outcomes, IReadOnlyList<FittedOutcome> fits)
    {
        var fitted = fits.Where(each => each.Fit is not null).ToList();
        string?[] warnings =
        [
            MonteCarloError(study, fitted),
            study.Options.Outcome is null ? TiedEdges(study) : null,
            .. outcomes.Warnings,
            .. study.Model.Formula.GroupingColumns.Where(column => column != study.SubjectColumn)
                .Select(column => UnequalVariances(study.Model.Data[column], fitted)),
        ];
        return warnings.OfType<string>();
    }

    private static string? MonteCarloError(StudyModel study, List<FittedOutcome> fits)
    {
        List<string> noisy = [];
        var integrals = fits.Select(fitted => fitted.Outcome).Where(outcome => outcome.Errors is not null);
        foreach (var (key, values, errors, _) in integrals)
        {
            var rows = study.Model.Rows.Where(row => double.IsFinite(values[row] + errors![row])).ToList();
            double error = rows.Select(row => errors![row]).RootMeanSquare();
            double spread = rows.Select(row => values[row]).StandardDeviation();
            if (error > LargestErrorShare * spread)
            {
                noisy.Add($"{key} (se {Wording.Number(error, "G2")}, sd {Wording.Number(spread, "G2")})");
            }
        }

        return noisy.Count == 0 ? null
            : $"The Monte Carlo error is not small beside the spread between subjects for {Wording.List(noisy)}. " +
                "Use --method exact or stratified, or more --samples or --nulls; or --method adaptive, with a lower --target-se.";
    }

    private static string? TiedEdges(StudyModel study)
    {
        var model = study.Model;
        double[] shares = [.. model.Data["tied_edges"].ToNumbers()
            .Zip(model.Data["edges"].ToNumbers(), (tied, edges) => tied / Math.Max(edges, 1))];
        var levels = model.Levels(study.Term);
        var means = levels.Count > 0
            ? levels.Select(level => level.Rows.Average(row => shares[row]))
            : model.Rows.Select(row => shares[row]);
        double least = means.Min(), most = means.Max();
        bool IsSystematic() => !model.TryFit(shares, out var fit, out _) || fit.Test(study.Term).P < 0.05;
        bool differ = (levels.Count > 0 && most - least > LargeTies) || (most - least > NoticeableTies && IsSystematic());
        return !differ ? null
            : $"The share of tied edges differs with {study.Term}, from {Wording.Number(100 * least)}% to " +
                $"{Wording.Number(100 * most)}%. Ties are broken by region order, so that alone can look like a difference " +
                "in topology. Use weights with more digits.";
    }

    private static string? UnequalVariances(DataColumn sites, List<FittedOutcome> fits)
    {
        VarianceSpread? Spread(ModelFit fit) =>
            VarianceSpread.Of(fit.Residuals().GroupBy(each => sites.TextAt(each.Row)!, each => each.Residual));
        return UnequalVariances(sites.Name, fits.Select(fitted => (fitted.Key, Spread(fitted.Fit!))));
    }

    /// <summary>The warning for the outcome whose variance differs most between a grouping's levels, if any does much.</summary>
    internal static string? UnequalVariances(string sites, IEnumerable<(OutcomeKey Key, VarianceSpread? Spread)> spreads)
    {
        var unequal = spreads.Where(each => each.Spread is { Ratio: > LargestVarianceRatio, P: < 0.01 })
            .OrderByDescending(each => each.Spread!.Ratio).ToList();
        return unequal is not [(var key, { } worst), ..] ? null
            : $"The levels of '{sites}' have very unequal variance, which (1|{sites}) takes to be equal: {key} " +
                $"varies {Wording.Number(worst.Ratio)} times as much in {worst.Widest} as in {worst.Narrowest}. " +
                $"The pooled estimate of --site {sites} allows for that.";
    }
}
