using System.Globalization;
using ActorCluster.Networks;
using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>What a reviewer would ask to see varied, as far as it applies to a study.</summary>
public static class UsualChoices
{
    /// <param name="motion">The column of head motion, if there is one.</param>
    public static IEnumerable<Choice> Of(Plan plan, Study study, StudyModel model, string? motion) =>
    [
        .. HalvesOfDomains(study), .. OfReading(plan.Input, study), .. SitesLeftOut(model), .. CovariatesLeftOut(model),
        .. motion is null ? [] : Stillest(model, motion),
    ];

    private static IEnumerable<Choice> HalvesOfDomains(Study study)
    {
        if (study.Domains[0].Levels.Count < 2)
        {
            yield break;
        }

        // Where edges are absent, a domain ends before the cost that was asked for.
        decimal Middle(Domain domain)
        {
            decimal highest = (decimal?)OutcomeKey.Of("", domain, study.Pairs).Reaches ?? domain.Costs.High;
            return Math.Clamp(Math.Round((domain.Costs.Low + highest) / 2, 4), domain.Costs.Low, domain.Costs.High);
        }

        var lower = study.Domains.Select(domain => new CostDomain(domain.Costs.Low, Middle(domain)));
        var upper = study.Domains.Select(domain => new CostDomain(Middle(domain), domain.Costs.High));
        yield return new Choice("costs", string.Join(',', lower.Distinct())) { Label = "lower half of costs" };
        yield return new Choice("costs", string.Join(',', upper.Distinct())) { Label = "upper half of costs" };
    }

    private static IEnumerable<Choice> OfReading(InputOptions input, Study study)
    {
        if (study.Weighting.Kind is WeightKind.Correlation or WeightKind.FisherZ)
        {
            foreach (var rule in Enum.GetValues<NegativeWeights>().Where(rule => rule != input.Negative))
            {
                yield return new Choice("negative", OptionNames.Of(rule));
            }
        }

        yield return new Choice("connect", input.Connect ? "no" : "yes")
        {
            Label = input.Connect ? "no spanning tree" : "spanning tree first",
        };
        if (study.Networks.All(network => network.Exclusion is not null || network.Timepoints is not null))
        {
            var other = input.Connectivity == Connectivity.Partial ? Connectivity.Pearson : Connectivity.Partial;
            yield return new Choice("connectivity", OptionNames.Of(other)) { Label = $"{OptionNames.Of(other)} correlations" };
        }
    }

    // With one of two sites left out, a model that has a term for them could not be fitted.
    private static IEnumerable<Choice> SitesLeftOut(StudyModel model)
    {
        if (model.Roles.Site is not { } column || model.Written.ColumnsOf(model.Term).Contains(column))
        {
            return [];
        }

        var sites = model.RowsBy(column).Select(site => site.Key).ToList();
        return sites.Count < 3 ? [] : sites.Select(
            site => new Choice("where", $"{column}!={Quoted(site)}") { Label = $"without {site}", Kind = "a site left out" });
    }

    // Terms for subjects, sites and families say how the rows depend on each other, and are no matter of choice.
    private static IEnumerable<Choice> CovariatesLeftOut(StudyModel model)
    {
        var formula = Formula.Parse(model.Options.Model);
        string?[] kept = [.. formula.ColumnsOf(model.Term), model.Roles.Site, model.Roles.Subject, model.Roles.Family];
        return from column in formula.FixedVariables.Select(variable => variable.Column).Distinct()
               where !kept.Contains(column) && !formula.Random.Any(term => term.Columns.Contains(column))
               let others = Without(formula, column)
               select new Choice("model", others) { Label = $"without {column}", Kind = "a covariate left out" };
    }

    private static IEnumerable<Choice> Stillest(StudyModel model, string motion)
    {
        const string Label = "the stillest 75%";
        double[] values = model.Model.Data[motion].ToNumbers();
        var subjects = model.Roles.Subject is { } column ? model.RowsBy(column).ToList() : [];
        if (subjects.Exists(rows => rows.Count() > 1))
        {
            double Mean(IEnumerable<int> rows) =>
                rows.Select(row => values[row]).Where(double.IsFinite).DefaultIfEmpty(double.PositiveInfinity).Average();
            var moving = subjects.OrderByDescending(Mean).Take(subjects.Count / 4).Select(rows => Quoted(rows.Key)).ToList();
            string filter = $"{model.Roles.Subject}!={string.Join(',', moving)}";
            return moving.Count == 0 ? [] : [new Choice("where", filter) { Label = Label }];
        }

        var sorted = values.Where(double.IsFinite).Order().ToList();
        if (sorted.Count < 4)
        {
            return [];
        }

        string limit = sorted[^(1 + (sorted.Count / 4))].ToString(CultureInfo.InvariantCulture);
        return [new Choice("where", $"{motion}<={limit}") { Label = Label }];
    }

    private static string Without(Formula formula, string column)
    {
        var fixedTerms = formula.Fixed.Where(term => !term.Columns.Contains(column)).Select(Spelt);
        var random = formula.Random.Select(term =>
        {
            string intercept = term.Effects.Any(effect => effect.Variables.IsEmpty) ? "" : "0 + ";
            return $"({intercept}{string.Join(" + ", term.Effects.Select(Spelt))}|{Spelt(term.Grouping)})";
        });
        return string.Join(" + ", fixedTerms.Concat(random));
    }

    private static string Spelt(Term term) => term.Variables.IsEmpty ? "1" : string.Join(':', term.Variables.Select(Spelt));

    private static string Spelt(Variable variable)
    {
        bool isPlain = char.IsLetter(variable.Column[0])
            && variable.Column.All(each => char.IsLetterOrDigit(each) || each == '_');
        string column = isPlain ? variable.Column : $"`{variable.Column}`";
        string argument = variable.Logged ? $"log({column})" : column;
        return variable.Transform switch
        {
            Transform.Factor => $"factor({argument})",
            Transform.Center => $"center({argument})",
            Transform.Poly => $"poly({argument}, {variable.Degree})",
            _ => argument,
        };
    }

    private static string Quoted(string level) => level.AsSpan().ContainsAny(",&'") ? $"\"{level}\"" : level;
}
