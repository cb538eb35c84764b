namespace ActorCluster.Reports;

/// <summary>The networks' values as they were measured, with no model.</summary>
internal static class ValueTables
{
    public static void WriteGroups(ReportPage page, StudyView study)
    {
        static string Cell(Average values) =>
            Wording.Rounded(values.Mean, values.Sd / 4)
                + (values.Count > 1 ? $" ({Wording.Rounded(values.Sd, values.Sd / 4)})" : "");
        string[] Row(NetworkColumn column) =>
            [NameOf(study, column), .. study.Groups.Select(group => Cell(Average.Of(group.Pick(column.Values))))];
        page.Table(
            $"The groups' means by {study.Grouping.Column}, with their standard deviations.",
            ["outcome", .. study.Grouping.Legend.Select(entry => entry.Name!)],
            study.Groups.Count < 2 ? [] : study.Outcomes.Select(Row));
    }

    public static void WriteAll(ReportPage page, StudyView study)
    {
        bool isOne = study.Measured.Count == 1;
        string[] Row(NetworkColumn column)
        {
            var values = Average.Of(column.Values);
            double variance = column.Errors?.Sum(se => double.IsNaN(se) ? 0 : se * se) / values.Count ?? double.NaN;
            return
            [
                NameOf(study, column),
                column.Method is { } method ? OptionNames.Of(method) : "",
                Wording.Rounded(values.Mean, 0),
                isOne ? "" : Wording.Number(column.Varies ? values.Sd : 0 * values.Sd, "G3"),
                isOne ? "" : $"{values.Count:N0}",
                variance > 0 ? Wording.Number(Math.Sqrt(variance), "G2") : "",
            ];
        }

        page.Table(
            isOne ? "The network's values." : "The values over all measured networks.",
            TextGrid.Of(
                ["outcome", "method", isOne ? "value" : "mean", "SD", "n", "sampling error"],
                study.Measured.Count == 0 ? [] : study.AllIntegrals.Concat(study.Strengths),
                Row),
            foldIfLong: study.Comparison is not null);
    }

    private static string NameOf(StudyView study, NetworkColumn column)
    {
        bool hasUnit = column.Key.Name is OutcomeKey.WeightedCost or "weighted-efficiency";
        return OutcomeNames.Name(column.Key) + (hasUnit && study.Run.WeightedCostUnit is { } unit ? $", in {unit}" : "");
    }
}
