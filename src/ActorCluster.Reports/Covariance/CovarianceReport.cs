namespace ActorCluster.Reports;

/// <summary>Writes report.html and figures/ for a study of structural covariance.</summary>
public static class CovarianceReport
{
    /// <summary>Returns the page's path.</summary>
    /// <param name="forPrint">Whether to save the figures as PDF and PNG too.</param>
    public static string Write(string folder, CovarianceRecord record, PrintedNames names, bool forPrint = false)
    {
        HtmlReport.Check(folder);
        var findings = record.Findings;
        var text = new CovarianceText(record, names);
        var figures = new CovarianceFigures(findings, text);
        var page = new ReportPage(folder, isSimulated: false, forPrint);
        var whole = findings.In(PlaceKind.Whole).OrderBy(test => !test.Outcome.IsIntegral).ToList();
        page.Answer(text.Finding(), figures.Nulls(FigureNames.Answer, whole.Take(1)), text.Checks());

        page.Section("The whole networks");
        page.Table("Each difference, and that of shuffled groups.", text.Grid(whole));
        page.Figure(figures.Nulls(FigureNames.Permutations, whole));
        page.Figure(figures.Curves());
        page.Figure(figures.Differences());
        page.Figure(figures.Matrices());

        page.Section("Where");
        page.Figure(figures.Regions());
        var regions = text.Grid(Clearest(findings, PlaceKind.Region));
        page.Table("The clearest regions. group_tests.csv has all.", regions, foldIfLong: true);
        var systems = text.Grid(Clearest(findings, PlaceKind.Systems));
        page.Table("The clearest systems. group_system_tests.csv has all.", systems, foldIfLong: true);

        WriteSample(page, findings, text);
        MethodsSection.Write(page, text.Methods(), [ShellWords.Join(["costint", .. record.Command])]);
        string subjects = Wording.Count(findings.Groups.Sum(group => group.Subjects), "subject");
        return page.Save("Structural covariance", Wording.Commas(subjects, Wording.Count(findings.Regions.Length, "region")), []);
    }

    private static IEnumerable<GroupTest> Clearest(CovarianceFindings findings, PlaceKind kind) =>
        findings.In(kind).Where(test => !double.IsNaN(test.Z)).OrderByDescending(test => Math.Abs(test.Z)).Take(50);

    private static void WriteSample(ReportPage page, CovarianceFindings findings, CovarianceText text)
    {
        page.Section("The sample");
        page.Table(
            "The groups.",
            ["group", "subjects"],
            findings.Groups.Select(group => new[] { text.Group(group.Level), $"{group.Subjects:N0}" }));
        string[] regions = [.. findings.Regions.Select(region => region.Name)];
        page.List(CovarianceText.Sample(regions, findings.OtherColumns, findings.DroppedRegions, findings.Excluded));
        page.List([.. RemarkText.Notes([], findings.Remarks), .. RemarkText.Warnings(findings.Warnings, findings.Remarks)]);
        page.Listing("The columns that were taken for regions.", ["region"], regions.Select(name => new[] { name }));
        page.Listing("Left out.", ["subject", "reason"], findings.Excluded.Select(each => new[] { each.Id, each.Reason }));
    }
}
