using ActorCluster.Statistics;

namespace ActorCluster.Sharing;

/// <summary>Tells a site why its rows break the small-cell rule, and what each way out costs. It never leaves the site.</summary>
internal sealed class WaysOut(Disclosure rules, Formula formula, SiteRows rows)
{
    private const string Refusal = "This would tell too much of a few subjects, so it stays here.";

    public string Explain()
    {
        var small = rules.SmallCells(formula, rows.Data, rows.Columns);
        if (small.Count == 0)
        {
            int coefficients = new SiteDesign(formula, rows.Data, rows.Columns).CountCoefficients();
            return $"{Refusal} It needs {Disclosure.RowsPerCoefficient} rows for each of the {coefficients} coefficients that "
                + $"vary here, but there are only {Wording.Count(rows.Data.Rows, "row")}. Agree on a smaller model; --min-cell "
                + "does not change this.";
        }

        int fewest = small.Min(cell => cell.Subjects);
        string?[] choices =
        [
            LeavingOut(),
            SmallerModel(small),
            $"Lower the limit with --min-cell {fewest}. That gives up the rule: the means of "
                + $"{Wording.Count(fewest, "subject")} can then be read off.",
        ];
        return $"{Refusal} Each cell should have none or at least {rules.MinCell} subjects, but "
            + $"{Wording.List(small.Select(cell => $"{cell.Name} has {cell.Subjects}"))}. The site's choices:"
            + string.Concat(choices.OfType<string>().Select(choice => $"\n  - {choice}"));
    }

    private static string Quoted(string? value) => value!.Any(",&|<>='".Contains) ? $"\"{value}\"" : value!;

    private string? LeavingOut()
    {
        bool areNamed = rows.Columns.Subject is { } subject && rows.Cells(subject).Count() == rows.Data.Rows;
        string column = areNamed ? rows.Columns.Subject! : "network";
        var names = rows.Cells(column).ToList();
        HashSet<string> leftOut = [];

        // Leaving some out can make another cell small.
        for (var data = rows.Data; data.Rows > 0;)
        {
            var small = rules.SmallCells(formula, data, rows.Columns);
            if (small.Count == 0)
            {
                int lost = rows.Counts.Subjects - rows.Columns.CountSubjects(data, Enumerable.Range(0, data.Rows));
                string filter = $"{column}!={string.Join(',', leftOut.Order(NaturalOrder.Instance).Select(Quoted))}";
                return !rules.Allows(formula, data, rows.Columns) ? null
                    : $"Keep the rule, and lose {lost} of {Wording.Count(rows.Counts.Subjects, "subject")}. Their names stay "
                        + $"here: add {ShellWords.Join(["--where", filter])}";
            }

            leftOut.UnionWith(small.SelectMany(cell => cell.Rows).Select(row => data[column].TextAt(row)!));
            data = rows.Data.Select([.. Enumerable.Range(0, names.Count).Where(row => !leftOut.Contains(names[row]))]);
        }

        return null;
    }

    private string? SmallerModel(List<Cell> small)
    {
        var covariates = small.ConvertAll(cell => cell.Columns.Except(formula.ColumnsOf(rows.Term)).ToList());
        string dropped = Wording.And(covariates.SelectMany(columns => columns).Distinct());
        return covariates.Exists(columns => columns.Count == 0) ? null
            : $"Keep the rule and every subject: agree on a model without {dropped}. No site's effect is then adjusted for that.";
    }
}
