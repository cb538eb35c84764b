using ActorCluster.Statistics;

namespace ActorCluster.Sharing;

/// <summary>
/// Sums a site's outcomes, one after another, under the small-cell rule. An outcome that lacks a value in some rows gets a design
/// of its own.
/// </summary>
internal sealed class SiteSummer
{
    private readonly SumsModel model;
    private readonly DataFrame data;
    private readonly SiteColumns columns;
    private readonly Disclosure rules;
    private readonly List<(SiteDesign Design, int[] Rows)> designs = [];
    private readonly Dictionary<string, int> byGaps = [];

    /// <param name="data">Rows that have been cleared.</param>
    public SiteSummer(SumsModel model, DataFrame data, SiteColumns columns, Disclosure rules)
    {
        this.model = model;
        this.data = data;
        this.columns = columns;
        this.rules = rules;
        Whole = new SiteDesign(model.Formula, data, columns);
        byGaps[""] = Add([.. Whole.Rows]);
    }

    /// <summary>The model as written, on all rows that it can use.</summary>
    public SiteDesign Whole { get; }

    /// <summary>The first is of all rows.</summary>
    public ImmutableArray<DesignSums> Designs => [.. designs.Select(each => each.Design.Sums)];

    /// <param name="values">One for each row of the frame. NaN is missing.</param>
    public OutcomeSums Sum(double[] values)
    {
        if (rules.Withholds(values, data, columns))
        {
            return new OutcomeSums(OutcomeSums.Withheld, []);
        }

        string gaps = string.Join(' ', Whole.Rows.Where(row => !double.IsFinite(values[row])));
        if (!byGaps.TryGetValue(gaps, out int index))
        {
            index = byGaps[gaps] = Admit([.. Whole.Rows.Where(row => double.IsFinite(values[row]))]);
        }

        return new OutcomeSums(
            index, index < 0 ? [] : [.. designs[index].Design.Sum(Array.ConvertAll(designs[index].Rows, row => values[row]))]);
    }

    private int Admit(int[] rows)
    {
        if (rows.Length == 0)
        {
            return OutcomeSums.NoValue;
        }

        bool exposes = designs.Exists(each => rules.AreTooClose(rows, each.Rows, data, columns))
            || !rules.Allows(model.Guarded, data.Select(rows), columns);
        return exposes || designs.Count == SiteSums.MostDesigns ? OutcomeSums.Withheld : Add(rows);
    }

    private int Add(int[] rows)
    {
        var sets = model.Carried.Contains(EqualNoise.SetColumn) ? rows.DistinctBy(data[EqualNoise.SetColumn].TextAt) : [];
        var tested = model.Tested(sets.Count());
        designs.Add((new SiteDesign(model.Summed, data.Select(rows), columns, tested), rows));
        return designs.Count - 1;
    }
}
