namespace ActorCluster.Reports;

/// <summary>One metric's curves, boiled down. Steps count the costs 0.01, 0.02, … from 0.</summary>
internal sealed class MetricCurves(string metric, int groups, double[][] kept)
{
    public const int MostSteps = 100;

    public string Metric => metric;

    /// <summary>By group, then by step.</summary>
    public Average[][] ByGroup { get; } = [.. Enumerable.Repeat(metric, groups).Select(_ => Row())];

    public Average[] Overall { get; } = Row();

    /// <summary>Every network's value at each of <see cref="CurveSummary.KeptSteps"/>.</summary>
    public double[][] Kept => kept;

    public int Steps { get; set; }

    private static Average[] Row() => [.. Enumerable.Repeat("", MostSteps).Select(_ => new Average())];
}

/// <summary>All that the report needs of curves.csv, from one pass over it.</summary>
internal sealed class CurveSummary
{
    public const string GlobalEfficiency = "global-efficiency";

    private readonly int lastWiredStep = -1;

    public CurveSummary(StudyView study)
    {
        KeptSteps = StepsToKeep(study);
        MetricCurves? curves = null;
        foreach (var row in study.Folder.Rows.Curves())
        {
            int step = (int)Math.Round(100 * (double)row.Cost) - 1, group = study.Grouping.GroupOf[row.Network];
            if (step is < 0 or >= MetricCurves.MostSteps)
            {
                continue;
            }

            if (step > lastWiredStep && row.Metric == GlobalEfficiency && !IsSaturated(row, study.Pairs))
            {
                lastWiredStep = step;
            }

            if (group >= 0)
            {
                curves = curves?.Metric == row.Metric ? curves : CurvesOf(row.Metric, study);
                curves.ByGroup[group][step].Add(row.Value);
                curves.Overall[step].Add(row.Value);
                curves.Steps = Math.Max(curves.Steps, step + 1);
                if (Array.IndexOf(KeptSteps, step) is >= 0 and int kept)
                {
                    curves.Kept[kept][row.Network] = row.Value;
                }
            }
        }
    }

    public List<MetricCurves> Metrics { get; } = [];

    /// <summary>The single costs of the interaction plots.</summary>
    public int[] KeptSteps { get; }

    /// <summary>
    /// The cost from which every network's global efficiency is (1 + cost)/2, since all its pairs are within two steps.
    /// Null if the curves end before it.
    /// </summary>
    public double? Saturation =>
        Metrics.Find(curves => curves.Metric == GlobalEfficiency)?.Steps > lastWiredStep + 1 ? CostOf(lastWiredStep + 1) : null;

    public static double CostOf(int step) => (step + 1) / 100.0;

    private static bool IsSaturated(in CurveRow row, double pairs) => Math.Abs((2 * row.Value) - 1 - (row.Edges / pairs)) < 1e-11;

    // Three of the costs that were integrated: near each end, and between. Over 0:1 they are the paper's 0.05, 0.15 and 0.35.
    private static int[] StepsToKeep(StudyView study)
    {
        const int PapersReach = 35;
        var ranges = study.Ranges.ToList();
        int[] inside = [.. Enumerable.Range(0, MetricCurves.MostSteps)
            .Where(step => ranges.Exists(range => range.Low <= CostOf(step) && CostOf(step) <= range.High))];
        inside = inside[..Math.Min(inside.Length, PapersReach)];
        return inside.Length <= 3 ? inside
            : [inside[Math.Max(0, (inside.Length / 7) - 1)], inside[Math.Max(1, (3 * inside.Length / 7) - 1)], inside[^1]];
    }

    private MetricCurves CurvesOf(string metric, StudyView study)
    {
        if (Metrics.Find(known => known.Metric == metric) is not { } curves)
        {
            curves = new MetricCurves(metric, study.Groups.Count, Array.ConvertAll(KeptSteps, _ => study.EmptyColumn()));
            Metrics.Add(curves);
        }

        return curves;
    }
}
