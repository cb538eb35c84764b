using System.Text.RegularExpressions;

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

    [GeneratedRegex(@"\AComBat by (?<site>.+?)(; keeping (?<model>.+))?\z", RegexOptions.Singleline)]
    private static partial Regex Cell();
}
