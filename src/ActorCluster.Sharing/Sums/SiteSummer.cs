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
    private readonly int limit;
    private readonly List<(SiteDesign Design, int[] Rows)> designs = [];
    private readonly Dictionary<string, int> byGaps = [];

    /// <exception cref="ModelException">Sums cannot carry the model, or would expose a few subjects.</exception>
    public SiteSummer(SumsModel model, DataFrame data, SiteColumns columns, int limit)
    {
        this.model = model;
        this.data = data;
        this.columns = columns;
        this.limit = limit;
        Whole = new SiteDesign(model.Formula, data, columns);
        if (SmallCells.Objection(Whole, limit) is { } objection)
        {
            throw new ModelException($"These sums would tell too much of a few subjects, so they stay here. {objection}");
        }

        byGaps[""] = Add([.. Whole.Rows]);
    }

    /// <summary>The model as written, on all rows that it can use.</summary>
    public SiteDesign Whole { get; }

    /// <summary>The first is of all rows.</summary>
    public ImmutableArray<DesignSums> Designs => [.. designs.Select(each => each.Design.Sums)];

    /// <param name="values">One for each row of the frame. NaN is missing.</param>
    public OutcomeSums Sum(double[] values)
    {
        // With a value in one subject alone, its products with the design would be that subject's covariates.
        var others = Whole.Rows.Where(row => double.IsFinite(values[row]) && values[row] != 0);
        if (Whole.CountSubjects(others) is > 0 and int few && few < limit)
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

        // Two designs that differ in a few subjects would give those away by subtraction.
        bool IsClose(int[] other) => Whole.CountSubjects(rows.Except(other).Concat(other.Except(rows))) < limit;
        bool exposes = designs.Exists(each => IsClose(each.Rows))
            || SmallCells.Objection(new SiteDesign(model.Formula, data.Select(rows), columns), limit) is not null;
        return exposes || designs.Count == SiteSums.MostDesigns ? OutcomeSums.Withheld : Add(rows);
    }

    private int Add(int[] rows)
    {
        Formula[] tested = [.. new[] { model.Formula, model.Summed }.Distinct()];
        designs.Add((new SiteDesign(model.Summed, data.Select(rows), columns, tested), rows));
        return designs.Count - 1;
    }
}
