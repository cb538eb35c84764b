using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>Joins the levels that sites spell in different letter cases, as their pooled rows would be joined.</summary>
internal static class SummedLevels
{
    /// <exception cref="ModelException">Letter case alone may tell some levels apart.</exception>
    public static (SiteSums[] Sites, List<JoinedLevel> Joins) Join(SiteSums[] sites, ModelOptions options)
    {
        if (options.AsWritten.HasFlag(AsWritten.Levels))
        {
            return (sites, []);
        }

        var factors = sites.Select(site => site.Designs[0])
            .SelectMany(design => design.Variables, (design, each) => (each.Name, Cells: CellsOf(design, each.Name)))
            .GroupBy(factor => factor.Name, factor => factor.Cells)
            .Select(factor => (Name: factor.Key, Cells: factor.SelectMany(cells => cells).ToArray())).ToList();
        var objections = factors.Select(factor => ValueChecks.CaseAlone(factor.Name, factor.Cells));
        ModelChecks.Settle(options, [.. objections.OfType<Objection>()]);
        List<JoinedLevel> joins = [.. factors.SelectMany(factor => LevelSpellings.Joins(factor.Name, factor.Cells))];
        return (Array.ConvertAll(sites, site => site with { Designs = [.. site.Designs.Select(Respell)] }), joins);

        static IEnumerable<string> CellsOf(DesignSums design, string factor) =>
            design.CountLevels(factor).SelectMany(level => Enumerable.Repeat(level.Level, level.Rows));

        DesignSums Respell(DesignSums design) => design with
        {
            Variables = [.. design.Variables.Select(variable => variable with { Levels = [.. LevelsOf(variable)] })],
        };

        IEnumerable<string> LevelsOf(SummedVariable variable) => variable.Levels.Select(level =>
            joins.Find(join => join.Column == variable.Name && join.OtherSpellings.Contains(level))?.Level ?? level);
    }
}
