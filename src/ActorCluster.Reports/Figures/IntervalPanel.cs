namespace ActorCluster.Reports;

internal sealed record Interval(string Name, double Value, double Low, double High, bool IsPooled = false);

/// <summary>Named estimates with their intervals, one below the other.</summary>
internal static class IntervalPanel
{
    public static Panel Draw(string title, string detail, string label, Interval[] rows, bool hasZero)
    {
        var panel = new Panel(
            title,
            detail,
            Axis.Around(label, [hasZero ? 0 : double.NaN, .. rows.SelectMany(row => new[] { row.Low, row.Value, row.High })]),
            Axis.Named("", rows.Select(row => row.Name), down: true));
        panel.Rule("zero", hasZero ? 0 : double.NaN, upright: true);
        foreach (var (at, row) in rows.Index())
        {
            if (row.IsPooled)
            {
                panel.Area(
                    new Mark("pooled", Colours.Vermilion, row.Name),
                    [row.Low, row.Value, row.High, row.Value],
                    [at, at - 0.35, at, at + 0.35]);
            }
            else
            {
                panel.ErrorBar(new Mark("interval", Colours.Blue, row.Name), row.Low, at, row.High, at);
                panel.Dots(new Mark("estimate", Colours.Blue, row.Name), [row.Value], [at], 5);
            }
        }

        return panel;
    }
}
