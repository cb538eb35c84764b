namespace ActorCluster.Statistics;

/// <summary>Sums come from another site, so nothing about them is taken for granted.</summary>
internal static class SumsCheck
{
    public const int MostProducts = 2000;

    private const long MostRows = 1_000_000;
    private const int MostTotals = 10_000;
    private const int MostSandwiches = 4;

    public static string? FaultOf(DesignSums sums, Formula formula)
    {
        if (!IsList(sums.Variables) || !IsList(sums.Totals) || !IsList(sums.Scatters) || sums.Products.IsDefaultOrEmpty)
        {
            return "a part of them is missing";
        }

        if (sums.Products.Length > MostProducts || sums.Totals.Length > MostTotals)
        {
            return $"they pass the limit of {MostProducts:N0} columns or {MostTotals:N0} totals";
        }

        return FaultOfVariables(sums, formula) ?? FaultOfTotals(sums, formula) ?? FaultOfScatters(sums)
            ?? FaultOfSandwiches(sums);
    }

    private static string? FaultOfVariables(DesignSums sums, Formula formula)
    {
        var variables = formula.FixedVariables;
        if (!sums.Variables.Select(variable => variable.Name).SequenceEqual(variables.Select(variable => variable.Name)))
        {
            return "their variables are not the model's";
        }

        foreach (var (variable, summed) in variables.Zip(sums.Variables))
        {
            bool sound = IsList(summed.Levels) && summed.Levels.Distinct().Count() == summed.Levels.Length
                && DataColumn.FromText("", summed.Levels) is var column
                && summed.Levels.Index().All(level => column.TextAt(level.Index) == level.Item)
                && (variable.IsBare || summed.Levels.IsEmpty != (variable.Transform == Transform.Factor))
                && AreNumbers([summed.Centre, summed.RawMean], 2) && (!variable.Logged || summed.RawMean > 0);
            if (!sound)
            {
                return $"the levels or the mean of '{variable.Name}' cannot be right";
            }
        }

        int Highest(int index) => sums.Variables[index].Levels is { IsEmpty: false } all ? all.Length : variables[index].Degree;
        bool inRange = sums.Products.All(product => !product.IsDefault && product.Length == variables.Length
            && product.Index().All(part => part.Item >= 0 && part.Item <= Highest(part.Index)));
        return inRange && sums.Products[0].Sum() == 0 && sums.Products.DistinctBy(Products.Key).Count() == sums.Products.Length
            ? null
            : "their columns are not the model's";
    }

    private static string? FaultOfTotals(DesignSums sums, Formula formula)
    {
        if (sums.Totals.IsEmpty || sums.Totals.Any(total => total.GroupSize < 1 || total.Groups < 1)
            || sums.Totals.Sum(total => (double)total.GroupSize * total.Groups) > MostRows)
        {
            return $"they are not of 1 to {MostRows:N0} rows";
        }

        var named = formula.Random.Select(term => term.Grouping.Name).ToHashSet();
        bool isKnown = sums.Unnamed is null ? sums.Totals.All(total => total.GroupSize == 1) : named.Remove(sums.Unnamed);
        bool IsPlaced(GroupTotal total) => total.Within?.ContainsValue(null!) == false && named.SetEquals(total.Within.Keys);
        if (!isKnown || !sums.Totals.All(IsPlaced))
        {
            return "their groups are not the model's";
        }

        return sums.Totals.All(total => AreNumbers(total.Sums, sums.Products.Length) && total.Sums[0] == total.Rows)
            ? null
            : "their totals do not agree with their counts";
    }

    private static string? FaultOfScatters(DesignSums sums)
    {
        var sizes = sums.Totals.Select(total => total.GroupSize).Append(0).Distinct().Order();
        bool IsTriangle(Scatter scatter) => !scatter.Root.IsDefault && scatter.Root.Length == sums.Products.Length
            && scatter.Root.All(vector => !vector.IsDefault && AreNumbers(vector, vector.Length))
            && scatter.Root[0].IsEmpty
            && scatter.Root.Zip(scatter.Root.Skip(1)).All(pair => pair.Second.Length - pair.First.Length is 0 or 1);
        return sums.Scatters.Select(scatter => scatter.GroupSize).SequenceEqual(sizes) && sums.Scatters.All(IsTriangle)
            ? null
            : "their cross-products are incomplete";
    }

    private static string? FaultOfSandwiches(DesignSums sums)
    {
        bool IsSound(SandwichSums sandwich) => IsList(sandwich.Terms)
            && AreNumbers(sandwich.Df, sandwich.Terms.Length) && sandwich.Df.All(df => df >= 1)
            && !sandwich.Root.IsDefault && sandwich.Root.Length == sums.Products.Length
            && sandwich.Root[0] is { IsDefault: false, Length: <= SandwichSums.MostAxes }
            && sandwich.Root.All(vector => AreNumbers(vector, sandwich.Axes));
        var all = sums.Sandwiches ?? [];
        return IsList(all) && all.Length <= MostSandwiches && all.All(IsSound) ? null : "their robust fits are incomplete";
    }

    private static bool IsList<T>(ImmutableArray<T> items) => !items.IsDefault && items.All(item => item is not null);

    // A square must be a number too.
    private static bool AreNumbers(ImmutableArray<double> values, int count) =>
        !values.IsDefault && values.Length == count && values.All(value => Math.Abs(value) < 1e150);
}
