using System.Text.RegularExpressions;
using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>How a study was harmonised. It is a column of the study's manifest, and so goes wherever the covariates go.</summary>
/// <param name="Site">The column of sites.</param>
/// <param name="Model">Whose effects were kept. Null if none was.</param>
public sealed partial record Harmonization(string Site, string? Model)
{
    public const string Column = "harmonization";

    /// <summary>Each way in which these rows were harmonised. A merged study may have several.</summary>
    public static IReadOnlyList<Harmonization> In(IEnumerable<string?> cells) =>
        [.. cells.Distinct().Select(cell => Cell().Match(cell ?? "")).Where(match => match.Success).Select(match =>
            new Harmonization(match.Groups["site"].Value, match.Groups["model"].Success ? match.Groups["model"].Value : null))];

    public static IReadOnlyList<Harmonization> In(Study study) => study.CovariateNames.IndexOf(Column) is >= 0 and int column
        ? In(study.Networks.Select(network => network.Covariates[column]))
        : [];

    public override string ToString() => $"ComBat by {Site}" + (Model is null ? "" : $"; keeping {Model}");

    /// <summary>Warns of a model that leaves out the sites by which its rows were harmonised.</summary>
    internal static IEnumerable<string> Warnings(LinearModel model) =>
        from column in model.Data.Columns.Where(column => column.Name == Column)
        from site in In(model.Rows.Select(column.TextAt)).Select(done => done.Site).Distinct()
        where !model.Formula.Columns.Any(name => CellText.Fold(name) == CellText.Fold(site))
        select $"The networks were harmonised by ComBat, but '{site}' is not in the model. Where groups are unbalanced over "
            + $"sites, that makes tests too bold (Nygaard et al. 2016). Add {site} to the model as a fixed term.";

    [GeneratedRegex(@"\AComBat by (?<site>.+?)(; keeping (?<model>.+))?\z", RegexOptions.Singleline)]
    private static partial Regex Cell();
}
