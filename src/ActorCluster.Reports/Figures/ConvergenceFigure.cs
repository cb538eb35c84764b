using ActorCluster.Networks;

namespace ActorCluster.Reports;

/// <summary>The running Monte Carlo means of the first network that has any.</summary>
internal static class ConvergenceFigure
{
    private const int MostBatches = 200;

    public static Figure? Of(StudyView study)
    {
        if (study.AllIntegrals.TrueForAll(column => !IsSampled(column)))
        {
            return null;
        }

        int network = -1;
        var integrals = study.Folder.Rows.Convergence()
            .TakeWhile(row => row.Network == (network = network < 0 ? row.Network : network))
            .Where(row => double.IsFinite(row.Running.Estimate))
            .ToLookup(row => (row.Metric, row.Costs, row.Method), row => row.Running);
        if (integrals.Count == 0)
        {
            return null;
        }

        RunningEstimate[] Batches(NetworkColumn column) =>
            [.. integrals[(column.Key.Name, column.Key.Domain!.Costs, column.Method!.Value)]];
        var sampled = study.AllIntegrals.FindAll(column => IsSampled(column) && Batches(column).Length > 1);
        var panels = sampled.Select(column => Draw(column, Batches(column), ExactOf(study, column)?.Values[network]));
        string caption = Wording.Sentences(
            $"The estimate for {study.Folder.Networks[network].Network.Name} after each batch, within ± 2 standard errors.",
            Coverage(study, sampled));
        return new Figure(FigureNames.Convergence, "Running Monte Carlo means", caption, panels);
    }

    // At a single cost every draw is the same, and there is nothing to converge.
    private static bool IsSampled(NetworkColumn column) => column.Method != Estimator.Exact && column.Errors is not null;

    private static NetworkColumn? ExactOf(StudyView study, NetworkColumn sampled) =>
        study.AllIntegrals.Find(column => column.Key == sampled.Key && column.Method == Estimator.Exact);

    private static string Coverage(StudyView study, List<NetworkColumn> sampled)
    {
        int known = 0, covered = 0;
        foreach (var column in sampled)
        {
            double[] exact = ExactOf(study, column)?.Values ?? [];
            for (int network = 0; network < exact.Length; network++)
            {
                double miss = Math.Abs(exact[network] - column.Values[network]);
                known += miss >= 0 ? 1 : 0;
                covered += miss <= (2 * (column.Errors?[network] ?? 0)) + 1e-12 ? 1 : 0;
            }
        }

        string method = OptionNames.Of(sampled.FirstOrDefault()?.Method ?? Estimator.Mc);
        return known == 0 ? $"The exact value was not computed; --method exact,{method} adds it."
            : $"The dashed line is the exact value. It is within 2 standard errors of {covered:N0} of the study's {known:N0} "
                + "final estimates. Networks share their draws, so they tend to hit or miss together.";
    }

    private static Panel Draw(NetworkColumn column, RunningEstimate[] all, double? exact)
    {
        int stride = 1 + (all.Length / MostBatches);
        RunningEstimate[] batches = [.. all.Where((_, index) => index % stride == 0 || index == all.Length - 1)];
        double[] draws = Array.ConvertAll(batches, batch => (double)batch.Samples);
        double[] means = Array.ConvertAll(batches, batch => batch.Estimate);
        double[] margins = Array.ConvertAll(batches, batch => 2 * batch.Se);
        string method = OptionNames.Of(column.Method!.Value);
        var panel = new Panel(
            OutcomeNames.Title(column.Key.Name),
            Wording.Commas(OutcomeNames.Costs(column.Key), column.Method == Estimator.Mc ? "independent draws" : method),
            Axis.Between(column.Method == Estimator.Adaptive ? "Graphs measured" : "Draws", 0, draws[^1] * 1.05, 1),
            Axis.Around("Running mean", [exact ?? double.NaN, .. Axis.Reach(means, margins)]));
        panel.Band(new Mark("band", Colours.Blue, Opacity: 0.2), draws, means, margins);
        panel.Segment(new Mark("error", Colours.Blue), draws[^1], means[^1] - margins[^1], draws[^1], means[^1] + margins[^1]);
        panel.Rule("exact", exact ?? double.NaN, upright: false);
        panel.Line(new Mark("mean", Colours.Blue), draws, means);
        panel.Dots(new Mark("batches", Colours.Blue), draws, means, draws.Length > 30 ? 2 : 4.5);
        return panel;
    }
}
