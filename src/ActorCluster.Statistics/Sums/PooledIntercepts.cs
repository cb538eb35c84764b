namespace ActorCluster.Statistics;

/// <summary>
/// A random intercept on the coordinates of all sites' sums. A named level loads on its totals. Unnamed groups of m rows are
/// rotated with their rows, so that each coordinate of their total and scatter has an effect of its own, loaded √m.
/// </summary>
internal static class PooledIntercepts
{
    public static RandomEffects Of(RandomTerm term, IReadOnlyList<DesignSums> sites)
    {
        string name = term.Grouping.Name;
        List<(object? Effect, double Rows)> coordinates = [];
        Dictionary<int, int> unseen = [];
        foreach (var site in sites)
        {
            bool unnamed = site.Unnamed == name;
            foreach (var total in site.Totals)
            {
                coordinates.Add(unnamed ? (coordinates.Count, total.GroupSize) : (total.Within[name], total.Rows));
                Count(total.GroupSize, unnamed ? total.Groups - 1 : 0);
            }

            foreach (var scatter in site.Scatters)
            {
                bool loaded = unnamed && scatter.GroupSize > 0;
                for (int axis = 0; axis < scatter.Length; axis++)
                {
                    coordinates.Add(loaded ? (coordinates.Count, scatter.GroupSize) : (null, 0));
                }

                Count(scatter.GroupSize, loaded ? -scatter.Length : 0);
            }
        }

        // A coordinate with no loading may count as any effect's.
        var effects = Grouping.Of(name, coordinates.Select(each => each.Effect ?? coordinates[0].Effect!));
        return new RandomEffects(
            term,
            effects,
            sites.Sum(site => site.CountRows()),
            [.. coordinates.Select(each => Math.Sqrt(each.Rows))],
            [.. unseen.Where(pair => pair.Value != 0).OrderBy(pair => pair.Key).Select(pair => (pair.Key, pair.Value))]);

        void Count(int size, int groups) => unseen[size] = unseen.GetValueOrDefault(size) + groups;
    }
}
