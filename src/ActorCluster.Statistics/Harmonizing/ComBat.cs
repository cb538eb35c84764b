namespace ActorCluster.Statistics;

/// <summary>How one site differed from the whole study, on average over the adjusted features.</summary>
/// <param name="Site">Its name.</param>
/// <param name="Rows">Its number of rows.</param>
/// <param name="ShiftBefore">Its mean, minus what the study and the kept effects expect, in the features' unit.</param>
/// <param name="ScaleBefore">Its residual standard deviation, over the pooled one.</param>
/// <param name="ShiftAfter">The shift that is left.</param>
/// <param name="ScaleAfter">The scale that is left.</param>
public sealed record SiteChange(
    string Site, int Rows, double ShiftBefore, double ScaleBefore, double ShiftAfter, double ScaleAfter);

/// <summary>
/// Removes each site's shift and scale from many features, with parametric empirical Bayes priors (Johnson et al. 2007). The
/// numbers are those of R's <c>sva::ComBat</c>. Rows stream past, so memory does not grow with their number.
/// </summary>
internal sealed class ComBat
{
    private const long MostValues = 1L << 27;

    private readonly ComBatDesign design;
    private readonly SiteMoments moments;
    private readonly double[][] removed;
    private readonly double[][] factors;

    /// <summary>Fits the sites' effects.</summary>
    /// <param name="data">A row for each network.</param>
    /// <param name="site">The column that names each row's site.</param>
    /// <param name="kept">A model whose fixed effects are kept, or null. No row may lack one of its values.</param>
    /// <param name="features">The number of values in a row.</param>
    /// <param name="rows">Gives every row's values, in order. It is called twice.</param>
    /// <exception cref="ModelException">A site has one row, or a kept effect cannot be told from the sites'.</exception>
    public ComBat(DataFrame data, string site, Formula? kept, int features, Func<IEnumerable<double[]>> rows)
    {
        design = DesignOf(data, site, kept);
        if ((long)features * (design.Sites.Length + design.Effects) > MostValues)
        {
            throw new ModelException(
                $"{features:N0} edges at {design.Sites.Length:N0} sites pass the limit of {MostValues:N0} coefficients. "
                + "Use a coarser atlas.");
        }

        moments = new SiteMoments(design, features, rows);
        Unadjusted = features - moments.Varying.Length;
        if (moments.Varying.Length < 2)
        {
            throw new ModelException(
                "Fewer than two edges vary within every site. Look for networks that are copies of another.");
        }

        var deviations = Array.ConvertAll(
            moments.Varying, feature => Math.Sqrt(moments.Squares.Sum(own => own[feature]) / data.Rows));
        removed = new double[design.Sites.Length][];
        factors = new double[design.Sites.Length][];
        Sites = [.. Enumerable.Range(0, design.Sites.Length).Select(index => FitSite(index, deviations))];
    }

    /// <summary>Each site's shift and scale, before and after.</summary>
    public ImmutableArray<SiteChange> Sites { get; }

    /// <summary>How many features stay as they are, being constant at a site or not finite.</summary>
    public int Unadjusted { get; }

    /// <summary>Harmonises one row's values in place. Safe for many threads.</summary>
    public void Adjust(int row, Span<double> values)
    {
        double[] expected = moments.Expected(row);
        double[] shift = removed[design.SiteOf[row]];
        double[] factor = factors[design.SiteOf[row]];
        int[] varying = moments.Varying;
        for (int i = 0; i < varying.Length; i++)
        {
            int feature = varying[i];
            values[feature] = expected[feature] + ((values[feature] - expected[feature] - shift[i]) * factor[i]);
        }
    }

    private static ComBatDesign DesignOf(DataFrame data, string site, Formula? kept)
    {
        var model = kept is null ? null : new LinearModel(kept, data);
        var column = data[site];
        if (Enumerable.Range(0, data.Rows).Any(column.IsMissing) || model?.Rows.Length < data.Rows)
        {
            throw new ModelException("Some rows lack their site, or a value of the model. Leave them out.");
        }

        // The first axis is the intercept, so the others are centred.
        return new ComBatDesign(
            [.. Enumerable.Range(0, data.Rows).Select(row => column.TextAt(row)!)],
            model?.Unabsorbed.Fixed.Basis.Axes.Skip(1) ?? [],
            data.LevelOrder);
    }

    private SiteChange FitSite(int site, double[] deviations)
    {
        int size = design.Sizes[site];
        double[] own = Array.ConvertAll(moments.Varying, feature => moments.Shifts[site][feature]);
        double[] squares = Array.ConvertAll(moments.Varying, feature => moments.Squares[site][feature]);
        double[] variances = [.. squares.Select((sum, i) => sum / (size - 1) / deviations[i] / deviations[i])];
        var shrunk = SitePrior.Shrink([.. own.Select((shift, i) => shift / deviations[i])], variances, size);
        removed[site] = [.. shrunk.Shifts.Select((shift, i) => shift * deviations[i])];
        factors[site] = Array.ConvertAll(shrunk.Variances, variance => 1 / Math.Sqrt(variance));
        return new SiteChange(
            design.Sites[site],
            size,
            own.Average(),
            Math.Sqrt(variances.Average()),
            own.Select((shift, i) => (shift - removed[site][i]) * factors[site][i]).Average(),
            Math.Sqrt(variances.Select((variance, i) => variance / shrunk.Variances[i]).Average()));
    }
}
