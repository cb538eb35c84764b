using ActorCluster.Statistics;

namespace ActorCluster.Sharing;

/// <summary>A model's columns as the sites' coverage shows them, and where the sites disagree.</summary>
public static class PooledColumns
{
    /// <summary>Each column of the model and its filters, with each level in the spelling that most sites use.</summary>
    /// <exception cref="InputException">No site has one of them.</exception>
    public static ImmutableArray<CoveredColumn> Of(
        ModelOptions model, IReadOnlyList<(string Site, Coverage Coverage)> sites, List<string> warnings)
    {
        var formula = Formula.Parse(model.Model);
        warnings.AddRange(
            from each in sites
            let forecast = each.Coverage.Forecast(model)
            where forecast is not null
            select $"{each.Site}: {forecast} Its 'check --protocol' gives the ways out, and what each costs.");
        return [.. Agreement.ColumnsOf(model).Select(name =>
        {
            var having = sites.SelectMany(each => each.Coverage.Columns.Where(column => column.Name == name).Take(1)
                .Select(column => (each.Site, Column: column))).ToList();
            if (having.Count == 0)
            {
                var known = sites.SelectMany(each => each.Coverage.Columns).Select(column => column.Name).Distinct();
                throw new InputException($"No site has a column '{name}'. Their columns are {Wording.List(known, 30)}.");
            }

            if (sites.Select(each => each.Site).Except(having.Select(each => each.Site)).ToList() is { Count: > 0 } lacking)
            {
                warnings.Add($"There is no column '{name}' at {Wording.List(lacking)}. It must be added before the run.");
            }

            var column = Join(name, having, warnings);
            warnings.AddRange(Doubts(model, formula, column, having));
            return column;
        })];
    }

    private static CoveredColumn Join(string name, List<(string Site, CoveredColumn Column)> sites, List<string> warnings)
    {
        var spellings = sites.SelectMany(each => each.Column.Levels.Select(level => (each.Site, Level: level)))
            .GroupBy(each => each.Level, each => each.Site).OrderByDescending(level => level.Count())
            .GroupBy(level => CellText.Fold(level.Key)).ToList();
        warnings.AddRange(
            from alike in spellings
            where alike.Count() > 1
            let places = alike.Select(level => $"{Wording.Quote(level.Key)} at {Wording.List(level)}")
            select $"In '{name}', levels are spelt alike: {string.Join("; ", places)}. The protocol takes "
                + $"{Wording.Quote(alike.First().Key)}, and every site must spell it so.");
        var levels = spellings.Select(alike => alike.First().Key).Take(CoveredColumn.MostLevels).Order(NaturalOrder.Instance);
        return new CoveredColumn(name, 2 * sites.Count(each => each.Column.IsNumeric) >= sites.Count, [.. levels]);
    }

    private static IEnumerable<string> Doubts(
        ModelOptions model, Formula formula, CoveredColumn column, List<(string Site, CoveredColumn Column)> sites)
    {
        string Where(bool numeric) =>
            Wording.List(sites.Where(each => each.Column.IsNumeric == numeric).Select(each => each.Site));
        if (formula.ColumnsByKind.Contains(column.Name) && sites.DistinctBy(each => each.Column.IsNumeric).Count() > 1)
        {
            yield return $"'{column.Name}' holds numbers at {Where(true)} but text at {Where(false)}. If that text marks a "
                + "missing value, name it in --na. If they are codes for groups, all sites must use the same.";
        }

        var folded = sites.ConvertAll(each => each.Column.Levels.Select(CellText.Fold).ToHashSet());
        var alone = sites.Where((_, index) => folded[index].Count > 1 && folded.Count(own => own.Count > 0) > 1
            && folded.Count(folded[index].Overlaps) == 1);
        if (!column.IsNumeric && !formula.GroupingColumns.Contains(column.Name) && alone.ToList() is { Count: > 0 } strays)
        {
            var places = strays.Select(each => $"{each.Site} has {Wording.List(each.Column.Levels, 4)}");
            yield return $"In '{column.Name}', some sites share no level with any other: {string.Join("; ", places)}. "
                + "If those are other words for the same groups, agree on one set.";
        }

        if (model.References.TryGetValue(column.Name, out string? reference) && !column.IsNumeric
            && !column.Levels.Contains(reference))
        {
            yield return $"--reference: no site lists {Wording.Quote(reference)} in '{column.Name}'. "
                + $"They list {Wording.List(column.Levels)}.";
        }
    }
}
