namespace ActorCluster.Reports;

/// <summary>Writes report.html and figures/ from a folder's results. The same results give the same bytes.</summary>
public static class HtmlReport
{
    /// <summary>Refuses, before any work, to overwrite a page that is no report of ours.</summary>
    public static void Check(string folder) => FolderUpdate.Check(folder, MarkedFile.Report);

    /// <summary>Replaces the folder's report, and returns its path.</summary>
    /// <param name="matrices">The stored matrix of a hash, or null. Without matrices there are no heat maps.</param>
    /// <param name="forPrint">Whether to save the figures as PDF and PNG too, which takes seconds.</param>
    /// <exception cref="InputException">The results are damaged, or a user's page is in the way.</exception>
    public static string Write(ReportContent content, Func<string, byte[]?>? matrices, bool forPrint = false)
    {
        Check(content.Folder);
        var study =
            content.Results is { HasNetworks: true } results ? new StudyView(results, content.Comparison, content.Names) : null;
        var page = new ReportPage(content.Folder, content.IsSimulated, forPrint);
        AnswerSection.Write(page, content, study);
        QualitySection.Write(page, content.Comparison);
        InputSection.Write(page, content, study);
        FigureSections.Write(page, content, study, matrices);
        if (content.EdgeResults is { } edges)
        {
            EdgeSection.Write(page, edges, AnswerSection.IsOfEdges(content));
        }

        MethodsSection.Write(page, content, study);
        return page.Save(Title(content), Facts(content, study), Banners(content));
    }

    /// <summary>False also if the folder has no report.</summary>
    public static bool IsNewerThanTables(string folder) =>
        File.GetLastWriteTimeUtc(MarkedFile.Report.In(folder)) > File.GetLastWriteTimeUtc(RunFiles.Networks.In(folder));

    private static string Title(ReportContent content) => content switch
    {
        { Results: null, Comparison: null } => "Edge-wise networks",
        { IsOfOneColumn: true } => "Test of one outcome",
        _ => "Strength and topology",
    } + (content.IsSimulated ? " in a simulated study" : "");

    private static string Facts(ReportContent content, StudyView? study) => Wording.Commas(
        (study?.Measured.Count ?? content.Edges?.Networks ?? PooledNetworks(content)) is { } networks
            ? Wording.Count(networks, "network")
            : null,
        (content.Results?.Run.Regions ?? content.Edges?.Regions) is { } regions ? Wording.Count(regions.Length, "region") : null);

    private static int? PooledNetworks(ReportContent content) => content.Results is null ? null : content.Comparison?.RowsUsed;

    private static IEnumerable<string> Banners(ReportContent content)
    {
        if (content.HasOtherEdges)
        {
            yield return "The folder's edges.csv is of other networks than these, so it is not shown. "
                + "Run costint edges again, on this study or with an --out of its own.";
        }

        if (content.Results?.Run.Kind is FolderKind.Export or FolderKind.Summary)
        {
            yield return "This is an export. The matrices, the reasons for exclusion and the warnings stayed at the site.";
        }

        if (content is { Results: null, Comparison.Source: not null })
        {
            yield return "The run that these tests are of has moved or changed, so its inputs, curves and methods are not shown. "
                + "Run costint compare on it again.";
        }

        foreach (string absence in AbsenceText.Of(content.Results?.Run.Model?.Absent))
        {
            yield return absence;
        }

        if (content.Results?.Run.Part is { } part)
        {
            yield return $"This is part {part} of a study. Join the parts with costint merge before you draw conclusions.";
        }
    }
}
