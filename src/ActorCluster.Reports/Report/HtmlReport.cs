using System.Net;
using System.Text;
using ActorCluster.Formats;

namespace ActorCluster.Reports;

/// <summary>Writes report.html and figures/ from a folder's files.</summary>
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
        var (folder, results, comparison) = content;
        List<string> lines = comparison is null ? [] : [ComparisonText.Heading(comparison), ComparisonText.Finding(comparison)];
        if (results?.Run is { } run)
        {
            lines.AddRange([$"{run.Networks.Length} networks of {run.Regions.Length} regions.", .. run.Decisions, .. run.Warnings]);
        }

        using var file = new StagedFile(Path.Combine(folder, FileName));
        file.Stream.Write(Encoding.UTF8.GetBytes("<!doctype html><meta charset=\"utf-8\"><title>costint report</title>\n"
            + string.Concat(lines.Select(line => $"<p>{WebUtility.HtmlEncode(line)}</p>\n"))));
        file.Commit();
        return Path.Combine(folder, FileName);
    }
}
