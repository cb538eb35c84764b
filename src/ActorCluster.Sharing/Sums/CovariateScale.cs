using ActorCluster.Statistics;

namespace ActorCluster.Sharing;

/// <summary>A covariate's mean and standard deviation at one site, by which months are told from years.</summary>
public sealed record CovariateScale(string Column, double Mean, double Sd)
{
    private const double MostRatio = 8;

    /// <summary>Of those columns that hold numbers.</summary>
    public static List<CovariateScale> Of(DataFrame data, IEnumerable<string> columns)
    {
        List<CovariateScale> scales = [];
        foreach (var column in data.Columns.Where(column => column.IsNumeric).IntersectBy(columns, column => column.Name))
        {
            var values = Average.Of(column.ToNumbers());
            scales.Add(new CovariateScale(column.Name, values.Mean, values.Sd));
        }

        return scales;
    }

    /// <summary>The same from a site's sums. The spread of a logarithm is about the relative spread of its number.</summary>
    public static List<CovariateScale> Of(DesignSums design, Formula formula) =>
    [
        .. from variable in formula.FixedVariables
           from summed in design.Variables.Index()
           where summed.Item.Name == variable.Name && summed.Item.Levels.IsEmpty
           from product in design.Products.Index()
           where product.Item[summed.Index] == 1 && product.Item.Sum() == 1
           let sd = Math.Sqrt(SquaresOf(design, product.Index) / (design.CountRows() - 1))
           select new CovariateScale(variable.Column, summed.Item.RawMean, variable.Logged ? sd * summed.Item.RawMean : sd),
    ];

    /// <exception cref="ModelException">A covariate's mean and spread are far larger at one site than at another.</exception>
    public static void RequireOneUnit(IEnumerable<(string Site, CovariateScale Scale)> sites, AsWritten waived)
    {
        var unlike =
            from column in sites.Where(each => each.Scale.Sd > 0).GroupBy(each => each.Scale.Column)
            from large in column
            from small in column
            where Math.Abs(large.Scale.Mean) > MostRatio * Math.Abs(small.Scale.Mean)
            where large.Scale.Sd > MostRatio * small.Scale.Sd
            select $"'{column.Key}' seems to have another unit at {large.Site} ({large.Scale.Describe()}) than at {small.Site} "
                + $"({small.Scale.Describe()}), as months have beside years. Have one site convert it and export again. "
                + $"If the units are the same, add {waived.OptionWith(AsWritten.Units)}.";
        if (!waived.HasFlag(AsWritten.Units) && unlike.FirstOrDefault() is { } problem)
        {
            throw new ModelException(problem);
        }
    }

    private static double SquaresOf(DesignSums design, int product) =>
        design.Totals.Sum(total => total.Sums[product] * total.Sums[product] / total.Rows)
        + design.Scatters.Sum(scatter => scatter.Root[product].Sum(value => value * value));

    private string Describe() => $"mean {Wording.Rounded(Mean, Sd)}, standard deviation {Wording.Rounded(Sd, Sd)}";
}
