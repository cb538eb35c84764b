using static ActorCluster.Studies.Wording;

namespace ActorCluster.Reports;

/// <summary>The properties of the scans that can pass for a difference in wiring.</summary>
internal static class QualitySection
{
    public static void Write(ReportPage page, Findings? result)
    {
        if (result is null)
        {
            return;
        }

        page.Section("Scan quality");
        page.Table(
            Sentences(
                $"Whether the scans themselves differ with {result.Names.Term(result.Term)}, by the same model.",
                ComparisonText.Meaning(result) is { } meaning ? $"The estimate is {meaning}." : null),
            TestGrids.Of(result.QualityTests.Where(row => !double.IsNaN(row.P)), result.Names));
        if (result.Motion is not { } motion)
        {
            return;
        }

        page.Table(
            $"The correlation of each integral with motion ({result.Names.Column(motion.Column)}), over all networks.",
            ["outcome", "r", "p"],
            motion.Integrals.Select(each =>
                new[] { OutcomeNames.Name(each.Outcome), Number(each.R, "0.00"), Probability(each.P) }),
            foldIfLong: true);
        page.Paragraph(InWords(motion.Edges));
    }

    public static string? InWords(EdgeMotion? edges) => edges is null ? null : Sentences(
        $"The median edge correlates with motion at |r| = {Number(edges.MedianAbsoluteR, "0.00")}, and "
            + $"{Number(100 * edges.ShareSignificant, "0")}% of edges do at p < 0.05, where chance would give 5%.",
        edges.DistanceR is not { } distance ? null
            : $"Those correlations go with the edges' lengths at r = {Number(distance, "0.00")}. Below zero, motion "
                + "strengthens short edges more than long ones.");
}
