using ActorCluster.Networks;
using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>A study's ComBat fit, which gives each network without its site's effects. No matrix stays in memory.</summary>
public sealed class HarmonizedStudy
{
    // Correlations rounded to two decimals hold far fewer zeros than this by chance.
    private const double MostZeros = 0.1;

    private readonly IStudyStore matrices;
    private readonly ComBat fit;
    private readonly bool mustStayPositive;
    private readonly List<string> warnings = [];

    /// <param name="options">The sites' column, the effects to keep, which may be none, and the rows to use.</param>
    /// <param name="onRead">Is told how many networks have been read, of how many. It may throw to stop the fit.</param>
    /// <exception cref="InputException">Edges are absent, or the study was harmonised before.</exception>
    /// <exception cref="ModelException">The sites or the model do not suit ComBat.</exception>
    public HarmonizedStudy(Study study, IStudyStore matrices, ModelOptions options, Action<int, int> onRead)
    {
        Study = study;
        this.matrices = matrices;
        CheckStudy();
        var asked = new Harmonization(options.Site!, options.Model.Length > 0 ? options.Model : null);
        options = options with { Model = asked.Model ?? $"`{asked.Site}`" };
        var rows = CovariateTable.Of(study, [.. study.Networks.Select(network => new NetworkRow(network, null, null))], options);
        var all = rows.Frame;
        Method = asked with { Site = all[asked.Site].Name };
        var kept = KeptEffects();
        int[] complete = CompleteRows(all, rows.Meeting(options.Where), kept, row => study.Networks[rows.Origins[row]].Name);
        if (kept is not null)
        {
            ModelChecks.RunOnValues(rows, options with { Model = kept.ToString() }, complete);
        }

        var data = all.Select(complete);
        Networks = [.. complete.Select(row => study.Networks[rows.Origins[row]])];
        warnings.AddRange([.. rows.Warnings, .. kept is null ? [] : new LinearModel(kept, data).Warnings()]);

        int read = 0;
        bool anyNegative = false;
        fit = new ComBat(data, Method.Site, kept, study.Pairs, () => Networks.Select(network =>
        {
            onRead(++read, 2 * Networks.Length);
            double[] values = ValuesOf(network);
            anyNegative |= values.Min() < 0;
            return values;
        }));
        mustStayPositive = !IsSigned && !anyNegative;
        if (fit.Unadjusted > 0)
        {
            warnings.Add($"Left {Wording.Count(fit.Unadjusted, "edge")} unadjusted, for being constant at a site or infinite.");
        }
    }

    public Study Study { get; }

    public Harmonization Method { get; }

    /// <summary>Those that screening and <c>--where</c> kept, and that have a site and every value of the model.</summary>
    public ImmutableArray<StudyNetwork> Networks { get; }

    public ImmutableArray<SiteChange> Sites => fit.Sites;

    public IReadOnlyList<string> Warnings => warnings;

    private bool IsSigned => Study.Weighting.Kind is WeightKind.Correlation or WeightKind.FisherZ;

    /// <summary>One of <see cref="Networks"/>, in the input's kind of weights. Safe for many threads.</summary>
    /// <exception cref="InputException">A weight that must be positive no longer is.</exception>
    public ConnectivityMatrix Matrix(int network)
    {
        double[] values = ValuesOf(Networks[network]);
        fit.Adjust(network, values);
        if (mustStayPositive && values.Min() <= 0)
        {
            throw new InputException(
                $"Harmonising would make some weights of {Networks[network].Name} zero or negative. Harmonise their "
                + $"logarithms with --weights strength, or put (1|{Method.Site}) in the model of 'compare' instead.");
        }

        return new ConnectivityMatrix(
            Study.Regions.Length, Study.Weighting.Kind == WeightKind.Correlation ? Array.ConvertAll(values, Math.Tanh) : values);
    }

    private static InputException AbsentEdges(StudyNetwork network) => new(
        $"{network.Name} has absent edges (zeros). ComBat does not suit them, since it would give each a weight. "
        + "Harmonise unthresholded correlations, or put the site in the model of 'compare' instead.");

    private void CheckStudy()
    {
        if (Harmonization.In(Study) is [var earlier, ..])
        {
            throw new InputException($"This study is harmonised already ({earlier}). Give the files that it was made from.");
        }

        if (IsSigned && Study.Weighting.Negative != NegativeWeights.RankLast)
        {
            throw new InputException("ComBat works on signed correlations. Give --negative to 'run' afterwards, and not here.");
        }

        if (Study.Networks.FirstOrDefault(network => network.Profile?.Edges < Study.Pairs) is { } sparse)
        {
            throw AbsentEdges(sparse);
        }
    }

    // The model of the later analysis may be given as it is, with the site in it.
    private Formula? KeptEffects()
    {
        if (Method.Model is null)
        {
            warnings.Add("No --model was given, so any difference between groups that leans on sites is removed with theirs.");
            return null;
        }

        var formula = Formula.Parse(Method.Model);
        if (formula.GroupingColumns.Any() || formula.Columns.Contains(Method.Site))
        {
            warnings.Add($"ComBat keeps the model's fixed effects alone, without those of '{Method.Site}'.");
        }

        return formula.Within(Method.Site);
    }

    private int[] CompleteRows(DataFrame all, int[] chosen, Formula? kept, Func<int, string> nameOf)
    {
        var needed = (kept?.Columns ?? []).Append(Method.Site).Select(name => all[name]).ToList();
        var rows = chosen.ToLookup(row => needed.TrueForAll(column => column.TextAt(row) is not null));
        if (rows[false].Any())
        {
            warnings.Add(
                $"Left out {Wording.Count(rows[false].Count(), "network")} for lacking a site or a value of the model: "
                + $"{Wording.List(rows[false].Select(nameOf))}.");
        }

        return [.. rows[true]];
    }

    private double[] ValuesOf(StudyNetwork network)
    {
        var stored = MatrixBlob.Decode(matrices.GetBlob(network.MatrixHash!));
        double[] values = stored.Select(Study.RegionOrders[network.RegionOrder].AsSpan()).Values.ToArray();
        if (values.AsSpan().Count(0.0) > MostZeros * values.Length)
        {
            throw AbsentEdges(network);
        }

        if (Study.Weighting.Kind == WeightKind.Correlation)
        {
            foreach (ref double value in values.AsSpan())
            {
                value = Math.Atanh(Math.Clamp(value, -1, 1));
            }
        }

        return values;
    }
}
