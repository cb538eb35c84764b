namespace ActorCluster.Statistics;

/// <summary>One way to split a model's rows into clusters that are taken as independent.</summary>
/// <param name="Clusters">The clusters.</param>
/// <param name="Inner">The random terms that lie within them.</param>
/// <param name="Outer">The random groupings that cut across them or hold several, those with most levels first.</param>
internal sealed record Clustering(Grouping Clusters, ImmutableArray<RandomEffects> Inner, ImmutableArray<Grouping> Outer)
{
    /// <summary>
    /// First the usual clusters. Then, finest first, each grouping outside them: the clusters for a term that is constant in it.
    /// </summary>
    public static List<Clustering> Candidates(LinearModel model, Design design)
    {
        var usual = Of(Usual(model.Formula, model.Data, design.Rows, model.Roles), design.Random.Terms);
        return [usual, .. usual.Outer.Select(grouping => Of(grouping, design.Random.Terms))];
    }

    public static Clustering Of(Grouping clusters, IReadOnlyList<RandomEffects> terms)
    {
        ImmutableArray<RandomEffects> inner = [.. terms.Where(term => term.Grouping.IsNestedIn(clusters))];
        var outer = terms.Except(inner).Select(term => term.Grouping).DistinctBy(grouping => grouping.Name);
        return new Clustering(clusters, inner, [.. outer]);
    }

    /// <summary>
    /// The families if the model has them, else the subjects, else its first random grouping that is not the site, else the rows.
    /// </summary>
    public static Grouping Usual(Formula formula, DataFrame data, int[] rows, SiteColumns roles)
    {
        static bool Is(string? role, string column) => column.Equals(role, StringComparison.OrdinalIgnoreCase);
        List<string[]> random = [.. formula.Random.Select(term => term.Grouping.Columns.ToArray())];
        bool hasFamilies = formula.Columns.Any(column => Is(roles.Family, column));
        string? id = hasFamilies ? roles.Family : roles.Subject;
        if (id is null || !data.Columns.Any(column => Is(id, column.Name)))
        {
            return random.Find(columns => !columns.All(column => Is(roles.Site, column))) is { } first
                ? Grouping.Of(first, data, rows)
                : Grouping.Of("row", rows);
        }

        // Under (1|site:subject) one id at two sites is two people. Under (1|subject:visit) it is still one.
        var qualified = random.Where(columns => Is(id, columns.LastOrDefault(column => !Is(roles.Site, column), columns[0])))
            .Select(columns => Grouping.Of(columns, data, rows));
        var ids = data[id];
        var clusters = qualified.MinBy(grouping => grouping.Levels)
            ?? Grouping.Of(ids.Name, rows.Select(row => ids.TextAt(row) is { } text ? (text, 0) : ("", row)));

        // The study of one subject is about that subject's scans.
        return clusters.Levels > 1 ? clusters : Usual(formula, data, rows, new SiteColumns(Site: roles.Site));
    }
}
