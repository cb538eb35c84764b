namespace ActorCluster.Reports;

/// <summary>A figure's source data: a row for each point of each mark, and for each cell of a heat map.</summary>
internal static class FigureNumbers
{
    public const string Columns = "panel,title,mark,name,x,y,low,high,value";

    public static void Write(CsvTableWriter table, Figure figure)
    {
        foreach (var (index, panel) in figure.Panels.Index())
        {
            CsvTableWriter Row(string role, string? name) =>
                table.Text(Figure.Letter(index)).Text(panel.Title).Text(role).Text(name);
            foreach (var plotted in panel.Numbers.Where(plotted => !plotted.Mark.IsGuide))
            {
                var (mark, xs, ys) = plotted;
                for (int at = 0; at < xs.Length; at++)
                {
                    if (double.IsFinite(xs[at] + ys[at]))
                    {
                        Row(mark.Role, mark.Name);
                        Place(table, panel.XAxis, panel.CellNumbers, xs[at]);
                        Place(table, panel.YAxis, panel.CellNumbers, ys[at]);
                        table.Number(ys[at] - plotted.Margins?[at]).Number(ys[at] + plotted.Margins?[at]);
                        table.Number(plotted.Value).EndRow();
                    }
                }
            }

            var (values, names) = panel.CellNumbers ?? new PlottedCells([], []);
            for (int cell = 0; cell < values.Length; cell++)
            {
                var (row, column) = Math.DivRem(cell, names.Count);
                if (column >= row && double.IsFinite(values[cell]))
                {
                    Row("cell", null).Text(names[column]).Text(names[row]).Number(null).Number(null).Number(values[cell])
                        .EndRow();
                }
            }
        }
    }

    // On an axis of names, a mark belongs to the nearest.
    private static void Place(CsvTableWriter table, Axis axis, PlottedCells? cells, double value)
    {
        if (!axis.IsNamed)
        {
            table.Number(value);
            return;
        }

        table.Text(cells?.Names[(int)value] ?? axis.Ticks.MinBy(tick => Math.Abs(tick.Value - value))!.Text);
    }
}
