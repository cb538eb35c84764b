using System.Text;
using ActorCluster.Formats;

namespace ActorCluster.Reports;

/// <summary>Writes report.html and figures/ from a folder's files. The same files give the same bytes.</summary>
public static class HtmlReport
{
    public const string FileName = "report.html";

    /// <summary>Replaces the folder's report, and returns its path.</summary>
    /// <param name="folder">What run, merge, export, compare or edges wrote.</param>
    /// <param name="matrices">The stored matrix of a hash, or null. Without matrices there are no heat maps.</param>
    /// <exception cref="InputException">The folder holds no results, or damaged ones.</exception>
    public static string Write(string folder, Func<string, byte[]?>? matrices) => Write(ReportContent.Read(folder), matrices);

    /// <inheritdoc cref="Write(string, Func{string, byte[]})"/>
    public static string Write(ReportContent content, Func<string, byte[]?>? matrices)
    {
        var study = content.Results is { HasNetworks: true } results ? new StudyView(results, content.Comparison) : null;
        var figures = new FigureFolder(content.Folder, content.IsSimulated);
        var page = new ReportPage(figures);
        AnswerSection.Write(page, content, study);
        InputSection.Write(page, content, study);
        FigureSections.Write(page, content, study, matrices);
        if (content.Edges is { } edges)
        {
            EdgeSection.Write(page, content.Folder, edges);
        }

        MethodsSection.Write(page, content, study);
        string path = Path.Combine(content.Folder, FileName);
        Replace(path, page.ToHtml(Title(content), Subtitle(content, study), Banners(content)));
        figures.RemoveStale();
        return path;
    }

    /// <summary>False also if the folder has no report.</summary>
    public static bool IsNewerThanTables(string folder) =>
        File.GetLastWriteTimeUtc(Path.Combine(folder, FileName)) > File.GetLastWriteTimeUtc(ResultTable.Networks.In(folder));

    /// <summary>Writes a file whole or not at all, and leaves it untouched if it is the same.</summary>
    internal static void Replace(string path, string text)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        if (!File.Exists(path) || !File.ReadAllBytes(path).AsSpan().SequenceEqual(bytes))
        {
            using var file = new StagedFile(path);
            file.Stream.Write(bytes);
            file.Commit();
        }
    }

    private static string Title(ReportContent content) => content switch
    {
        { Results: null, Comparison: null } => "Edge-wise networks",
        { IsOfOneColumn: true } => "Test of one outcome",
        _ => "Strength and topology",
    } + (content.IsSimulated ? " in a simulated study" : "");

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

        if (content.Results?.Run.Part is { } part)
        {
            yield return $"This is part {part} of a study. Join the parts with costint merge before you draw conclusions.";
        }
    }
}
