namespace ActorCluster.Reports;

/// <summary>Writes report.html and figures/ from a folder's results. The same results give the same bytes.</summary>
public static class HtmlReport
{
    /// <summary>Refuses, before any work, to overwrite a page that is no report of ours.</summary>
    public static void Check(string folder) => FolderUpdate.Check(folder, MarkedFile.Report);

    /// <summary>Replaces the folder's report, and returns its path.</summary>
    /// <param name="matrices">The stored matrix of a hash, or null. Without matrices there are no heat maps.</param>
    /// <exception cref="InputException">The results are damaged, or a user's page is in the way.</exception>
    public static string Write(ReportContent content, Func<string, byte[]?>? matrices)
    {
        Check(content.Folder);
        var study =
            content.Results is { HasNetworks: true } results ? new StudyView(results, content.Comparison, content.Names) : null;
        var figures = new FigureFolder(content.Folder, content.IsSimulated);
        var page = new ReportPage(figures);
        AnswerSection.Write(page, content, study);
        InputSection.Write(page, content, study);
        FigureSections.Write(page, content, study, matrices);
        if (content.EdgeResults is { } edges)
        {
            EdgeSection.Write(page, edges);
        }

        MethodsSection.Write(page, content, study);
        string html = page.ToHtml(Title(content), Subtitle(content, study), Banners(content));
        FolderUpdate.Replace(content.Folder, MarkedFile.Report, html);
        figures.RemoveStale();
        return MarkedFile.Report.In(content.Folder);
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

    // Its first words are the mark by which MarkedFile.Report knows the page.
    private static string Subtitle(ReportContent content, StudyView? study) => Wording.Commas(
        "A costint report",
        (study?.Measured.Count ?? content.Edges?.Networks) is { } networks ? Wording.Count(networks, "network") : null,
        (content.Results?.Run.Regions ?? content.Edges?.Regions) is { } regions ? Wording.Count(regions.Length, "region") : null);

    private static IEnumerable<string> Banners(ReportContent content)
    {
        if (content.IsSimulated)
        {
            yield return "These networks are simulated, and say nothing about any real brain.";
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

        if (content.Results?.Run.Part is { } part)
        {
            yield return $"This is part {part} of a study. Join the parts with costint merge before you draw conclusions.";
        }
    }
}
