using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>Refuses a model whose result we would doubt, with one line to paste that settles every doubt.</summary>
public static class ModelChecks
{
    /// <summary>Checks a model on the rows that it would use. Returns the objections that <c>--as-written</c> waived.</summary>
    /// <exception cref="ModelException">There are others.</exception>
    public static ImmutableArray<WaivedCheck> Run(CovariateTable table, ModelOptions options, IReadOnlyList<int> rows)
    {
        var values = new ValueChecks(table, options, rows);
        var dependence = new DependenceChecks(table, options, rows);
        return Settle(options, [.. values.Objections(), .. dependence.Objections()]);
    }

    /// <summary>The same for a model that is adjusted for and not tested, so that its rows need not be independent.</summary>
    public static ImmutableArray<WaivedCheck> RunOnValues(CovariateTable table, ModelOptions options, IReadOnlyList<int> rows) =>
        Settle(options, [.. new ValueChecks(table, options, rows).Objections()]);

    internal static ImmutableArray<WaivedCheck> Settle(ModelOptions options, IReadOnlyList<Objection> objections)
    {
        var standing = objections.Where(objection => !options.AsWritten.HasFlag(objection.Check)).ToList();
        if (standing.Count > 0)
        {
            throw new ModelException(string.Join('\n', Refusal(options, standing)));
        }

        return [.. objections.Select(objection => new WaivedCheck(objection.Check, objection.Seen))];
    }

    private static IEnumerable<string> Refusal(ModelOptions options, List<Objection> objections)
    {
        string formula = options.Model;
        foreach (var objection in objections)
        {
            yield return Wording.Sentences(objection.Seen, objection.Advice);
            formula = objection.Rewrite?.Invoke(formula) ?? formula;
        }

        List<string> words = formula == options.Model ? [] : ["--model", formula];
        if (objections.Exists(objection => !objection.Missing.IsEmpty))
        {
            var missing = options.Na.Concat(objections.SelectMany(objection => objection.Missing)).Distinct();
            words.Add($"--na={string.Join(',', missing)}");
        }

        if (words.Count > 0)
        {
            yield return $"Use: {ShellWords.Join(words)}";
        }

        var checks = objections.Select(objection => objection.Check).Aggregate((some, more) => some | more);
        yield return $"To go on with it as it is: {options.AsWritten.OptionWith(checks)}";
    }
}
