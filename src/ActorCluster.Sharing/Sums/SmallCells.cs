using ActorCluster.Statistics;

namespace ActorCluster.Sharing;

/// <summary>
/// The rule that keeps sums at home when they rest on so few subjects that one of them could be read off. It is no differential
/// privacy.
/// </summary>
public static class SmallCells
{
    public const int DefaultLimit = 5;
    public const int HighestLimit = 10_000;

    private const int RowsPerCoefficient = 3;
    private const string Choices =
        "Either lower the limit with --min-cell, or leave those subjects out by name, as in --where \"subject!=12,31\".";

    /// <summary>A protocol can raise a site's limit. Only the site itself can lower it.</summary>
    public static int LimitOf(int? own, int? asked) => own ?? Math.Max(asked ?? 0, DefaultLimit);

    /// <summary>For a model's estimates, which tell less than sums: the default limit only warns. Returns that warning.</summary>
    /// <exception cref="ModelException">A cell is under the site's own limit, or one that a protocol has raised.</exception>
    public static string? CheckEstimates(Formula formula, SiteRows rows, int? own, int? asked)
    {
        int limit = LimitOf(own, asked);
        var cells = Cell.OfTerms(formula, rows.Data, rows.Columns).Append(new Cell("the whole site", rows.Counts.Subjects));
        if (Describe(cells, limit) is not { } small)
        {
            return null;
        }

        if (own is not null || limit > DefaultLimit)
        {
            throw new ModelException(
                $"These estimates would tell too much of a few subjects, so they stay here. {small} {Choices}");
        }

        return $"These estimates tell much of a few subjects. {small} To have such an export refused, add --min-cell {limit}.";
    }

    /// <summary>The cells with fewer subjects than the limit, in a sentence. Null if there is none.</summary>
    private static string? Describe(IEnumerable<Cell> cells, int limit)
    {
        var small = cells.Where(cell => cell.Subjects < limit).ToList();
        return small.Count == 0 ? null
            : $"Each cell should have none or at least {limit} subjects, but "
                + $"{Wording.List(small.Select(cell => $"{cell.Name} has {cell.Subjects}"))}.";
    }

    /// <summary>Why a design's sums may not leave, with the site's choices. Null if they may.</summary>
    internal static string? Objection(SiteDesign design, int limit)
    {
        if (Describe(design.Cells(), limit) is { } cells)
        {
            return $"{cells} {Choices}";
        }

        int coefficients = design.CountCoefficients();
        return design.Rows.Count >= RowsPerCoefficient * coefficients ? null
            : $"They need {RowsPerCoefficient} rows for each of the {coefficients} coefficients that vary here, but there are " +
                $"only {Wording.Count(design.Rows.Count, "row")}. Agree on a smaller model; --min-cell does not change this.";
    }
}
